"""Finds Tailfit, and offers its commands."""

import os
import warnings
from collections.abc import Mapping

from . import _service
from ._data import Data, File
from ._errors import TailfitWarning
from ._request import Answer, Request, request_of
from ._result import Result
from ._service import Service
from ._tool import Tool


class Client:
    """A way to Tailfit. It holds no process or connection between calls, and may be shared by threads.

    It takes the first of: url or tool; TAILFIT_URL; a Tailfit service at the default address; TAILFIT_TOOL; tailfit on the PATH.
    The token defaults to TAILFIT_TOKEN. The timeout is in seconds.
    """

    def __init__(
        self,
        url: str | None = None,
        *,
        token: str | None = None,
        tool: str | os.PathLike[str] | None = None,
        timeout: float | None = None,
    ) -> None:
        if url is not None and tool is not None:
            raise ValueError("Give a url or a tool, not both.")
        self._way = _find(url, token, timeout) if tool is None else Tool(os.fspath(tool), timeout)

    @property
    def url(self) -> str | None:
        """The address of the service, or None if the tool is run."""
        return self._way.url if isinstance(self._way, Service) else None

    def fit(self, data: Data, /, **flags: object) -> Result:
        """Fits, tests and ranks. The flags are those of `tailfit fit`, with _ for -."""
        return self._call(("fit",), data, flags)

    def describe(self, data: Data, /, **flags: object) -> Result:
        """Gives counts, moments and L-moments. The flags are those of `tailfit describe`."""
        return self._call(("describe",), data, flags)

    def run(self, procedure: str, data: Data, /, **flags: object) -> Result:
        """Follows a prescribed procedure. The flags are those of `tailfit run PROCEDURE`."""
        return self._call(("run", procedure), data, flags)

    def _call(self, words: tuple[str, ...], data: Data, flags: Mapping[str, object]) -> Result:
        request = request_of(words, data, flags)
        answer = self._send(request, "json")
        result = Result(words[0], answer.body, answer.warnings, lambda form: self._send(request, form).body)
        for message in answer.warnings:
            warnings.warn(message, TailfitWarning, stacklevel=3)
        return result

    def _send(self, request: Request, form: str) -> Answer:
        if isinstance(request.source, File):
            request.source.require_unchanged()
        return self._way.send(request, form)


def fit(data: Data, /, **flags: object) -> Result:
    """Client().fit, for a list, array, pandas column, data frame, dict of columns or path."""
    return Client()._call(("fit",), data, flags)


def describe(data: Data, /, **flags: object) -> Result:
    """Client().describe."""
    return Client()._call(("describe",), data, flags)


def run(procedure: str, data: Data, /, **flags: object) -> Result:
    """Client().run."""
    return Client()._call(("run", procedure), data, flags)


def _find(url: str | None, token: str | None, timeout: float | None) -> Service | Tool:
    url = url or os.environ.get("TAILFIT_URL")
    service = Service(url or _service.DEFAULT_URL, token or os.environ.get("TAILFIT_TOKEN"), timeout)
    if url or service.is_tailfit():
        return service
    return Tool(os.environ.get("TAILFIT_TOOL") or "tailfit", timeout)
