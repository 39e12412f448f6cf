import os
import socket

import pytest

from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.download import downloader, fred
from rstar.settings.download import DownloadSettings

from .loopback import KEY, Publishers, stock
from .outcomes import TODAY, download_vintage
from .stocks import stock_everything


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    """No test may look up another host, or inherit a key or a proxy that leads to one."""
    look_up = socket.getaddrinfo

    def guarded(host, *arguments, **options):
        if host != "127.0.0.1":
            pytest.fail(f"a test looked up {host}")
        return look_up(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)
    for name in list(os.environ):
        if name == "FRED_API_KEY" or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)


@pytest.fixture(scope="session")
def stocked(tmp_path_factory, sample):
    return stock(tmp_path_factory.mktemp("publishers"), sample)


@pytest.fixture(scope="session")
def fully_stocked(tmp_path_factory, sample):
    return stock_everything(tmp_path_factory.mktemp("everything"), sample)


@pytest.fixture
def every_publisher(fully_stocked, monkeypatch):
    """Serves every source, with each oddity that the real publishers are known for."""
    monkeypatch.setattr(fred, "PAUSE_SECONDS", 0)
    with Publishers(fully_stocked) as publishers:
        publishers.enforces_rate, publishers.stalls_on_bare_agent = False, True
        yield publishers


@pytest.fixture
def server(stocked):
    with Publishers(stocked) as publishers:
        yield publishers


@pytest.fixture
def download(server, tmp_path, monkeypatch):
    """Fill a vintage with the named sources only, without the pauses."""
    monkeypatch.setattr(downloader, "today", lambda: TODAY)
    monkeypatch.setattr(fred, "PAUSE_SECONDS", 0)
    server.enforces_rate = False

    def run(*names, day=TODAY, **changes):
        skip = [name for name in SOURCES if name not in names]
        settings = {"addresses": server.addresses, "skip": skip, "attempts": 3, "backoff_seconds": 0}
        return download_vintage(tmp_path / str(day), day, DownloadSettings(**settings | changes), names)

    return run


@pytest.fixture
def key(monkeypatch):
    monkeypatch.setenv("FRED_API_KEY", KEY)


@pytest.fixture(params=["api", "keyless"])
def route(request):
    if request.param == "api":
        request.getfixturevalue("key")
    return request.param
