"""The quarterly routine on real data: one more quarter moves both models, and is named as the cause."""

import shutil
from pathlib import Path

import pytest

from rstar.core.storage import read_table
from tests.helpers.runs import make, only

pytestmark = [pytest.mark.thorough, pytest.mark.usefixtures("first_charts_only")]

NEW_ROWS = {
    "GDPC1": {"2026-04-01": 1.012},
    "PCEPILFE": {"2026-04-01": 1.003, "2026-05-01": 1.006, "2026-06-01": 1.009},
    "FEDFUNDS": {"2026-06-01": 1},
}
"""As multiples of each series' last value."""


def test_one_more_quarter_moves_both_models_and_is_the_cause(shared, here):
    june, september = shared / "vintages/2026-06", here / "2026-09"
    shutil.copytree(june, september, copy_function=shutil.copyfile)
    for name, rows in NEW_ROWS.items():
        lines = (file := september / f"fred/{name}.csv").read_text().split()
        last = float(lines[-1].split(",")[1])
        file.write_text("\n".join([*lines, *(f"{day},{last * rows[day]:.3f}" for day in rows)]))
    config = only(lw={"draws": 20}, hlw={"draws": 20})
    make(config | {"vintage": str(september), "previous": str(june)}, "results/2026-09/report.html")

    causes = read_table("results/2026-09/causes.parquet").set_index(["model", "cause"])["change"]
    for model in ("lw", "hlw"):
        old, new = (
            read_table(f"results/{name}/{model}/estimates.parquet") for name in ("2026-06", "2026-09")
        )
        assert (str(old.index[-1]), str(new.index[-1])) == ("2026Q1", "2026Q2")
        change = new["rstar_one_sided"].iloc[-1] - old["rstar_one_sided"].iloc[-1]
        assert change > 0.05
        assert causes[model].sum() == pytest.approx(change)
        assert causes[model].abs().idxmax() == "new_quarters"
        assert causes[model].drop(["new_quarters", "parameters"]).abs().sum() < 1e-6
    assert "new quarter" in Path("results/2026-09/report.html").read_text(encoding="utf-8")
