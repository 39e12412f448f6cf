"""The inputs and the published settings of Lubik-Matthes."""

import pytest
import yaml

from rstar.data.inputs.tvp_var import build
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage
from rstar.settings.config import load_config, parse_config, resolved
from rstar.settings.tvp_var import TvpVarSettings

FIRST_RELEASE = {
    "family": "tvp_var",
    "title": "Lubik-Matthes (2015 specification)",
    "note": "This approximates the 2015 specification. The Richmond Fed changed its model in 2023.",
    "frequency": "quarterly",
    "variables": ["gdp_growth", "inflation", "real_rate"],
    "expectation_periods": 4,
    "expectation_lag": 0,
    "sample_start": "1961Q3",
    "lags": 2,
    "training_periods": 20,
    "horizon": 20,
    "prior": {"k_q": 0.001, "k_s": 0.1, "k_w": 0.01, "nu_q": 22},
    "imputation": {"fill_end": False, "max_consecutive": 2, "max_total": 4},
    "checks": {"max_trace_q": None},
}


def test_growth_is_compounded_and_expectations_leave_out_the_current_quarter(sample):
    vintage = Vintage.open(sample)
    gdp, prices, funds = (read_series(vintage, name) for name in ("GDPC1", "PCEPILFE", "FEDFUNDS"))
    quarterly = prices["1979-10":"1981-03"].to_numpy().reshape(6, 3).mean(axis=1)
    inflation = 100 * ((quarterly[1:] / quarterly[:-1]) ** 4 - 1)
    row = build(vintage, load_config().models["lubik_matthes"]).loc["1981Q1"]
    assert row["gdp_growth"] == pytest.approx(100 * ((gdp["1981Q1"] / gdp["1980Q4"]) ** 4 - 1))
    assert row["inflation"] == pytest.approx(inflation[-1])
    assert row["real_rate"] == pytest.approx(funds["1981-01":"1981-03"].mean() - inflation[:-1].mean())


def test_a_copy_of_the_first_releases_config_keeps_its_model_and_says_so(tmp_path):
    models = {"lubik_matthes": FIRST_RELEASE, "child": {"extends": "lubik_matthes"}}
    (tmp_path / "old.yaml").write_text(yaml.safe_dump({"models": models}))
    config, texts = load_config([tmp_path / "old.yaml"]), {"title", "note"}
    for name in models:
        model = config.models[name]
        assert model.model_dump(exclude=texts) == TvpVarSettings(**FIRST_RELEASE).model_dump(exclude=texts)
        assert "first release's config" in model.note
    assert parse_config(resolved(config)).models == config.models
