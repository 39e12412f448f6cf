import io

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from rstar.cli import main
from rstar.inputs.transforms import quarterly_mean
from rstar.sources.series import read_series
from rstar.sources.vintage import Vintage

QUICK = """
models:
  quick: {extends: hlw_us, lambda_g: 0.05, lambda_z: 0.03, draws: 0}
  lubik_matthes: {sampler: {chains: 1, burn_in: 5, draws: 20}}
"""


@pytest.fixture(scope="session")
def levels(sample):
    """The sample vintage's US series to 2019, as a user would head them."""
    vintage = Vintage.open(sample)
    names = {"Real GDP": "GDPC1", "CPI": "PCEPILFE", "Policy rate": "FEDFUNDS"}
    table = pd.DataFrame({title: quarterly_mean(read_series(vintage, name)) for title, name in names.items()})
    table.attrs = {}
    return table.dropna().loc[:"2019Q4"].round(3).rename_axis("Date")


@pytest.fixture(scope="session")
def prepared(levels):
    """The same, worked out by Holston, Laubach and Williams's formulas."""
    inflation = 400 * np.log(levels["CPI"] / levels["CPI"].shift())
    columns = {
        "log_gdp": np.log(levels["Real GDP"]),
        "inflation": inflation,
        "expected_inflation": sum(inflation.shift(lag) for lag in range(4)) / 4,
        "interest_rate": 100 * ((1 + levels["Policy rate"] / 36000) ** 365 - 1),
    }
    return pd.DataFrame(columns).rename_axis("date")


@pytest.fixture
def estimate(tmp_path, monkeypatch):
    """Run the command in an empty folder. A table is saved first; `estimates` is the CSV that was printed."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "quick.yaml").write_text(QUICK)

    def run(model, table, *options, config="{}", fails=False):
        if isinstance(table, pd.DataFrame):
            table.to_csv("mine.csv")
            table = "mine.csv"
        (tmp_path / "more.yaml").write_text(config)
        arguments = [model, table, "--configfile", "quick.yaml", "--configfile", "more.yaml", *options]
        done = CliRunner().invoke(main, ["estimate", *map(str, arguments)], catch_exceptions=False)
        assert bool(done.exit_code) == fails, done.stderr
        done.estimates = pd.read_csv(io.StringIO(done.stdout), index_col="date") if done.stdout else None
        return done

    return run
