"""The forecasts behind Greenbook-consistent r*: a row for each Greenbook, and one for the user's baseline.

A row has the gap before the forecast, its horizon n of at most twelve quarters, the gap in the last of
them, and the real funds rate in each.
"""

import datetime as dt
from typing import Any

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import warning
from rstar.data.inputs.bluebook import BluebookReader
from rstar.data.inputs.staff_data import SAME_GREENBOOK, gap_revision, same_greenbook
from rstar.data.sources.readers.philadelphia import (
    read_funds_rates,
    read_gaps,
    read_meeting_names,
    read_projections,
)
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.prepared import read_prepared
from rstar.settings.bluebook import HORIZON, GreenbookSettings
from rstar.settings.replay import DAYS_TO_MEETING

# Over fewer quarters the real rate hardly moves the gap, so almost any rate would do.
SHORTEST_HORIZON = 4
Row = dict[str, Any]


def build(vintage: Vintage, settings: GreenbookSettings) -> pd.DataFrame:
    """Build the table of the staff's forecasts from a vintage, with a row for each Greenbook.

    The index is the day of publication. Your own baseline is dated at the start of its first quarter.
    """
    reader = BluebookReader(vintage, {})
    rows, sources, revision = {}, {}, None
    if not settings.baseline or all(map(vintage.has, ("greenbook_gap", "FEDFUNDS", "PCEPILFE"))):
        gaps = read_gaps(vintage.path("greenbook_gap"))
        rows, revision = _greenbooks(reader, gaps, settings), gap_revision(gaps)
        sources["Greenbooks"] = reader.labels(*filter(vintage.has, settings.needs() + settings.uses()))
    if settings.baseline:
        quarter, row = _baseline(settings.baseline, settings.baseline_start)
        rows = {day: other for day, other in rows.items() if pd.Period(day, "Q") != quarter}
        rows[quarter.start_time.date()] = row
        sources["baseline"] = settings.baseline
    if not rows:
        raise InputError(
            f"{vintage.path('greenbook_gap')} has no usable forecast. Check whether sample_end is too early."
        )
    table = pd.DataFrame(rows.values(), pd.PeriodIndex(list(rows), freq="D", name="date")).sort_index()
    table.attrs = reader.provenance(sources) | {"gap_revision": revision}
    return table


def forecast_row(
    gap: pd.Series, assumed: pd.Series | None, proxy: pd.Series, start: pd.Period, extend: bool
) -> Row:
    """A Greenbook's row, with the real rates that the staff `assumed`, or for want of them the `proxy`."""
    row = None if assumed is None else _row(gap, assumed, start)
    if row is None or row["horizon"] < SHORTEST_HORIZON:
        row = _row(gap, proxy, start, rough_proxy=True)
    if extend and SHORTEST_HORIZON <= (horizon := row["horizon"]) < HORIZON:
        row |= {f"real_rate_{k + 1}": row[f"real_rate_{horizon}"] for k in range(horizon, HORIZON)}
        row |= {"horizon": HORIZON, "final_gap": _extended_gap(gap, start)}
    return row


def _extended_gap(gap: pd.Series, start: pd.Period) -> float:
    """Past its end, the forecast keeps the pace of its last year, and stops if that closes the gap."""
    path = gap.loc[: start + HORIZON - 1].dropna()
    end, last = path.index[-1], path.iloc[-1]
    extended = last + (last - path.get(end - 4, np.nan)) / 4 * (HORIZON - 1 - (end - start).n)
    return 0.0 if extended * last <= 0 else extended


def _row(gap: pd.Series, real_rate: pd.Series, start: pd.Period, **flags: bool) -> Row:
    """The forecast from `start`, for as long as both series run without a break."""
    path = pd.DataFrame({"gap": gap, "rate": real_rate}).reindex(pd.period_range(start, periods=HORIZON))
    horizon = int(path.notna().all(axis="columns").cumprod().sum())
    return {
        "initial_gap": gap.get(start - 1, float("nan")),
        "horizon": horizon,
        "final_gap": path["gap"].iloc[horizon - 1],
        **{
            f"real_rate_{k + 1}": rate if k < horizon else float("nan") for k, rate in enumerate(path["rate"])
        },
        "rough_proxy": False,
        "from_baseline": False,
        **flags,
    }


