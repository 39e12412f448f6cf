"""The released plots as SVG paths, which the project's own pages do not use."""

import numpy as np
import pandas as pd
import pytest
from rstar.publish.economies import Panorama
from rstar.publish.plot import Line, Plot

from rstar.publish.report.economies import EconomyEstimate


def test_an_outline_starts_again_after_a_gap_and_the_readings_leave_it_out():
    path = pd.Series([1, 2, np.nan, 1.5], pd.period_range("2020Q1", periods=4, freq="Q"))
    plot = Plot([line := Line("r*", "black", path)], False, True)
    outline = plot.outline(line.x, line.y)
    assert [step for step in outline if step in "ML"] == ["M", "L", "M"]
    assert [value for _, _, value in plot.readings()[0]] == [1, 2, 1.5]
    assert [plot.across(limit) for limit in plot.x_limits] == [0, 1]


def test_an_economys_plot_shades_its_band(invent):
    (fit,) = Panorama([EconomyEstimate("Norway", invent("lubik_matthes", 1.5, 0.5), "")], {}, 1, False).fits
    _, lower, upper = fit.plot().range
    assert (lower[-1], upper[-1]) == pytest.approx((1, 2))
    assert fit.plot().range_outline().count("L") == 2 * len(lower) - 1
