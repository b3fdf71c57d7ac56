"""Turns Python's data into a file that the tool reads in only one way."""

import csv
import datetime
import decimal
import io
import math
import numbers
import os
import sys
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._errors import TailfitError

Data = str | os.PathLike[str] | bytes | Iterable[Any]
Column = tuple[str, Iterable[Any]]

MISSING = "NA"
COMMENT_MARKS = ("#", "//")
LAYOUT = {"delimiter": "comma", "decimal": "point", "header": "yes"}


@dataclass(frozen=True)
class Content:
    """Data in memory, with the flags that say how they were written."""

    body: bytes
    flags: Mapping[str, str] = field(default_factory=dict)


class File:
    """A file, which must stay as it is for as long as reports are made from it."""

    def __init__(self, path: Path) -> None:
        self.given = path
        self.path = path.absolute()
        self._stamp = self._read_stamp()

    def require_unchanged(self) -> None:
        if self._read_stamp() != self._stamp:
            raise TailfitError(f"'{self.given}' has changed since it was analysed. Analyse it again.")

    def _read_stamp(self) -> tuple[int, int]:
        if not self.path.is_file():
            raise TailfitError(f"There is no file '{self.given}'. Check the name, and the folder that you are in.")
        status = self.path.stat()
        return status.st_size, status.st_mtime_ns


def source_of(data: Data, groups: Collection[str] = ()) -> Content | File:
    """The data as the tool gets them. `groups` has the names or positions of the columns that group the rows."""
    if isinstance(data, str | os.PathLike):
        return File(Path(data).expanduser())
    if isinstance(data, bytes | bytearray):
        return Content(bytes(data))

    # Data can be of pandas only if the caller has imported it.
    pandas = sys.modules.get("pandas")
    if pandas is not None and isinstance(data, pandas.DataFrame):
        return Content(_write([*_named(data.items()), *_index_columns(data.index)], groups), LAYOUT)
    if isinstance(data, Mapping):
        return Content(_write(_named(data.items()), groups), LAYOUT)

    columns: list[Column] = [("value", data)]
    if pandas is not None and isinstance(data, pandas.Series):
        name = "" if data.name is None else str(data.name).lstrip("#/ ")
        columns = [(name if any(letter.isalpha() for letter in name) else "value", data), *_index_columns(data.index)]
    return Content(_write(columns, groups), {**LAYOUT, "column": "1"})


def text_of(value: object) -> str:
    """One cell, or one flag's value. A number gets the digits that read back exactly."""
    if _is_missing(value):
        return MISSING

    # NumPy's durations count as whole numbers, and its booleans and times as nothing.
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    if isinstance(value, datetime.timedelta) or kind == "m":
        raise TypeError(f"The duration {value} has no unit. Divide it by one hour, or by the unit that you want.")
    if isinstance(value, bool) or kind == "b":
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, datetime.datetime):
        return value.replace(tzinfo=None).isoformat(timespec="seconds")
    if kind == "M":
        return str(value).partition(".")[0]
    if isinstance(value, str | decimal.Decimal | datetime.date) or type(value).__name__ == "Period":
        return str(value)
    raise TypeError(f"A {type(value).__name__} is not a real number, a date or text. Give several columns as a data frame or a dict.")


def _is_missing(value: object) -> bool:
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return True
    if type(value).__name__ in ("datetime64", "timedelta64"):
        return str(value) == "NaT"
    return isinstance(value, numbers.Real | decimal.Decimal) and math.isnan(value)


def _named(items: Iterable[tuple[object, Any]]) -> list[Column]:
    return [(str(name), values) for name, values in items]


def _index_columns(index: Any) -> list[Column]:
    """The levels that hold times or have a name. They go last, so that the other columns keep their positions."""
    columns: list[Column] = []
    for level in map(index.get_level_values, range(index.nlevels)):
        if level.name is not None:
            columns.append((str(level.name), level))
        elif level.inferred_type in ("datetime64", "datetime", "date", "period"):
            columns.append(("date", level))
    return columns


def _is_among(groups: Collection[str], name: str, position: int) -> bool:
    def plain(text: str) -> str:
        return text.casefold().replace("_", "").replace(" ", "")

    return any(plain(group) in (plain(name), str(position)) for group in groups)


def _cells(name: str, values: Iterable[Any], is_group: bool) -> list[str]:
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"'{name}' must be a list, array or column of values, not a {type(values).__name__}.")

    # NA may be a group's name, as it is Namibia's. The tool remarks on rows whose group is blank.
    return [name, *("" if is_group and _is_missing(value) else text_of(value) for value in values)]


def _write(columns: list[Column], groups: Collection[str]) -> bytes:
    cells = [_cells(name, values, _is_among(groups, name, i)) for i, (name, values) in enumerate(columns, 1)]
    if not cells or len(cells[0]) == 1:
        raise ValueError("The data are empty.")
    for column in cells:
        if len(column) != len(cells[0]):
            raise ValueError(f"'{column[0]}' has {len(column) - 1} values, but '{cells[0][0]}' has {len(cells[0]) - 1}.")
    for cell in cells[0]:
        if cell.lstrip().startswith(COMMENT_MARKS):
            raise ValueError(f"A row that starts with '{cell}' would be read as a comment. Put another column first, or change the text.")

    text = io.StringIO()
    csv.writer(text).writerows(zip(*cells, strict=True))
    return text.getvalue().encode()
