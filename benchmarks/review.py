"""How often the review holds an honest quarter, and how large a slip passes it unseen.

Each quarter from 1996 is reviewed after the one before, with the GDP and prices of the first real-time
vintage that has it. Monthly series are today's. LW and HLW are estimated each time. A VAR takes too long, so
Kansas City's published series stands for its estimates, and only its inputs are put to the test. The
stance, a rule on each gap and the outside measures are reviewed too, with today's values up to the day.
"""

import shutil
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import numpy as np
import pandas as pd
from common import SHARED, show

from rstar.analysis.brief import Brief
from rstar.analysis.policy.conditions import conditions
from rstar.analysis.policy.outside import outside_measures
from rstar.analysis.policy.rules import prescriptions
from rstar.analysis.results import ModelResults
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.table import review
from rstar.core.diagnostics import Diagnostics
from rstar.core.findings import holds
from rstar.core.storage import write_table
from rstar.data.inputs import lw as lw_inputs
from rstar.data.inputs import tvp_var as var_inputs
from rstar.data.inputs.expectations import projected_inflation, recent_inflation
from rstar.data.inputs.transforms import growth
from rstar.data.sources.loading import load_source
from rstar.data.sources.readers.measures import read_measure
from rstar.data.sources.readers.philadelphia import read_real_time
from rstar.data.sources.readers.var_estimates import read_kansas_city
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.settings.config import load_config, parse_config, resolved

POLICY = {
    "rules": {"output": {"gap_weight": 1}, "unemployment": {"gap_weight": 1, "gap": "unemployment"}},
    "outside": {"own": {"file": str(SHARED / "user-files/other-measures/DKW_5f5_monthly.csv")}},
}
CONFIG = parse_config(resolved(load_config()) | {"policy": POLICY})
QUARTERS = pd.period_range("1996Q1", "2025Q4", freq="Q")
MONTHS_AHEAD = {"GDPC1": 0, "PCEPILFE": 1, "FEDFUNDS": 1, "UNRATE": 1}
"""How far past the quarter each series reaches by the end of the second month of the next."""
SLIPS = {"GDPC1": 25, "PCEPILFE": 0.1, "FEDFUNDS": 0.1, "UNRATE": 0.1}
"""The steps by which the newest value is put wrong."""


class Reviewed(NamedTuple):
    models: dict
    parts: dict
    """The tables on policy, and the findings."""


class Replay:
    def __init__(self, folder):
        self.folder, vintage = folder, with_outside_measures(folder / "2026-06")
        names = [
            *MONTHS_AHEAD,
            "GDPPOT",
            "NROU",
            "PCECTPI",
            "INTDSRUSM193N",
            "nyfed_lw",
            "frbus_data",
            "oxcgrt",
        ]
        self.series = {name: load_source(vintage, name) for name in names}
        self.vintage = self.with_series(vintage, self.series)
        self.kansas_city = read_kansas_city(vintage.path("kansas_city"))
        files = SHARED / "user-files/philadelphia_fed"
        self.known = [read_real_time(files / f"{name}QvQd.xlsx", name) for name in ("ROUTPUT", "PCONX")]

    def with_series(self, vintage, tables):
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        for name, table in tables.items():
            write_table(table, folder / name)
        return replace(vintage, stored={**vintage.stored, **{name: folder / name for name in tables}})

    def as_known(self, quarter):
        """The vintage just after the quarter's GDP came out, and its GDP growth and inflation by quarter."""
        gdp, last = self.known[0], quarter.asfreq("M", "end")
        first = gdp.loc[quarter].first_valid_index() if quarter in gdp.index else None
        rates = [growth(table[first]).dropna() for table in self.known if first in table]
        cut = {name: self.series[name][: (last + ahead).end_time] for name, ahead in MONTHS_AHEAD.items()}
        return replace(self.with_series(self.vintage, cut), date=(last + 2).end_time.date()), rates

    def was_kept_back(self, quarter):
        """Whether a shutdown delayed its GDP past the middle of the next quarter."""
        return pd.isna(self.known[0][quarter + 1].get(quarter))

    def models(self, vintage, rates=()):
        folder, found = Path(tempfile.mkdtemp(dir=self.folder)), {}
        for name in ("lw", "hlw", "kansas_city"):
            model = found[name] = ModelResults(name, CONFIG.models[name], folder / name)
            if name == "kansas_city":
                inputs = var_inputs.build(vintage, model.settings)
                estimates, diagnostics = self.kansas_city[: inputs.index[-1]], Diagnostics()
                estimates = estimates.reindex(pd.period_range(estimates.index[0], inputs.index[-1])).ffill()
            else:
                inputs = unrevised(lw_inputs.build(vintage, model.settings), rates, model.settings.is_hlw)
                result = lw.estimate(inputs, model.settings.model_copy(update={"draws": 0}))
                estimates, diagnostics = result.estimates, result.diagnostics
            write_table(inputs, model.folder / "inputs.parquet")
            write_table(estimates, model.folder / "estimates.parquet")
            diagnostics.save(model.folder / "diagnostics.json")
        return found


