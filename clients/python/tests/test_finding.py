"""Where the data go, and what is left afterwards."""

import os
import sys
from pathlib import Path

import pytest
from conftest import EXAMPLES, TOOL, Stranger, serving

import tailfit
from tailfit import Client, TailfitError

VALUES = [2, 9, 4]
TOKEN = "a-token-for-the-tests"


def test_the_order_of_looking(service: str, stranger: Stranger, closed_url: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("TAILFIT_TOOL", str(TOOL))
    assert Client().url is None
    monkeypatch.setattr("tailfit._service.DEFAULT_URL", service)
    assert Client().url == service
    monkeypatch.setenv("TAILFIT_URL", stranger.url)
    assert Client().url == stranger.url
    assert Client(closed_url).url == closed_url
    assert Client(tool=TOOL).url is None


@pytest.mark.parametrize("reply", [(200, b'{"status": "ok"}'), (200, b"[]"), (200, b"\xff<html>"), (404, b'{"service": "tailfit"}')])
def test_a_stranger_at_the_default_address_gets_nothing(
    stranger: Stranger, reply: tuple[int, bytes], monkeypatch: pytest.MonkeyPatch
) -> None:
    stranger.replies = [reply]
    monkeypatch.setattr("tailfit._service.DEFAULT_URL", stranger.url)
    monkeypatch.setenv("TAILFIT_TOKEN", TOKEN)
    monkeypatch.setenv("PATH", str(TOOL.parent), prepend=os.pathsep)
    assert tailfit.describe(VALUES).rows()[0]["mean"] == 5
    assert stranger.asked == [("/health", None)]


def test_no_tool_and_no_service(closed_url: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(TailfitError, match="TAILFIT_TOOL"):
        tailfit.fit(VALUES)
    with pytest.raises(TailfitError, match="There is no answer from"):
        Client(closed_url).fit(VALUES)
    with pytest.raises(ValueError, match="not an address"):
        Client("lab:1")


def test_a_proxy_is_not_used(service: str, stranger: Stranger, monkeypatch: pytest.MonkeyPatch) -> None:
    for name in ("http_proxy", "HTTP_PROXY", "all_proxy"):
        monkeypatch.setenv(name, stranger.url)
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("tailfit._service.DEFAULT_URL", service)
    assert tailfit.run("weibull", [12, 19, 7, 15, 22]).rows()[0]["n"] == 5
    assert stranger.asked == []


@pytest.mark.parametrize(("status", "words"), [(307, "answered 307"), (200, "not Tailfit's JSON")])
def test_a_strangers_answer_is_an_error(stranger: Stranger, status: int, words: str) -> None:
    stranger.replies = [(status, b"<html>")]
    with pytest.raises(TailfitError, match=words):
        Client(stranger.url).describe(VALUES)
    assert len(stranger.asked) == 1


def test_a_busy_service_is_asked_again(stranger: Stranger) -> None:
    stranger.replies = [(429, b'{"detail": "Busy."}'), (200, b'{"schema": 1, "series": []}')]
    assert Client(stranger.url).describe(VALUES).rows() == []
    assert len(stranger.asked) == 2


def test_the_token_and_the_size_limit(monkeypatch: pytest.MonkeyPatch) -> None:
    with serving("--token", TOKEN, "--max-body", "1") as url:
        with pytest.raises(TailfitError, match="needs its token"):
            Client(url).describe(VALUES)
        assert Client(url, token=TOKEN).describe(VALUES).rows()[0]["n"] == 3
        monkeypatch.setenv("TAILFIT_TOKEN", TOKEN)
        with pytest.raises(TailfitError, match="--max-body") as caught:
            Client(url).describe(b"1.5\n" * 8_000_000)
        assert caught.value.status == 413


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
def test_no_process_is_left() -> None:
    children = Path("/proc/thread-self/children")
    before = children.read_text()
    Client(tool=TOOL).describe(VALUES)
    with pytest.raises(TailfitError, match="was stopped"):
        Client(tool=TOOL, timeout=0.5).fit(EXAMPLES / "llano.csv", replicates=10_000_000, interval="bootstrap")
    assert children.read_text() == before
