"""The pooled distribution, against exact mixtures and against figures from an independent calculation."""

import pandas as pd
import pytest
from scipy.stats import norm

from rstar.core.storage import write_table
from rstar.settings.hlw_bayes import BayesSettings


def with_draws(model, draws):
    column = f"r*, {model.estimates.index[-1]}"
    write_table(pd.DataFrame({column: draws}), model.folder / "traces.parquet")
    return model


def test_normals_pool_to_their_mixture(invent, brief_of):
    pooled = brief_of(invent("lw", 2.0, 0.5), invent("hlw", 0.0, 1.5)).pooled

    def exact(rate):
        return norm.cdf(rate, [2, 0], [0.5, 1.5]).mean()

    rates = [-3, 0, 1, 2.5]
    assert list(map(pooled.probability_below, rates)) == pytest.approx(list(map(exact, rates)), abs=1e-3)
    assert list(map(exact, [*pooled.band, pooled.median])) == pytest.approx([0.15, 0.85, 0.5], abs=1e-3)


def test_a_var_has_the_same_weight_however_many_and_wild_its_draws(invent, brief_of):
    var = with_draws(invent("kansas_city", 10.0), [-1e30] * 10 + [10.0] * 90)
    pooled = brief_of(invent("lw", 0.0, 0.1), var).pooled
    assert pooled.probability_below(5) == pytest.approx((1 + 0.1) / 2, abs=0.005)
    assert pooled.band == pytest.approx((norm.ppf(0.2, 0, 0.1), 10), abs=0.005)


def test_a_band_of_another_width_or_shape_keeps_its_probabilities(invent, brief_of):
    model = invent("bayes", 1.0, like=BayesSettings(band=0.9))
    model.estimates["rstar_one_sided_lower"] = -2.0
    pooled = brief_of(model).pooled
    assert list(map(pooled.probability_below, (-2, 1, 1.5))) == pytest.approx([0.05, 0.5, 0.95], abs=1e-3)


def test_the_estimates_of_june_2026_give_the_figures_of_an_independent_calculation(invent, brief_of):
    """That calculation used all the VARs' traces. Here each is given by its median and its band alone."""
    kansas_city, richmond = invent("kansas_city", 1.0, end="2026-05"), invent("lubik_matthes", 1.78, 0.8)
    kansas_city.estimates[["rstar_lower", "rstar_upper"]] = -2.3, 2.4
    models = invent("lw", 1.69, 1.68), invent("hlw", 1.03, 1.6), kansas_city, richmond
    pooled = brief_of(*models).pooled
    assert (pooled.median, *pooled.band) == pytest.approx((1.44, -0.37, 2.77), abs=0.15)
    probabilities = [pooled.probability_below(3.63 - inflation) for inflation in (2.0, 2.9, 3.2, 3.5)]
    assert probabilities == pytest.approx([0.56, 0.32, 0.26, 0.21], abs=0.025)
    alone = [brief_of(model).pooled.probability_below(3.63 - 3.2) for model in models[:2]]
    assert alone == pytest.approx([0.23, 0.35], abs=0.01)
