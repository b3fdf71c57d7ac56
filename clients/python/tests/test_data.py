"""What Python holds is what the tool reads."""

import datetime
import math
import shutil
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy
import pandas
import pytest
from conftest import EXAMPLES, QUICK

from tailfit import Client, TailfitError, TailfitWarning

pytestmark = pytest.mark.filterwarnings("ignore::tailfit.TailfitWarning")


def test_every_digit_arrives(client: Client) -> None:
    random = numpy.random.default_rng(1)
    values = [*(random.normal(size=200) * 10.0 ** random.integers(-60, 60, 200)), 0.1 + 0.2, 1.234, 987, numpy.float32(0.1)]
    result = client.describe({"id": [f"s{i}" for i in range(len(values))], "x": values}, by="id", column="x")
    assert [float(row["max"]) for row in result.rows()] == [float(value) for value in values]


@pytest.mark.parametrize("by", ["country", "Country", 1])
def test_a_missing_group_is_blank_and_not_the_group_na(client: Client, by: str | int) -> None:
    data = {"country": ["NA", None, "NA", float("nan"), None], "x": [1.5, 2.5, 3.5, 4.5, None]}
    rows = client.describe(data, by=by, column="x").rows()
    assert [(row["name"], int(row["n"]), int(row["missing"])) for row in rows] == [("NA", 2, 0), ("(blank)", 2, 1)]


@pytest.mark.parametrize(
    "data",
    [
        [3, 1.234, 987],
        (Decimal(3), Decimal("1.234"), "987"),
        iter([3, 1.234, 987]),
        numpy.array([3, 1.234, 987]),
        pandas.Series([3, 1.234, 987], name=0),
        pandas.Series([3, 1.234, 987], name="# of cycles"),
        pandas.Series([3, 1.234, 987], name='Größe; "a", b', index=pandas.Index([7, 2, 40], name="load")),
        pandas.DataFrame([3, 1.234, 987]),
        {"load": [3, 1.234, 987]},
        b"load\n3,0\n1,234\n987\n",
    ],
)
def test_each_container_gives_the_same_values(served: Client, data: Any) -> None:
    (row,) = served.describe(data).rows()
    assert (row["n"], row["min"], row["median"], row["max"]) == (3, 1.234, 3, 987)


@pytest.mark.parametrize(
    "data",
    [
        [None, 2, 5, 11, math.nan],
        pandas.Series([None, 2, 5, 11, None], dtype="Int64"),
        numpy.ma.masked_array([1, 2, 5, 11, 7], mask=[True, False, False, False, True]),
    ],
)
def test_missing_values_are_counted_and_warned_of(client: Client, data: Any) -> None:
    with pytest.warns(TailfitWarning, match="Left out 2 rows") as caught:
        (row,) = client.describe(data).rows()
    assert (row["n"], row["missing"], row["sum"]) == (3, 2, 18)
    assert caught[0].filename == __file__


def test_dates_come_from_an_index_or_a_column(served: Client) -> None:
    days = pandas.date_range("2001-01-01", "2006-12-31")
    flows = pandas.Series(numpy.random.default_rng(2).gamma(2, size=len(days)), index=days, name="flow")
    expected = flows.groupby(days.year).max()
    forms: list[Any] = [
        flows,
        flows.to_frame(),
        flows.tz_localize("Asia/Tokyo"),
        flows.to_period(),
        {"day": days.to_numpy().astype("datetime64[ns]"), "flow": flows},
        {"day": days.date, "flow": flows},
    ]
    for data in forms:
        (row,) = served.describe(data, maxima="year").rows()
        assert (row["n"], row["min"], row["max"]) == (6, expected.min(), expected.max())


def test_booleans_mark_censoring(served: Client) -> None:
    frame = pandas.DataFrame({"hours": [5, 9, 14, 20, 20], "broke": [True, True, True, False, False]})
    assert served.describe(frame, event="broke").rows()[0]["rightCensored"] == 2


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ([], "empty"),
        (numpy.ones((4, 2)), "several columns"),
        ([1j, 2, 3], "not a real number"),
        ([datetime.timedelta(1)], "no unit"),
        (numpy.array([1, 2], dtype="timedelta64[h]"), "no unit"),
        ({"a": [1, 2], "b": [1]}, "'b' has 1 values"),
        ({"a": 1}, "must be a list"),
        ({"specimen": ["#1", "#2"], "load": [4, 7]}, "comment"),
    ],
)
def test_data_that_could_be_misread_are_refused(served: Client, data: Any, words: str) -> None:
    with pytest.raises((TypeError, ValueError), match=words):
        served.describe(data)


def test_an_infinite_value_is_the_tools_error(client: Client) -> None:
    with pytest.raises(TailfitError, match="inf"):
        client.describe([1, 2, math.inf, 4])


def test_a_file_may_have_any_name(client: Client, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    shutil.copy(EXAMPLES / "llano.csv", tmp_path / "--Pegel Köln.csv")
    monkeypatch.chdir(tmp_path)
    result = client.fit("--Pegel Köln.csv", **QUICK)
    monkeypatch.chdir(EXAMPLES)
    assert "--Pegel K" in result.report()
    assert [Path(name).name for name in result.json["run"]["inputs"]] == ["--Pegel Köln.csv"]


def test_a_report_is_never_of_other_data_than_its_result(client: Client, tmp_path: Path) -> None:
    path = tmp_path / "loads.csv"
    path.write_text("load\n4\n7\n9\n15\n6\n")
    result = client.fit(path, **QUICK)
    path.write_text("load\n4\n7\n9\n150\n6\n")
    with pytest.raises(TailfitError, match="has changed"):
        result.report()
    with pytest.raises(TailfitError, match="There is no file"):
        client.fit(tmp_path / "absent.csv")
