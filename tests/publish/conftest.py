import shutil

import pytest
from PIL import Image

from rstar.settings.config import load_config
from tests.helpers.browser import open_page  # noqa: F401 (fixture)
from tests.helpers.invented import brief_of, config, invent  # noqa: F401 (fixtures)

TITLE = '=HYPERLINK("x") <img src=x onerror=alert(1)> $x$ %{y}'


@pytest.fixture(scope="session")
def published(workflow, sample, tmp_path_factory):
    """A whole run with one model of each kind of band, and a previous vintage that ends a year earlier."""
    folder = tmp_path_factory.mktemp("published")
    previous = shutil.copytree(sample, folder / "before")
    for series in previous.glob("fred/*.csv"):
        header, *rows = series.read_text().splitlines()
        series.write_text("\n".join([header, *(row for row in rows if row < "2025-04")]))
    Image.new("RGB", (60, 20), "#660000").save(folder / "logo.png")
    settings = {
        "brief": {"bank": "Bank of <b>Here</b>", "logo": "logo.png", "commentary": "=1+1 is $2$."},
        "previous": str(previous),
        "real_time": {"start": "2025Q4", "batches": 1, "in_report": True},
        "models": dict.fromkeys(load_config().models)
        | {
            "lw": {"title": TITLE, "draws": 50, "lambda_g": 0.06, "lambda_z": 0.02},
            "lw_replication": {},
            "kansas_city": {"lags": 2, "sampler": {"chains": 2, "burn_in": 50, "draws": 100}},
        },
    }
    output = workflow(folder, config=settings).stdout
    return folder, settings, output
