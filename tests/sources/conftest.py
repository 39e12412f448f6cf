import os
import socket

import pytest

from .loopback import Publishers, stock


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


@pytest.fixture
def server(stocked):
    with Publishers(stocked) as publishers:
        yield publishers
