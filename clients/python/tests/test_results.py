"""Flags go in and results come out as with the tool itself."""

import html
import io
import json
import subprocess
import sys
import zipfile
from html.parser import HTMLParser
from pathlib import Path
from statistics import NormalDist
from typing import Any

import numpy
import pandas
import pytest
from conftest import EXAMPLES, QUICK, TOOL

from tailfit import Client, TailfitError

LLANO = EXAMPLES / "llano.csv"
pytestmark = pytest.mark.filterwarnings("ignore::tailfit.TailfitWarning")


def by_tool(*arguments: str | Path) -> Any:
    return json.loads(subprocess.run([TOOL, *arguments, "--format", "json"], capture_output=True, check=True).stdout)


def test_a_fit_is_the_tools(client: Client) -> None:
    expected = by_tool("fit", LLANO, "--family", "weibull,gumbel", "--return-period", "50,200", "--replicates", "200", "--seed", "7")
    result = client.fit(LLANO, family=["weibull", "gumbel"], return_period=numpy.array([50, 200]), replicates=200, seed=7, level=None)
    assert result.json["series"] == expected["series"]
    assert list(result.table()["value"]) == [row["value"] for row in expected["series"][0]["design"]["quantiles"]]
    assert html.escape(expected["series"][0]["summary"], quote=False) in result.report()


def test_tables_hold_the_fit(served: Client) -> None:
    # The normal's maximum likelihood estimates are the mean and the deviation with divisor n.
    values = numpy.array([NormalDist(50, 4).inv_cdf((7 * i % 30 + 0.5) / 30) for i in range(30)])
    result = served.fit(values, family="normal", method="ml", p=0.5, interval="delta", x=55)
    assert list(result.table("parameters")["value"]) == pytest.approx([values.mean(), values.std()], rel=1e-12)
    assert result.table("parameters")["standardError"][0] == pytest.approx(values.std() / 30**0.5, rel=1e-6)
    assert result.table("quantiles")["value"].item() == pytest.approx(values.mean(), rel=1e-12)
    assert result.table("fits")["status"].item() == "ok"
    assert result.table("tests")["test"].item() == "ad"
    assert result.table("exceedances")["x"].item() == 55
    beyond = 1 - NormalDist(values.mean(), values.std()).cdf(55)
    assert result.table("fitExceedances")["probability"].item() == pytest.approx(beyond, rel=1e-10)
    with pytest.raises(KeyError, match="design, fits"):
        result.table("absent")


def test_a_series_without_an_answer_keeps_its_row(served: Client) -> None:
    data = {"site": ["a"] * 6 + ["b"], "flow": [4, 9, 6, 15, 7, 11, 3]}
    design = served.fit(data, by="site", family="gev", p=0.9, interval="none", test="none").table()
    assert list(design["series"]) == ["a", "b"]
    assert list(design["value"].isna()) == [False, True]
    assert design["warnings"][1]
    assert design["lower"].dtype == float


def test_models_and_mappings(client: Client) -> None:
    flags: dict[str, object] = {"family": "gev", "interval": "delta", "test": "none", "p": 0.99}
    random = numpy.random.default_rng(4)
    frame = pandas.DataFrame({"level": random.gumbel(10, 2, 60), "a": random.normal(size=60), "b": random.normal(size=60)})
    points = [{"a": 0, "b": 1}, {"a": 1, "b": 0.5}]
    result = client.fit(frame, column="level", model=["location ~ a + b", "scale ~ a"], at=points, fix={"k": 0}, **flags)
    assert result.table("quantiles")[["at.a", "at.b"]].to_numpy().tolist() == [[0, 1], [1, 0.5]]
    assert {"location:b", "scale:a"} <= set(result.table("parameters")["parameter"])
    assert result.json["series"][0]["fits"][0]["parameters"]["k"] == 0


def test_switches(client: Client) -> None:
    data = {"a": [1, 5, 3], "b": [8, 2, 4]}
    assert [row["n"] for row in client.describe(data, column="*", pool=True).rows()] == [6]
    assert [row["n"] for row in client.describe(data, column="*", pool=False).rows()] == [3, 3]
    with pytest.raises(TailfitError, match="false"):
        client.fit(LLANO, test=False)


@pytest.mark.parametrize(
    ("procedure", "file", "flags"),
    [
        ("b17c", "made-up-floods.csv", {"regional-skew": -0.1, "regional-skew-mse": 0.16}),
        ("basis", "laminate.csv", {"batch": "batch", "by": "condition"}),
        ("regional", "region.csv", {"replicates": 100, "family": "gev"}),
    ],
)
def test_a_procedure_on_a_frame_is_the_tools_on_the_file(client: Client, procedure: str, file: str, flags: dict[str, object]) -> None:
    expected = by_tool("run", procedure, EXAMPLES / file, *(f"--{name}={value}" for name, value in flags.items()))["results"]
    result = client.run(procedure, pandas.read_csv(EXAMPLES / file, comment="#", float_precision="round_trip"), **flags)
    assert [(own["values"], own["tables"]) for own in result.json["results"]] == [(own["values"], own["tables"]) for own in expected]
    assert result.rows()[0].items() >= expected[0]["values"].items()
    for name in expected[0]["tables"]:
        assert len(result.table(name)) == sum(len(own["tables"][name]) for own in expected)


class Tags(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.found: list[tuple[str, dict[str, str | None]]] = []
        self.feed(text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.found.append((tag, dict(attrs)))


def test_a_notebook_gets_the_report_in_a_sandbox(client: Client, tmp_path: Path) -> None:
    column = pandas.read_csv(LLANO)["peak_m3s"].rename('a"></iframe><b>bold')
    result = client.fit(column, **QUICK)
    ((tag, attributes),) = Tags(result._repr_html_()).found
    assert (tag, attributes["sandbox"], attributes["srcdoc"]) == ("iframe", "", result.report(tmp_path / "report.html"))
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert [tag for tag, _ in Tags(client.describe(column)._repr_html_()).found] == ["pre"]


def test_the_workbook_holds_the_design_value(client: Client, tmp_path: Path) -> None:
    result = client.fit(LLANO, **QUICK)
    content = result.workbook(tmp_path / "llano.xlsx")
    assert (tmp_path / "llano.xlsx").read_bytes() == content
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        assert any(repr(result.rows()[0]["value"]).encode() in book.read(name) for name in book.namelist())


@pytest.mark.parametrize(
    ("flags", "words"),
    [({"family": "gve"}, "gve"), ({"famly": "gev"}, "famly"), ({"level": "high"}, "'high' is not a number"), ({"column": "x"}, "peak_m3s")],
)
def test_errors_have_the_tools_words(client: Client, flags: dict[str, object], words: str) -> None:
    with pytest.raises(TailfitError, match=words) as caught:
        client.fit(LLANO, **flags)
    assert caught.value.status == (400 if client.url else None)


@pytest.mark.parametrize("flags", [{"format": "csv"}, {"family": []}, {"fix": {}}, {"a=b": 1}])
def test_flags_that_cannot_be_passed_on_are_refused(served: Client, flags: dict[str, object]) -> None:
    with pytest.raises(ValueError, match=next(iter(flags))):
        served.fit(LLANO, **flags)


def test_the_standard_library_is_enough(service: str) -> None:
    program = (
        "import sys; sys.modules.update(pandas=None, numpy=None); import tailfit;"
        f"result = tailfit.Client({service!r}).describe([2, 9, 4]); print(result.rows()[0]['mean']); result.table()"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "5\n"
    assert "Data frames need pandas" in done.stderr
