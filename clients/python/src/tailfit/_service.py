"""Sends a request to a running service."""

import contextlib
import http.client
import json
import time
from urllib.parse import quote, urlencode, urlsplit

from ._data import File
from ._errors import TailfitError
from ._request import Answer, Request

DEFAULT_URL = "http://127.0.0.1:8642"
PROBE_SECONDS = 1.0
PAUSES_WHEN_BUSY = (0.25, 0.5, 1, 2, 4, 8)


class Service:
    """Uses http.client, which knows no proxy and follows no redirection, so data and token go only to the address given."""

    def __init__(self, url: str, token: str | None, timeout: float | None) -> None:
        self._address = urlsplit(url)
        if self._address.scheme not in ("http", "https") or not self._address.hostname or "@" in self._address.netloc:
            raise ValueError(f"'{url}' is not an address such as {DEFAULT_URL}.")
        self.url = url
        self._token = token
        self._timeout = timeout

    def is_tailfit(self) -> bool:
        try:
            with contextlib.closing(self._connect(PROBE_SECONDS)) as connection:
                connection.request("GET", self._route("health"))
                response = connection.getresponse()
                return response.status == 200 and _field(response.read(4096), "service") == "tailfit"
        except (OSError, http.client.HTTPException):
            return False

    def send(self, request: Request, form: str) -> Answer:
        for pause in PAUSES_WHEN_BUSY:
            try:
                return self._send_once(request, form)
            except TailfitError as error:
                if error.status != http.HTTPStatus.TOO_MANY_REQUESTS:
                    raise
            time.sleep(pause)
        return self._send_once(request, form)

    def _send_once(self, request: Request, form: str) -> Answer:
        headers = {"Content-Type": "application/octet-stream"}
        if self._token:
            headers["Authorization"] = f"Bearer {self._token}"
        if isinstance(request.source, File):
            body = request.source.path.read_bytes()
            headers["Content-Disposition"] = f"attachment; filename*=UTF-8''{quote(request.source.path.name, safe='')}"
        else:
            body = request.source.body

        target = self._route("v1", *request.words) + "?" + urlencode([*request.flags, ("format", form)])
        try:
            with contextlib.closing(self._connect(self._timeout)) as connection:
                connection.connect()
                # A service that refuses a large file stops reading it, but has sent its reason.
                with contextlib.suppress(ConnectionError):
                    connection.request("POST", target, body, headers)
                response = connection.getresponse()
                content = response.read()
        except TimeoutError as error:
            raise TailfitError(f"The service at {self.url} did not answer in time.") from error
        except (OSError, http.client.HTTPException) as error:
            raise TailfitError(f"There is no answer from {self.url} ({error}). Is 'tailfit serve' running there?") from error

        if response.status != 200:
            detail = _field(content, "detail") or f"{self.url} answered {response.status} {response.reason}."
            raise TailfitError(str(detail), response.status)
        return Answer(content, json.loads(response.getheader("Tailfit-Warnings", "[]")))

    def _connect(self, timeout: float | None) -> http.client.HTTPConnection:
        kind = http.client.HTTPSConnection if self._address.scheme == "https" else http.client.HTTPConnection
        return kind(self._address.netloc, timeout=timeout)

    def _route(self, *words: str) -> str:
        return "/".join([self._address.path.rstrip("/"), *map(quote, words)])


def _field(content: bytes, name: str) -> object:
    try:
        document = json.loads(content)
    except ValueError:
        return None
    return document.get(name) if isinstance(document, dict) else None
