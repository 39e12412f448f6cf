import shutil

import pytest

from rstar.data.sources.vintage import Vintage


@pytest.fixture
def vintage_of(tmp_path):
    """A vintage of June 2026, from the text of each file."""

    def make(**files):
        folder = tmp_path / "2026-06"
        for name, text in files.items():
            path = folder / ("board/DKW_updates.csv" if name == "dkw" else f"fred/{name}.csv")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text if name == "dkw" else f"date,{name}\n{text}")
        folder.mkdir(exist_ok=True)
        return Vintage.open(folder)

    return make


@pytest.fixture(scope="session")
def june(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("more") / "2026-06"
    for part in ("2026-06/fred", "2026-06-more/fred", "2026-06-more/board"):
        (target := folder / part.partition("/")[2]).mkdir(parents=True, exist_ok=True)
        for file in (shared / "vintages" / part).iterdir():
            shutil.copyfile(file, target / file.name)
    return Vintage.open(folder)
