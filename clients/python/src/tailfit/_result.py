"""The answer to one command."""

import copy
import html
import json
import os
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _tables
from ._errors import TailfitError

if TYPE_CHECKING:
    import pandas

LAYOUTS = {"fit": _tables.of_fits, "describe": _tables.of_description, "run": _tables.of_procedure}


class Result:
    """The tool's JSON, with its tables, report and workbook.

    The text, the report and the workbook each run the command once more when first asked for. The seed is the same, and so are the figures.
    """

    def __init__(self, command: str, body: bytes, warnings: list[str], render: Callable[[str], bytes]) -> None:
        try:
            document = json.loads(body)
        except ValueError:
            document = None
        if not isinstance(document, dict) or document.get("schema") != 1:
            raise TailfitError("The answer is not Tailfit's JSON of schema 1. Check the address or the tool, and the client's version.")

        self.json: dict[str, Any] = document
        """The whole document, as docs/results.md describes it."""
        self.warnings = warnings
        """What the tool wrote as warnings. Those on single fits are in the JSON and the tables."""
        self._command = command
        self._render = render
        self._rendered: dict[str, bytes] = {}

    @property
    def table_names(self) -> list[str]:
        """The names that table and rows take."""
        return list(self._tables)

    def rows(self, name: str | None = None) -> list[dict[str, Any]]:
        """A table as a list of rows. Without a name: a fit's design values, a description's statistics, or a procedure's values."""
        name = name or {"fit": "design", "describe": "series", "run": "values"}[self._command]
        if name not in self._tables:
            raise KeyError(f"There is no table '{name}'. These are: {', '.join(self._tables)}.")
        return copy.deepcopy(self._tables[name])

    def table(self, name: str | None = None) -> "pandas.DataFrame":
        """The same rows as a data frame, in which null is NaN."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("Data frames need pandas. Install it, or use rows().") from error

        frame = pandas.DataFrame(self.rows(name))
        return frame.astype({column: float for column in frame if frame[column].isna().all()})

    def text(self) -> str:
        """What the tool shows in a terminal."""
        return self._form("table", None).decode()

    def report(self, path: str | os.PathLike[str] | None = None) -> str:
        """The report as HTML, which is also written to the path if there is one."""
        if self._command == "describe":
            raise TailfitError("A description has no report. Use text() or table().")
        return self._form("html", path).decode()

    def workbook(self, path: str | os.PathLike[str] | None = None) -> bytes:
        """The .xlsx workbook, which is also written to the path if there is one."""
        return self._form("xlsx", path)

    def __repr__(self) -> str:
        items = self.json["results" if self._command == "run" else "series"]
        names = ", ".join(repr(item["name"]) for item in items[:3])
        more = f" and {len(items) - 3} more" if len(items) > 3 else ""
        return f"<tailfit.Result of {self._command} for {names}{more}; tables: {', '.join(self._tables)}>"

    def _repr_html_(self) -> str:
        if self._command == "describe":
            return f"<pre>{html.escape(self.text())}</pre>"

        # The frame keeps the report's styles out of the notebook, and its empty sandbox allows no script.
        style = "width: 100%; height: 48em; border: 0; background: white"
        return f'<iframe sandbox="" title="Tailfit report" style="{style}" srcdoc="{html.escape(self.report())}"></iframe>'

    @cached_property
    def _tables(self) -> _tables.Tables:
        return LAYOUTS[self._command](self.json)

    def _form(self, form: str, path: str | os.PathLike[str] | None) -> bytes:
        if form not in self._rendered:
            self._rendered[form] = self._render(form)
        if path is not None:
            Path(path).expanduser().write_bytes(self._rendered[form])
        return self._rendered[form]