def with_outside_measures(folder):
    for name in ("2026-06", "2026-06-more"):
        for file in filter(Path.is_file, (source := SHARED / "vintages" / name).rglob("*")):
            (copy := folder / file.relative_to(source)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    return Vintage.open(folder)


def unrevised(inputs, rates, is_hlw):
    """Today's inputs, with the GDP growth and inflation of the day wherever those are on record."""
    table = inputs.copy()
    if rates:
        today = 400 * inputs["log_gdp"].diff()
        table["log_gdp"] = 9 + rates[0].reindex(table.index).fillna(today).fillna(0).cumsum() / 400
    if rates[1:]:
        table["inflation"] = rates[1].reindex(table.index).fillna(inputs["inflation"])
        expected = (recent_inflation if is_hlw else projected_inflation)(table["inflation"])
        table["expected_inflation"] = expected.reindex(table.index).fillna(inputs["expected_inflation"])
    return table


def reviewed(vintage, models, previous=None, outside=False):
    target = CONFIG.headline.inflation_target
    rstars = {
        each.model.name: each.path["value"] for each in Brief.unpublished(models, CONFIG.headline).members
    }
    parts = {
        "conditions": conditions(vintage),
        "policy_rules": prescriptions(vintage, CONFIG.policy.rules, rstars, {}, target),
    }
    if outside:
        parts["outside"] = outside_measures(vintage, CONFIG.policy.outside, target)
    earlier = {}
    if previous:
        earlier = {
            "previous": previous.models,
            "previous_parts": previous.parts,
            "previous_config": resolved(CONFIG),
        }
    findings = review(ReviewInputs(models=models, vintage=vintage, config=CONFIG, parts=parts, **earlier))
    return Reviewed(models, parts | {"findings": findings})


def honest_quarters(replay):
    """The findings of each quarter."""
    tables, previous = {}, None
    for quarter in (QUARTERS[0] - 1, *QUARTERS):
        vintage, rates = replay.as_known(quarter)
        previous = reviewed(vintage, replay.models(vintage, rates), previous, outside=True)
        tables[quarter] = previous.parts["findings"]
    return {quarter: tables[quarter] for quarter in QUARTERS}


def show_share(what, tables, target=None):
    held = {quarter: table for quarter, table in tables.items() if holds(table)}
    named = (
        f"{quarter} {' and '.join(table['code'][table['severity'] == 'hold'].unique())}"
        for quarter, table in held.items()
    )
    detail = ", ".join([f"{len(held)} of {len(tables)}", *named])
    show(f"Honest quarters held, {what}", 100 * len(held) / len(tables), "%", target, detail)


def show_doubts(tables):
    """The warnings on a rule's inputs or an outside measure."""
    doubts = {quarter: table.query("code == 'doubtful_data'")["subject"] for quarter, table in tables.items()}
    named = [f"{quarter} {' and '.join(subjects)}" for quarter, subjects in doubts.items() if len(subjects)]
    detail = ", ".join([f"{len(named)} of {len(tables)}", *named])
    show(
        "Honest quarters with a warning on a rule or a measure",
        100 * len(named) / len(tables),
        "%",
        None,
        detail,
    )


def unseen_slips(replay):
    """In the newest value of the June 2026 vintage, after an edition that ended in 2025Q4."""
    before = replay.as_known(QUARTERS[-1])[0]
    previous, clean = reviewed(before, replay.models(before)), replay.models(replay.vintage)
    for name, step in SLIPS.items():
        reach, moves = [], [0.0]
        for sign in (-1, 1):
            for size in sign * step * np.arange(1, 100):
                table = replay.series[name].copy()
                table.iloc[-1] += size
                vintage = replay.with_series(replay.vintage, {name: table})
                if holds(reviewed(vintage, models := replay.models(vintage), previous).parts["findings"]):
                    break
                moves += [abs(latest(models[each]) - latest(clean[each])) for each in ("lw", "hlw")]
            reach.append(size - sign * step)
        show(f"Most that an unseen slip in {name} moves LW or HLW", max(moves), "points", None,
             f"slips from {reach[0]:+.4g} to {reach[1]:+.4g} pass")  # fmt: skip


def latest(model):
    return model.estimates["rstar_one_sided"].iloc[-1]


# The daily files are too slow to read 120 times.
@patch("rstar.analysis.policy.outside.read_measure", cache(read_measure))
def main():
    with tempfile.TemporaryDirectory() as folder:
        replay = Replay(Path(folder))
        tables = honest_quarters(replay)
        crises = {quarter for quarter in tables if quarter.year == 2020 or str(quarter) == "2008Q4"}
        calm = {quarter: table for quarter, table in tables.items() if quarter not in crises}
        show_share(
            "even years, on which the thresholds were set", {q: calm[q] for q in calm if q.year % 2 == 0}
        )
        show_share("odd years", {q: calm[q] for q in calm if q.year % 2}, target=5)
        show_share("all but 2008Q4 and 2020", calm, target=5)
        kept_back = set(filter(replay.was_kept_back, calm))
        held = kept_back | {quarter for quarter in calm if holds(calm[quarter])}
        detail = (
            f"{len(held)} of {len(calm)}: GDP was not yet out for {', '.join(map(str, sorted(kept_back)))}"
        )
        show(
            "The same if each is run on a fixed day, in mid-quarter",
            100 * len(held) / len(calm),
            "%",
            5,
            detail,
        )
        show_share("2008Q4 and 2020", {q: tables[q] for q in sorted(crises)})
        show_doubts(calm)
        unseen_slips(replay)


if __name__ == "__main__":
    main()
