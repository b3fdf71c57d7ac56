"""Lays the tool's JSON out as rows. Nothing is computed, and the columns keep the names of the keys."""

from collections import defaultdict
from typing import Any

Row = dict[str, Any]
Tables = dict[str, list[Row]]


def of_fits(document: Row) -> Tables:
    always = ("series", "design", "fits", "parameters", "quantiles", "tests", "checks")
    tables: Tables = defaultdict(list, {name: [] for name in always})
    for series in document["series"]:
        owner = {"series": series["name"]}
        tables["series"].append(_flat(series, omit=("design", "fits", "checks", "tests")))
        tables["checks"] += [owner | _flat(check) for check in series["checks"]]
        _add_design(tables, owner, series)
        for fit in series["fits"]:
            _add_fit(tables, owner | {"family": fit["family"], "method": fit["method"]}, fit)
    return dict(tables)


def of_description(document: Row) -> Tables:
    return {"series": [_flat(series) for series in document["series"]]}


def of_procedure(document: Row) -> Tables:
    tables: Tables = {"results": [], "values": []}
    for result in document["results"]:
        owner = {"result": result["name"]}
        tables["results"].append(_flat(result, omit=("values", "tables")))
        tables["values"].append(owner | result["values"] | ({"error": result["error"]} if result["error"] else {}))
        for name, rows in result["tables"].items():
            tables.setdefault(name, []).extend(owner | row for row in rows)
    return tables


def _add_design(tables: Tables, owner: Row, series: Row) -> None:
    design = series["design"]
    if design is None:
        # A series without a design value keeps a row, so that it is not overlooked in a batch.
        empty = dict.fromkeys(("p", "returnPeriod", "value", "lower", "upper"))
        tables["design"].append(owner | empty | {"warnings": [series["error"] or series["summary"] or "No fit can be recommended."]})
        return

    shared = {"level": series["level"], "families": design["families"], "warnings": design["warnings"]}
    tables["design"] += [owner | _flat(quantile) | shared for quantile in design["quantiles"]]
    for name in ("exceedances", "designLife", "contrasts"):
        for row in design[name]:
            tables[name].append(owner | _flat(row) | shared)


def _add_fit(tables: Tables, owner: Row, fit: Row) -> None:
    plain = {key: value for key, value in fit.items() if not isinstance(value, dict | list)}
    tables["fits"].append(owner | plain | {"warnings": fit["warnings"]})
    tables["quantiles"] += [owner | _flat(quantile) for quantile in fit["quantiles"]]
    tables["tests"] += [owner | _flat(test) for test in fit["tests"]]
    for row in fit["exceedances"]:
        tables["fitExceedances"].append(owner | _flat(row))

    # With a model, the errors and intervals are those of its coefficients.
    for name, value in (fit["coefficients"] or fit["parameters"] or {}).items():
        lower, upper = fit["parameterIntervals"].get(name) or (None, None)
        error = fit["standardErrors"].get(name)
        tables["parameters"].append(owner | {"parameter": name, "value": value, "standardError": error, "lower": lower, "upper": upper})


def _flat(item: Row, omit: tuple[str, ...] = ()) -> Row:
    """An inner object becomes columns such as at.year."""
    row: Row = {}
    for key, value in item.items():
        if key in omit or (key == "at" and value is None):
            continue
        if isinstance(value, dict):
            row |= {f"{key}.{inner}": figure for inner, figure in value.items()}
        else:
            row[key] = value
    return row
