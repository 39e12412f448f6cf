"""`summary()`, `plot()` and the display of a result. They are here because `whole` has one of each family."""

import pickle
import subprocess
import sys
from dataclasses import replace

import matplotlib.pyplot as plt
import pytest
from numpy.testing import assert_allclose

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import InputError

RSTAR = {"lw": "rstar_one_sided", "bayes": "rstar_one_sided", "var": "rstar"}
RSTAR |= dict.fromkeys(("bluebook_simple", "frbus", "greenbook", "bluebook"), "rstar_short_run")


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


@pytest.mark.parametrize(("model", "column"), RSTAR.items())
def test_every_family_shows_its_latest_rstar_and_draws_its_path(whole, model, column):
    result = whole.results[model]
    path = result.estimates[column].dropna()
    assert f"r* is {path.iloc[-1]:z.2f} in {path.index[-1]}" in repr(result) and len(repr(result)) < 120
    text = " ".join(str(result.summary()).split())
    assert f"{path.index[-1]} {path.iloc[-1]:z.2f}" in text
    assert all("".join(line.split()) in text.replace(" ", "") for line in result.diagnostics.findings)
    assert f"<td>{path.iloc[-1]:z.2f}</td>" in result._repr_html_()
    (panel,) = result.plot().axes
    assert_allclose(panel.lines[0].get_ydata(), path)
    assert bool(panel.collections) == (f"{column}_lower" in result.estimates)


def test_plot_draws_the_named_series_on_the_users_axes(whole):
    figure, panel = plt.subplots()
    estimates = whole.results["lw"].estimates
    assert whole.results["lw"].plot("g_two_sided", "z_two_sided", ax=panel) is figure
    assert_allclose([line.get_ydata() for line in panel.lines], estimates[["g_two_sided", "z_two_sided"]].T)
    (band,) = panel.collections
    assert band.get_paths()[0].vertices[:, 1].max() == (estimates["g_two_sided"] + estimates["g_se"]).max()
    with pytest.raises(InputError, match=r"no column 'growth'\. They have rstar_one_sided, g_one_sided"):
        whole.results["lw"].plot("growth")


def test_a_users_text_stays_text(whole):
    result = replace(whole.results["var"], diagnostics=Diagnostics(["<b>one"], ["two & <i>"]))
    assert "&lt;b&gt;one" in result._repr_html_() and "two &amp; &lt;i&gt;" in result._repr_html_()
    assert repr(result).endswith(", with one warning>")


@pytest.mark.thorough
def test_only_a_plot_imports_matplotlib_and_it_leaves_the_users_style_alone(whole):
    program = """
import pickle, sys
result = pickle.load(sys.stdin.buffer)
repr(result), str(result.summary()), result._repr_html_()
assert "matplotlib" not in sys.modules
import matplotlib
matplotlib.use("agg")
before = dict(matplotlib.rcParams)
result.plot()
assert dict(matplotlib.rcParams) == before
"""
    subprocess.run([sys.executable, "-c", program], input=pickle.dumps(whole.results["lw"]), check=True)
