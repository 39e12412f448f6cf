"""How often the review holds an honest quarter of another economy, and how large a slip it finds.

python benchmarks/review_economies.py [--models]

The twenty economies are taken in alphabetical order. The scaling was set on the first, third and so on, and
is measured on the others. Their data have no revisions, so the check on revisions is not measured.

The checks on the data are replayed for every quarter from 2000. With --models, both headline models are also
estimated for one quarter of each economy and for the quarter before, and the whole review is run. That takes
about 15 CPU minutes.
"""

import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np
import pandas as pd
from common import SHARED, show

from rstar.analysis.policy.conditions import conditions
from rstar.analysis.results import ModelResults
from rstar.analysis.review import scaling
from rstar.analysis.review.checks.new_data import spikes
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.series import WatchedSeries, departures
from rstar.analysis.review.table import review
from rstar.core.findings import holds
from rstar.core.storage import write_table
from rstar.data.inputs import lw as lw_inputs
from rstar.data.inputs import tvp_var as var_inputs
from rstar.data.sources.vintage import Vintage
from rstar.models import hlw_bayes, tvp_var
from rstar.settings.config import with_defaults
from rstar.settings.review import ReviewSettings

FOLDER = SHARED / "cases/economies"
COLUMNS = {"real_gdp": "Real GDP", "price_index": "CPI", "policy_rate": "Policy rate"}
CODES = sorted(path.stem for path in FOLDER.glob("*.csv"))
HALVES = {"the half on which the scaling was set": CODES[::2], "the other half": CODES[1::2]}
FEW_DRAWS = {"chains": 2, "burn_in": 100, "draws": 400, "target_mcse": None}
QUARTERS = pd.period_range("2000Q1", "2019Q4", freq="Q")


def watched(code, is_scaled=True):
    table = pd.read_csv(FOLDER / f"{code}.csv", index_col=0)
    table.index = pd.PeriodIndex(table.index, freq="Q")
    return [
        WatchedSeries(role, role, table[column], (), is_usual=False, is_scaled=is_scaled)
        for role, column in COLUMNS.items()
    ]


def held_quarters(code, is_scaled=True):
    """Whether each quarter fails a check. No check looks ahead, so all the quarters are tested at once."""
    failed = []
    for series in watched(code, is_scaled):
        jumps = departures(series)
        step, spike = (series.limits(ReviewSettings(), check, jumps.index) for check in ("step", "spike"))
        # A spike shows in the quarter after it.
        failed.append((jumps.abs() > step) | (spikes(jumps) > spike).shift(fill_value=False))
        is_same = series.levels.diff() == 0
        if series.kind.grows:
            failed.append(is_same & ~is_same.rolling(4 * scaling.YEARS).max().shift().astype(bool))
    return pd.concat(failed, axis=1).any(axis=1)[QUARTERS]


def share_held(codes, is_scaled=True):
    return 100 * np.mean([held_quarters(code, is_scaled).mean() for code in codes])


def data_checks():
    for multiple in (3.5, 4, 4.5, 5, 5.5):
        with patch.object(scaling, "MULTIPLE", multiple):
            show(f"Held in the first half, at a multiple of {multiple}", share_held(CODES[::2]), "%")
    for name, codes in HALVES.items():
        worst = max(codes, key=lambda code: share_held([code]))
        most, unscaled = share_held([worst]), share_held(codes, is_scaled=False)
        detail = f"{worst} has most, {most:.0f}%; the US thresholds would hold {unscaled:.0f}%"
        show(f"Honest quarters held by the data checks, {name}", share_held(codes), "%", 10, detail)
    for place, role in enumerate(COLUMNS):
        limits = [watched(code)[place].limits(ReviewSettings(), "step", QUARTERS).iloc[-1] for code in CODES]
        detail = f"from {min(limits):.2f} to {max(limits):.2f}"
        show(f"Median threshold on a step in {role}, in 2019Q4", np.median(limits), "points", None, detail)


def estimated(config, vintage, folder, is_baseline=False):
    models = {}
    for name, settings in config.whole_run.items():
        if settings.family == "tvp_var":
            # The review takes only the inputs and the dates from the previous edition's VAR.
            settings = settings.with_changes(sampler=FEW_DRAWS) if is_baseline else settings
            result = tvp_var.estimate(inputs := var_inputs.build(vintage, settings), settings, config.seed)
        else:
            inputs = lw_inputs.build(vintage, settings.as_lw())
            result = hlw_bayes.estimate(inputs, settings, config.seed, name)
        models[name] = model = ModelResults(name, settings, folder / name)
        write_table(inputs, model.folder / "inputs.parquet")
        write_table(result.estimates, model.folder / "estimates.parquet")
        result.diagnostics.save(model.folder / "diagnostics.json")
    return models


def whole_review(code, quarter):
    """The holds of one quarter, after an edition of the quarter before."""
    series = {role: {"file": f"{code}.csv", "column": column} for role, column in COLUMNS.items()}
    # The United States is treated as any other economy, under a code of its own.
    economy = {"code": "XUS", "name": code} if code == "US" else {"code": code}
    config = with_defaults({"economy": economy | series | {"inflation_target": 2}})
    before, now = (replace(Vintage.open(FOLDER), last_quarter=str(end)) for end in (quarter - 1, quarter))
    with TemporaryDirectory() as folder:
        evidence = ReviewInputs(
            models=estimated(config, now, Path(folder, "now")),
            previous=estimated(config, before, Path(folder, "before"), is_baseline=True),
            vintage=now,
            config=config,
            parts={"conditions": conditions(now, config.economy.inputs)},
        )
        return holds(review(evidence))


def whole_reviews():
    # Each economy has another quarter, so that the twenty cover 2015 to 2019.
    quarters = dict(zip(CODES, QUARTERS[-len(CODES) :], strict=True))
    for name, codes in HALVES.items():
        found = {code: whole_review(code, quarters[code]) for code in codes}
        held = [f"{code} {quarters[code]}: {' '.join(lines)}" for code, lines in found.items() if lines]
        show(f"Held by the whole review, {name}", 100 * len(held) / len(codes), "%", 10, "; ".join(held))


if __name__ == "__main__":
    data_checks()
    if "--models" in sys.argv:
        whole_reviews()
