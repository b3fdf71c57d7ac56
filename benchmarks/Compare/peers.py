"""Times one job in Python. Arguments: the job, and a file of raw doubles. Prints the seconds and then the answer."""

import statistics
import sys
import time
import timeit

import numpy
from numpy.typing import NDArray
from scipy import stats

Values = NDArray[numpy.float64]


def gev_ml(x: Values) -> list[float]:
    k, location, scale = stats.genextreme.fit(x)
    seconds = timeit.repeat(lambda: stats.genextreme.fit(x), number=3, repeat=7)
    return [statistics.median(seconds) / 3, location, scale, k]


def gev_posterior(x: Values) -> list[float]:
    """The time of 1,000 effective draws. All walkers are evaluated at once, which is emcee's quickest way."""
    import emcee

    def log_density(points: Values) -> Values:
        location, log_scale, k = points.T[:, :, None]
        with numpy.errstate(all="ignore"):
            y = -numpy.log1p(-k * (x - location) * numpy.exp(-log_scale)) / k
            prior = 5 * numpy.log(0.5 + k) + 8 * numpy.log(0.5 - k)
            total = ((k - 1) * y - numpy.exp(-y) - log_scale).sum(axis=1) + prior[:, 0]
        return numpy.asarray(numpy.nan_to_num(total, nan=-numpy.inf))

    walkers, steps, warm_up = 64, 3000, 300
    start = [numpy.median(x), numpy.log(x.std() / 2), -0.2]
    jitter = numpy.random.default_rng(1).normal(1, 0.01, (walkers, 3))
    moves = emcee.moves.DEMove()
    sampler = emcee.EnsembleSampler(walkers, 3, log_density, vectorize=True, moves=moves)
    began = time.perf_counter()
    sampler.run_mcmc(start * jitter, steps)
    seconds = time.perf_counter() - began
    effective = walkers * (steps - warm_up) / sampler.get_autocorr_time(discard=warm_up, quiet=True).max()
    location, log_scale, k = sampler.get_chain(discard=warm_up, flat=True).T
    floods = location + numpy.exp(log_scale) * (1 - (-numpy.log(0.99)) ** k) / k
    return [1000 * seconds / effective, float(numpy.median(floods))]


print(*{"gev-ml": gev_ml, "gev-posterior": gev_posterior}[sys.argv[1]](numpy.fromfile(sys.argv[2])))