def _baseline(path: str, first: str | None) -> tuple[pd.Period, Row]:
    table = read_prepared(path, ("output_gap", "real_rate"), frequency="Q")
    start = pd.Period(first) if first else table["real_rate"].first_valid_index()
    row = _row(table["output_gap"], table["real_rate"], start, from_baseline=True)
    if row["horizon"] < SHORTEST_HORIZON:
        raise InputError(
            f"{path} has both output_gap and real_rate for {row['horizon']} quarters from {start}. A "
            f"baseline needs at least {SHORTEST_HORIZON}, and ideally {HORIZON}."
        )
    if row["horizon"] < HORIZON and pd.isna(row["initial_gap"]):
        raise InputError(
            f"{path} forecasts only {row['horizon']} quarters from {start}, so it also needs the output_gap "
            f"of {start - 1}. Add that row with real_rate empty, or set baseline_start."
        )
    return start, row


def _greenbooks(
    reader: BluebookReader, gaps: pd.DataFrame, settings: GreenbookSettings
) -> dict[dt.date, Row]:
    assumed = assumed_real_rates(reader, list(gaps))
    actual = reader.quarterly("FEDFUNDS") - reader.core_inflation[0]
    rows = {}
    for day, gap in gaps.items():
        quarter = pd.Period(day, "Q")
        if settings.sample_end and quarter > pd.Period(settings.sample_end):
            continue
        flat = pd.Series(actual.get(quarter), gap.index, float)
        row = forecast_row(gap, assumed.get(day), flat, quarter, settings.extend_forecasts)
        if row["horizon"] < SHORTEST_HORIZON or pd.isna(row["initial_gap"]):
            message = f"The Greenbook of {day} is left out: its gap or the real rate is missing."
            reader.warnings.append(warning("incomplete", message))
        else:
            rows[day] = row
    return rows


def assumed_real_rates(reader: BluebookReader, days: list[dt.date]) -> dict[dt.date, pd.Series]:
    """The staff's funds rate less its four-quarter core inflation, for each Greenbook that has both."""
    vintage = reader.vintage
    if absent := [
        vintage.file(n) for n in ("greenbook_rates", "greenbook_projections") if not vintage.has(n)
    ]:
        reader.notes.append(
            f"The staff's real-rate paths need {' and '.join(absent)}, which the vintage lacks."
        )
        return {}
    rates_path, projections_path = vintage.path("greenbook_rates"), vintage.path("greenbook_projections")
    try:
        funds = read_funds_rates(rates_path, since=min(days))
    except InputError as error:
        # This file's layout is known only at second hand, and the labelled proxy does without it.
        reader.warnings.append(
            warning("doubtful_data", f"The staff's funds-rate assumptions are not used. {error}")
        )
        return {}
    pce, cpi = (_four_quarter_mean(read_projections(projections_path, name)) for name in ("gPPCEX", "gPCPIX"))
    names = read_meeting_names(projections_path, "gPCPIX")
    paths, on_cpi = {}, []
    for day in days:
        if not (published := same_greenbook(day, [*pce, *cpi])):
            continue
        if meeting := _meeting(reader, funds, day, names.get(published)):
            paths[day] = funds[meeting] - (pce if published in pce else cpi)[published]
            on_cpi += [] if published in pce else [day]
    if on_cpi:
        reader.notes.append(
            f"{len(on_cpi)} Greenbooks, the last of {on_cpi[-1]}, did not project core PCE prices. Their "
            "real rate uses core CPI, which rises faster, so their r* is lower than it would be in PCE "
            "terms."
        )
    return paths


def _meeting(
    reader: BluebookReader, funds: pd.DataFrame, day: dt.date, name: str | None
) -> dt.date | str | None:
    """The column of `funds` for the Greenbook of `day`, whose meeting has that name."""
    if name not in funds.columns:
        dated = (meeting for meeting in funds if isinstance(meeting, dt.date))
        return next((each for each in dated if -SAME_GREENBOOK <= each - day <= DAYS_TO_MEETING), None)
    quarter = funds.attrs["quarters"][name]
    if quarter in (pd.Period(day, "Q"), pd.Period(day + DAYS_TO_MEETING, "Q")):
        return name
    reader.warnings.append(
        warning(
            "doubtful_data",
            f"The funds-rate assumption of {name} is not used: it is for {quarter}, but the Greenbook with "
            f"that meeting's number in {reader.vintage.file('greenbook_projections')} is dated {day}.",
        )
    )
    return None


def _four_quarter_mean(inflation: pd.DataFrame) -> pd.DataFrame:
    """A past quarter that a Greenbook no longer prints is as the last Greenbook to print it had it."""
    is_past = inflation.index.asi8[:, None] < pd.PeriodIndex(list(inflation), freq="Q").asi8
    return inflation.mask(is_past, inflation.ffill(axis="columns")).rolling(4).mean()
