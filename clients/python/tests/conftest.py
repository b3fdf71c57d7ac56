"""The built tool, and servers on ports of the tests' own. Nothing here calls the real default address."""

import os
import socket
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

import tailfit

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "examples"
TOOL = ROOT / "src/Cli/bin/Release/net10.0" / ("tailfit.exe" if os.name == "nt" else "tailfit")
QUICK: dict[str, object] = {"family": "gev", "interval": "delta", "test": "none"}


@contextmanager
def serving(*flags: str) -> Iterator[str]:
    with subprocess.Popen([str(TOOL), "serve", "--urls", "http://127.0.0.1:0", *flags], stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            line = process.stdout.readline()
            assert line.startswith("Listening on ")
            yield line.split()[-1]
        finally:
            process.terminate()


class Stranger(HTTPServer):
    """A server that is not Tailfit. It gives its replies in turn, repeats the last, and notes what it was asked."""

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), StrangersHandler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.replies = [(200, b'{"status": "ok"}')]
        self.asked: list[tuple[str, str | None]] = []


class StrangersHandler(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        assert isinstance(self.server, Stranger)
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.asked.append((self.path, self.headers.get("Authorization")))
        status, body = self.server.replies[min(len(self.server.asked), len(self.server.replies)) - 1]
        self.send_response(status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(body)

    def do_POST(self) -> None:
        self.do_GET()


@pytest.fixture(scope="session", autouse=True)
def own_environment(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        for name in ("TAILFIT_URL", "TAILFIT_TOOL", "TAILFIT_TOKEN", "TAILFIT_PLUGINS"):
            patch.delenv(name, raising=False)
        patch.setenv("XDG_DATA_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(autouse=True)
def closed_url(monkeypatch: pytest.MonkeyPatch) -> Iterator[str]:
    """A port that is held and not listened on. It stands in for the default address."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{held.getsockname()[1]}"
        monkeypatch.setattr("tailfit._service.DEFAULT_URL", url)
        yield url


@pytest.fixture(scope="session")
def service(own_environment: None) -> Iterator[str]:
    with serving() as url:
        yield url


@pytest.fixture
def served(service: str) -> tailfit.Client:
    return tailfit.Client(service)


@pytest.fixture(params=["service", "tool"])
def client(request: pytest.FixtureRequest, served: tailfit.Client) -> tailfit.Client:
    return served if request.param == "service" else tailfit.Client(tool=TOOL)


@pytest.fixture
def stranger() -> Iterator[Stranger]:
    with Stranger() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
