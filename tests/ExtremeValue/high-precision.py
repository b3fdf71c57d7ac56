"""Writes high-precision.json from the textbook formulas, in 120-digit arithmetic. Needs mpmath."""

import json
import pathlib
from collections.abc import Callable, Sequence
from typing import Any

from mpmath import binomial, diff, exp, findroot, gamma, log, mp, mpf, sqrt

mp.dps = 120

# mpmath has no types.
Number = Any
Function = Callable[..., Number]


def bend(k: Number, w: Number) -> Number:
    return -log(w) if k == 0 else (1 - w**k) / k


QUANTILES: dict[str, Function] = {
    "gev": lambda p, a, b, k: a + b * bend(k, -log(p)),
    "gev-min": lambda p, a, b, k: a - b * bend(k, -log(1 - p)),
    "gumbel": lambda p, a, b: a - b * log(-log(p)),
    "gumbel-min": lambda p, a, b: a + b * log(-log(1 - p)),
    "frechet": lambda p, a, b, m: a + b * (-log(p)) ** (-1 / m),
    "frechet-min": lambda p, a, b, m: a - b * (-log(1 - p)) ** (-1 / m),
    "weibull": lambda p, b, m: b * (-log(1 - p)) ** (1 / m),
    "weibull3": lambda p, a, b, m: a + b * (-log(1 - p)) ** (1 / m),
    "glo": lambda p, a, b, k: a + b * bend(k, (1 - p) / p),
    "gpa": lambda p, a, b, k: a + b * bend(k, 1 - p),
    "kappa": lambda p, a, b, k, h: a + b * bend(k, bend(h, p)),
    "wakeby": lambda p, a, b, c, d, e: a + b * bend(c, 1 - p) + d * bend(-e, 1 - p),
}
SHAPES = [-1.5, -0.2, -1e-5, 0, 1e-13, 0.07, 0.4]
MEMBERS: list[tuple[str, list[float]]] = [(family, [0, 2, k]) for family in ("gev", "glo", "gpa") for k in SHAPES]
MEMBERS += [
    ("gev-min", [3, 2, -0.2]), ("gev-min", [3, 2, 1e-9]), ("gumbel", [3, 2]), ("gumbel-min", [3, 2]),
    ("frechet", [0, 2, 0.5]), ("frechet", [1, 2, 6]), ("frechet-min", [1, 2, 6]),
    ("weibull", [2, 0.2]), ("weibull", [2, 1]), ("weibull", [2, 40]), ("weibull3", [-1, 2, 3.5]),
    ("kappa", [0, 2, -0.2, -3]), ("kappa", [0, 2, 0.3, -0.2]), ("kappa", [0, 2, 1e-9, -1e-9]), ("kappa", [0, 2, -0.1, 1e-6]),
    ("kappa", [0, 2, 0, 0.3]), ("kappa", [0, 2, -0.2, 1]), ("kappa", [0, 2, 0.14, 1.2]),
    ("wakeby", [0, 5, 4, 1, 0.3]), ("wakeby", [0, -0.5, 2, 1, 1e-9]), ("wakeby", [0, 3, 6, 2, -0.4]),
]  # fmt: skip


def logistic(z: Number) -> Number:
    return 1 / (1 + exp(-z))


def point(q: Function, tail: float, upper: bool) -> list[float]:
    """The quantile; then both tails and the log density at that quantile as rounded to a double."""
    p = 1 - mpf(tail) if upper else mpf(tail)
    x = float(q(p))
    z = log(p / (1 - p))
    p = logistic(findroot(lambda t: q(logistic(t)) - x, (z, z + mpf("1e-6")), tol=1e-80))
    return [-tail if upper else tail, x, float(p), float(1 - p), float(-log(diff(q, p, h=mpf("1e-45"))))]


def moments(power_mean: Function, k: Number) -> list[Number]:
    """Of (1 - W)/k, from E[W^r]."""
    g = [power_mean(r * k) for r in range(5)]

    def central(n: int) -> Number:
        return sum(binomial(n, r) * g[r] * (-g[1]) ** (n - r) for r in range(n + 1)) / (-k) ** n

    return [(1 - g[1]) / k, central(2), central(3) / sqrt(central(2)) ** 3, central(4) / central(2) ** 2]


def kappa_lmoments(k: Number, h: Number) -> list[Number]:
    """Hosking (1994)."""
    g = [
        r * gamma(1 + k) * (gamma(r / h) / gamma(1 + k + r / h) if h > 0 else gamma(-k - r / h) / gamma(1 - r / h)) / abs(h) ** (1 + k)
        for r in range(1, 5)
    ]
    d = g[0] - g[1]
    return [(1 - g[0]) / k, d / k, (-g[0] + 3 * g[1] - 2 * g[2]) / d, (g[0] - 6 * g[1] + 10 * g[2] - 5 * g[3]) / d]


def tiny(v: float) -> Number:
    return mpf(v) if v else mpf("1e-20")


def case(family: str, parameters: Sequence[float], values: object) -> dict[str, object]:
    return {"family": family, "parameters": parameters, "values": values}


def tails(family: str, parameters: Sequence[float]) -> list[list[float]]:
    def q(p: Number) -> Number:
        return QUANTILES[family](p, *map(mpf, parameters))

    # Closer to a finite end than this, the quantile rounds to the end itself.
    def resolved(p: Number) -> bool:
        return bool(abs(diff(q, p, h=mpf("1e-45"))) * min(p, 1 - p) > 1e-14 * abs(q(p)))

    return [point(q, t, up) for t in (1e-12, 1e-5, 0.3) for up in (False, True) if resolved(1 - mpf(t) if up else mpf(t))]


NEAR_ZERO = [-0.24, -0.081, -0.079, -1e-4, 0, 1e-10, 0.01, 0.079, 0.081, 0.2]
POWER_MEANS: dict[str, Function] = {
    "gev": lambda s: gamma(1 + s),
    "glo": lambda s: gamma(1 + s) * gamma(1 - s),
    "gpa": lambda s: 1 / (1 + s),
}
PAIRS = [(k, h) for k in (-0.9, -1e-7, 0, 0.3) for h in (-0.9, -1e-8, 0, 1e-3, 2.8)] + [(4, 1.5), (3, -0.2), (-0.5, 30)]
tables = {
    "tails": [case(f, v, tails(f, v)) for f, v in MEMBERS],
    "moments": [case(f, [0, 1, k], [float(m) for m in moments(g, tiny(k))]) for f, g in POWER_MEANS.items() for k in NEAR_ZERO],
    "lmoments": [case("kappa", [0, 1, k, h], [float(m) for m in kappa_lmoments(tiny(k), tiny(h))]) for k, h in PAIRS],
}
text = ",\n".join(f' "{name}": [\n' + ",\n".join("  " + json.dumps(row) for row in rows) + "\n ]" for name, rows in tables.items())
pathlib.Path(__file__).with_suffix(".json").write_text("{\n" + text + "\n}\n")
