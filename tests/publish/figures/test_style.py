"""The axes, colours and source line of the figures."""

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from PIL import Image

from rstar.core.palette import COLOURS, SHADE
from rstar.publish.figures.style import Chart, SourceNote, band, line, panels, save_charts


@pytest.mark.parametrize(
    ("spike", "end", "is_hidden"),
    [("2020Q2", "2025Q4", True), ("2008Q4", "2025Q4", False), ("2020Q2", "2020Q2", False)],
)
def test_only_the_pandemics_past_spikes_leave_the_axis(tmp_path, spike, end, is_hidden):
    dates = pd.period_range("2000Q1", end, freq="Q")
    series = pd.Series(np.linspace(0, 2, len(dates)), dates).mask(dates == spike, -30)
    figure, (panel,) = panels("Title")
    line(panel, series)
    band(panel, series - 1, series + 1)
    save_charts([Chart("chart", "", figure)], tmp_path, SourceNote("2026-06", is_draft=True))
    low, high = panel.get_ylim()
    assert (low > -2) == is_hidden == ("off the scale" in figure.get_supxlabel())
    assert low < -1 < 2.9 < high
    assert "DRAFT" in figure.get_supxlabel()


def test_a_picture_keeps_its_faint_colours_and_names_the_users_file(tmp_path):
    figure, (panel,) = panels("Title")
    line(panel, pd.Series(np.sin(np.arange(100)), pd.period_range("2000Q1", periods=100, freq="Q")))
    save_charts([Chart("chart", "", figure)], tmp_path, SourceNote("chile.xlsx", is_file=True))
    with Image.open(tmp_path / "chart.png") as picture:
        commonest = sorted(picture.convert("RGB").getcolors(), reverse=True)[:4]
    assert {"#ffffff", SHADE, COLOURS[0].lower()} <= {f"#{bytes(colour).hex()}" for _, colour in commonest}
    assert figure.get_supxlabel().startswith("Source: rstar, from the file chile.xlsx.")


def test_text_stays_black_in_a_picture_of_many_colours(tmp_path):
    figure, (panel,) = panels("Title")
    rng, dates = np.random.default_rng(0), pd.period_range("1960Q1", periods=260, freq="Q")
    for colour in mpl.colormaps["viridis"](rng.random(100)):
        line(panel, pd.Series(rng.normal(size=260).cumsum(), dates), color=colour, linewidth=0.7, alpha=0.6)
    save_charts([Chart("chart", "", figure)], tmp_path, SourceNote("2026-06"))
    with Image.open(tmp_path / "chart.png") as picture:
        assert np.asarray(picture.convert("RGB")).max(axis=2).min() == 0
