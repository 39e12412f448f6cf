"""Against R's bvarsv, and the Kansas City and Richmond Feds' published series."""

import numpy as np
import pandas as pd
import pytest

from rstar.data.inputs.tvp_var import build
from rstar.data.sources.readers.var_estimates import read_kansas_city, read_richmond
from rstar.data.sources.vintage import Vintage
from rstar.models.tvp_var import estimate
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.settings.config import load_config
from rstar.settings.tvp_var import SamplerSettings, TvpVarSettings

QUARTERLY = {"frequency": "quarterly", "sample_start": None, "lags": 2}
LUBIK_MATTHES = QUARTERLY | {
    "variables": ["gdp_growth", "inflation", "real_rate"],
    "expectation_periods": 4,
    "training_periods": 20,
    "horizon": 20,
    "prior": {"k_q": 0.001, "nu_q": 22},
}


def reference(shared, name, frequency):
    table = pd.read_csv(shared / "reference" / "tvp-var" / f"{name}.csv", index_col="date", parse_dates=True)
    return table.to_period(frequency)


def rms(gaps):
    return np.sqrt(np.mean(np.square(gaps)))


@pytest.mark.thorough
def test_primiceris_model_matches_bvarsv(shared):
    data = reference(shared, "usmacro_input", "Q")
    names, dates = list(data), data.index[42:]
    settings = TvpVarSettings(
        **QUARTERLY, variables=names, rate="tbill", training_periods=40, prior={"k_q": 0.01}
    )
    rng, draws = np.random.default_rng(1), 6000
    chain = Chain(ChainInputs.from_levels(data.to_numpy(), settings, rng), settings, rng)
    chain.discard(500)
    theta = squares = sd = 0
    for state in chain.run(draws):
        theta, squares = theta + state.theta / draws, squares + state.theta**2 / draws
        sd = sd + np.linalg.norm(state.roots(), axis=2) / draws

    expected = reference(shared, "usmacro_resid_sd", "Q")
    ours = sd[dates.get_indexer(expected.index), [names.index(name) for name in expected["equation"]]]
    sd_gap = rms(ours / expected["resid_sd_mean"] - 1)

    expected = reference(shared, "usmacro_coefficients", "Q")
    regressors = ["const", *(f"{name}_lag{lag}" for lag in (1, 2) for name in names)]
    states = [
        7 * names.index(row.equation) + regressors.index(row.regressor) for row in expected.itertuples()
    ]
    cells = dates.get_indexer(expected.index), states
    coefficient_gap = rms((theta[cells] - expected["coef_mean"]) / np.sqrt(squares - theta**2)[cells])

    print(f"Residual standard deviations: {sd_gap:.1%}. Coefficients: {coefficient_gap:.3f} posterior sd.")
    assert sd_gap < 0.03
    assert coefficient_gap < 0.1


@pytest.mark.parametrize(("name", "frequency", "changes"), [("kc", "M", {}), ("lm", "Q", LUBIK_MATTHES)])
def test_inputs_match_the_reference(shared, name, frequency, changes):
    expected = reference(shared, f"{name}_input", frequency)
    built = build(Vintage.open(shared / "vintages" / "2026-06"), TvpVarSettings(**changes))
    if name == "kc":
        assert np.isnan(built.loc["2025-10", "unemployment"])
        built.loc["2025-10", "unemployment"] = 4.45
    np.testing.assert_allclose(built.loc[expected.index, expected.columns], expected, atol=1e-5)


@pytest.mark.thorough
def test_lubik_matthes_is_near_bvarsv(shared):
    settings = TvpVarSettings(**LUBIK_MATTHES, sampler={"chains": 2, "burn_in": 300, "draws": 2400})
    ours = estimate(reference(shared, "lm_input", "Q"), settings).estimates
    expected = reference(shared, "lm_bvarsv_kQ0.001", "Q")
    assert ours.index.equals(expected.index)
    # bvarsv's own chains differ by about 0.2.
    assert rms(ours["rstar"] - expected["rstar_p50"]) < 0.25


@pytest.mark.thorough
def test_short_chains_are_near_the_kansas_city_feds_series(shared):
    """A full run must come within 0.15 and 0.12. These chains add a Monte Carlo error of about 0.1."""
    vintage = Vintage.open(shared / "vintages" / "2026-06")
    settings = TvpVarSettings(
        sampler={"chains": 2, "burn_in": 300, "draws": 2000}, imputation={"burn_in": 100, "draws": 100}
    )
    ours = estimate(build(vintage, settings), settings).estimates
    published = read_kansas_city(vintage.path("kansas_city"))
    assert list(ours.index[ours["imputed"]].astype(str)) == ["2025-10", "2026-04", "2026-05"]
    assert ours.index[0] == published.index[0]
    ours = ours.loc[published.index]
    for star, tolerance in {"rstar": 0.25, "ustar": 0.2}.items():
        assert rms(ours[star] - published[star]) < tolerance
        width, their_width = ((t[f"{star}_upper"] - t[f"{star}_lower"]).median() for t in (ours, published))
        assert width == pytest.approx(their_width, rel=0.25)


@pytest.mark.thorough
def test_lubik_matthes_is_near_the_richmond_feds_series(shared):
    """An eighth of the published draws, held to the limits of a full run."""
    vintage = Vintage.open(shared / "vintages" / "2026-06")
    sampler = SamplerSettings(chains=2, burn_in=1000, draws=12_000)
    settings = load_config().models["lubik_matthes"].model_copy(update={"sampler": sampler})
    published = read_richmond(vintage.path("richmond"))
    ours = estimate(build(vintage, settings), settings).estimates.loc[published.index]
    assert rms(ours["rstar"] - published["rstar"]) < 0.15
    width, their_width = (t["rstar_upper"] - t["rstar_lower"] for t in (ours, published))
    assert (width / their_width).median() == pytest.approx(1, abs=0.1)
