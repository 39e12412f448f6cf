"""The released function that downloads a whole vintage."""

import datetime as dt
import importlib

from rstar.data.sources.catalog import SOURCES
from rstar.settings.download import DownloadSettings
from tests.data.sources.conftest import loopback_only, server, stocked  # noqa: F401 (fixtures)


def test_fill_downloads_and_seals(server, tmp_path):  # noqa: F811
    fill = importlib.import_module("rstar.sources.download.fill").fill
    settings = DownloadSettings(
        addresses=server.addresses, skip=[name for name in SOURCES if name != "UNRATE"]
    )
    vintage = fill(tmp_path / "vintage", dt.date(2026, 8, 31), settings)
    assert vintage.manifest.finished and vintage.has("UNRATE")
