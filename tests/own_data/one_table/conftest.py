import io
import shlex
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from scipy.signal import lfilter

from rstar.cli import main
from rstar.core.errors import InputError
from rstar.own_data.one_table import EstimateRequest, input_table
from rstar.settings.config import load_config

QUICK = """
models:
  quick: {extends: hlw_us, lambda_g: 0.05, lambda_z: 0.03, draws: 0}
  lubik_matthes: {sampler: {chains: 1, burn_in: 5, draws: 20}}
"""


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


@pytest.fixture(scope="session")
def invented():
    """Thirty years of an invented economy, whose inflation falls from about 6 to about 2."""
    dates, random = pd.period_range("1985Q1", "2014Q4", freq="Q", name="Date"), np.random.default_rng(3)

    def wandering(persistence, shock):
        return lfilter([1], [1, -persistence], random.normal(0, shock, len(dates)))

    trend = np.linspace(6, 2, len(dates)) + wandering(0.9, 0.6)
    columns = {
        "Real GDP": 5000 * np.exp((2.8 + wandering(0.35, 3)).cumsum() / 400),
        "CPI": 35 * np.exp((trend + wandering(0, 1)).cumsum() / 400),
        "Policy rate": trend + 2.5 + wandering(0.9, 0.5),
    }
    return pd.DataFrame(columns, dates)


@pytest.fixture(scope="session")
def config():
    return load_config()


@pytest.fixture
def read(tmp_path, config):
    """A model's input table, without its estimate. `said` is the account, and `warned` the warnings."""

    def run(table, model="hlw", columns=None, forms=None, **settings):
        path = table
        if isinstance(table, pd.DataFrame):
            table.to_csv(path := tmp_path / "mine.csv")
        lines, usual = [], config.models[model]
        request = EstimateRequest(
            model, path, config, columns=columns or {}, forms=forms or {}, tell=lines.append
        )
        make = input_table.var_table if usual.family == "tvp_var" else input_table.lw_table
        inputs = make(request, type(usual)(**usual.model_dump() | settings))
        return SimpleNamespace(
            table=inputs, said="\n".join(lines), warned="\n".join(inputs.attrs["warnings"])
        )

    return run


@pytest.fixture
def advised(read):
    """The message with which a table is refused, and what the command in it reads."""

    def run(table):
        with pytest.raises(InputError) as refusal:
            read(table)
        words, given = shlex.split(str(refusal.value).splitlines()[-1])[4:], {"--column": {}, "--form": {}}
        for option, value in zip(words[::2], words[1::2], strict=True):
            given[option].update([value.split("=", 1)])
        return str(refusal.value), read(table, columns=given["--column"], forms=given["--form"])

    return run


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
