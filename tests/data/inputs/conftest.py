import shutil
from dataclasses import replace

import pytest

from rstar.core.storage import write_table
from rstar.data.sources.vintage import Vintage


@pytest.fixture
def us(sample, tmp_path):
    """A copy of the sample's folder, without its oil price."""
    folder = shutil.copytree(sample, tmp_path / "us")
    (folder / "fred/OILPRICEx.csv").unlink()
    return folder


@pytest.fixture
def with_tables(tmp_path):
    """Open a folder as a vintage in which these readings, such as a Bank's sheet, have been made already."""

    def opened(folder, tables):
        vintage, stored = Vintage.open(folder), {}
        for reading, table in tables.items():
            file = folder / vintage.file(reading.partition(".")[0])
            file.parent.mkdir(exist_ok=True)
            file.touch()
            stored[reading] = tmp_path / f"{reading}.parquet"
            write_table(table, stored[reading])
        return replace(vintage, stored=stored)

    return opened


@pytest.fixture(scope="session")
def cut():
    """Drop a file's rows from a date on."""

    def shorten(path, date):
        header, *rows = path.read_text().splitlines()
        path.write_text("\n".join([header, *(row for row in rows if row < date)]) + "\n")

    return shorten
