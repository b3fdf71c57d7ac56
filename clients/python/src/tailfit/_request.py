"""One command with its data and flags, in the form that both the tool and the service take."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ._data import Content, Data, File, source_of, text_of

NAME = re.compile(r"\w[\w.-]*")
OWN_FLAGS = ("format", "output", "report", "help")
GROUP_FLAGS = ("by", "batch")


@dataclass(frozen=True)
class Request:
    words: tuple[str, ...]
    source: Content | File
    flags: tuple[tuple[str, str], ...]
    folder: str
    """The working folder at the time of the call, from which relative paths start."""


@dataclass(frozen=True)
class Answer:
    body: bytes
    warnings: list[str]


def request_of(words: tuple[str, ...], data: Data, keywords: Mapping[str, object]) -> Request:
    flags = {name.rstrip("_").replace("_", "-"): value for name, value in keywords.items() if value is not None}
    for name in (*words, *flags):
        if not NAME.fullmatch(name):
            raise ValueError(f"'{name}' is not the name of a flag or a procedure.")
    for name in OWN_FLAGS:
        if name in flags:
            raise ValueError(f"'{name}' is not for the client. A result has json, table(), report() and workbook().")

    groups = [part for name in GROUP_FLAGS if name in flags for text in _values(name, flags[name]) for part in (text, *text.split(","))]
    source = source_of(data, groups)
    if isinstance(source, Content):
        flags = {**source.flags, **flags}
    pairs = tuple((name, text) for name, value in flags.items() for text in _values(name, value))
    return Request(words, source, pairs, os.getcwd())


def _values(name: str, value: object) -> list[str]:
    """The value of each repetition of a flag."""
    if isinstance(value, os.PathLike):
        return [os.fspath(value)]
    if isinstance(value, str) or not isinstance(value, Iterable):
        texts = [text_of(value)]
    elif isinstance(value, Mapping):
        # The covariates of one --at are one point, whereas each --where or --prior stands alone.
        texts = [f"{key}={text_of(item)}" for key, item in value.items()]
        texts = [",".join(texts)] if name == "at" else texts
    else:
        items = list(value)
        texts = [text for item in items for text in _values(name, item)]
        if all(_is_list_item(item) for item in items):
            texts = [",".join(texts)]

    if not texts or "" in texts:
        raise ValueError(f"'{name}' needs a value. Leave it out, or give None, for the default.")
    return texts


def _is_list_item(item: object) -> bool:
    """Numbers and plain names make one list with commas. A formula, condition or path takes a flag of its own."""
    if isinstance(item, str):
        return NAME.fullmatch(item) is not None
    return not isinstance(item, Iterable | os.PathLike)
