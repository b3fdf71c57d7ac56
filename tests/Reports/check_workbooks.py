"""Opens the tool's workbooks in openpyxl and LibreOffice. The arguments are the command that runs the tool."""

import csv
import importlib
import json
import math
import re
import shlex
import subprocess
import sys
import tempfile
import warnings
from datetime import datetime
from pathlib import Path
from typing import Any

# Imported by name, so that the type checker does not need it installed.
openpyxl: Any = importlib.import_module("openpyxl")

Row = dict[str, Any]

# Made up: names that a spreadsheet could take for a formula, a number or markup, and one too long for a cell.
NAMES = ["=1+1", "@SUM(A1)", "-2", "007", "<b>&amp;</b>", "Zürich 流量 🌊", "_x0041_", "n" * 40_000]

RUNS = {
    "fit": "fit examples/llano.csv --x 5000 --replicates 99",
    "batch": "fit examples/ice.csv --by set --family glo,gev --test none --interval delta",
    "censored": "fit examples/bearings.csv --count qty --family weibull --tail lower --test none --interval delta",
    "model": "fit examples/venice.csv --family gev --model 'location ~ year' --at year=1931 --at year=1981 --x 140"
    " --design-life year=1982:2031 --test none --interval delta",
    "peaks": "fit examples/daily-rain.csv --threshold 25 --x 100 --test none --interval delta",
    "match": "match --family gld --method moments --targets 0,1,0.5,7",
    "describe": "describe examples/ice.csv --by set",
    "procedure": "run basis examples/laminate.csv --batch batch --by condition",
    "names": "describe {folder}/names.csv --by site --column flow",
}

# Commas, quotes, UTF-8, values and not their formats, and a file for each sheet.
CSV_FILTER = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"


def require(holds: bool, message: str) -> None:
    if not holds:
        sys.exit(f"workbook: {message[:500]}")


def run_tool(line: str, *more: str) -> bytes:
    done = subprocess.run([*sys.argv[1:], *shlex.split(line), *more], capture_output=True, check=False)
    require(done.returncode == 0, f"{line} failed: {done.stderr.decode()}")
    return done.stdout


def unescaped(value: Any) -> Any:
    """openpyxl leaves the format's escapes in a cell's own text."""
    return re.sub("_x([0-9A-F]{4})_", lambda code: chr(int(code[1], 16)), value) if isinstance(value, str) else value


def rows(sheet: Any) -> list[Row]:
    headings, *rest = sheet.values
    return [dict(zip(headings, map(unescaped, row), strict=True)) for row in rest]


def check_form(name: str, book: Any) -> None:
    for sheet in book:
        where = f"{name}, {sheet.title}"
        require(sheet.freeze_panes == "A2" and all(cell.font.bold for cell in sheet[1]), f"{where}: headings are not bold and frozen")
        require(all(cell.data_type != "f" for row in sheet for cell in row), f"{where}: a cell is a formula")


def check_numbers(name: str, book: Any, result: Row) -> None:
    """The main figures must be the very doubles of the JSON."""
    if "results" in result:
        expected = [row["B"] for own in result["results"] for row in own["tables"]["basis"]]
        found = [row["B-basis"] for row in rows(book["Basis"])]
    elif "fits" in result["series"][0]:
        fits = [fit for series in result["series"] for fit in series["fits"]]
        expected = [own["value"] for fit in fits for solution in [fit, *fit["alternatives"]] for own in solution["quantiles"]]
        found = [row["Value"] for row in rows(book["Quantiles"])]
        designs = [own for series in result["series"] if series["design"] for own in series["design"]["quantiles"]]
        expected += [(own["value"], own["lower"], own["upper"]) for own in designs]
        if "Design values" in book:
            found += [(row["Design value"], row.get("Lower"), row.get("Upper")) for row in rows(book["Design values"])]
    else:
        expected = [series["mean"] for series in result["series"]]
        found = [row["Mean"] for row in rows(book["Summary"])]
    require(bool(expected) and found == expected, f"{name}: the workbook has {found}, and the JSON {expected}")


def check_names(book: Any) -> None:
    found = [row["Series"] for row in rows(book["Summary"])]
    require(found[:-1] == NAMES[:-1], f"the names came back as {found[:-1]}")
    parts = [row["Text"] for row in rows(book["Overflow"]) if row["Sheet"] == "Summary"]
    require("".join(parts) == NAMES[-1], "the long name is not whole on the sheet Overflow")


def agrees(value: Any, shown: str) -> bool:
    if isinstance(value, bool):
        return shown == str(value).upper()
    if isinstance(value, datetime):
        return datetime.fromisoformat(shown) == value
    if isinstance(value, int | float):
        # LibreOffice writes 15 significant digits, and 20 decimals at most.
        return math.isclose(float(shown), value, rel_tol=1e-14, abs_tol=1e-20)
    return bool(shown == (unescaped(value) or ""))


def check_libreoffice(folder: Path, books: dict[str, Any]) -> int:
    """Each cell must be what openpyxl read. A part that LibreOffice had to drop would be missed here."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    paths = [str(folder / f"{name}.xlsx") for name in books]
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", CSV_FILTER, "--outdir", str(folder), *paths],
        check=True,
        stdout=subprocess.DEVNULL,
    )
    cells = 0
    for name, book in books.items():
        for sheet in book:
            with (folder / f"{name}-{sheet.title}.csv").open(encoding="utf-8", newline="") as file:
                for ours, theirs in zip(sheet.values, csv.reader(file), strict=True):
                    for value, shown in zip(ours, theirs, strict=True):
                        require(agrees(value, shown), f"{name}, {sheet.title}: LibreOffice has {shown!r} for {value!r}")
                        cells += 1
    return cells


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        with (folder / "names.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("site", "flow"), *((name, flow) for name in NAMES for flow in (3.5, 1.25, 8.75))])
        books = {}
        for name, template in RUNS.items():
            line = template.format(folder=shlex.quote(temporary))
            path = folder / f"{name}.xlsx"
            path.write_bytes(run_tool(line, "--format", "xlsx"))
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                books[name] = openpyxl.load_workbook(path)
            check_form(name, books[name])
            check_numbers(name, books[name], json.loads(run_tool(line, "--format", "json")))
        check_names(books["names"])
        cells = check_libreoffice(folder, books)
    print(f"openpyxl and LibreOffice agree on {cells} cells of {len(books)} workbooks.")


if __name__ == "__main__":
    main()
