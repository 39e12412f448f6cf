"""Which quarters have larger shocks: the user's windows, the workbook's, or the New York Fed's newest."""

import re
from collections.abc import Sequence

import pandas as pd

from rstar.core.findings import warning
from rstar.settings.base import chosen
from rstar.settings.lw import USUAL_WINDOWS, KappaWindow, Lw

PANDEMIC = pd.Period("2020Q2")
_USUAL = tuple(window.name for window in USUAL_WINDOWS)
_EURO_AREA_ONLY = "kappa_2023"
_NYFED_WINDOWS = (*_USUAL, _EURO_AREA_ONLY)


def choose_windows(
    settings: Lw, listed: Sequence[str] | None, dates: pd.PeriodIndex, notes: list[str], warnings: list[str]
) -> tuple[KappaWindow, ...]:
    """The windows that touch `dates`. `listed` has the names on a workbook's parameter sheet.

    Adds to `notes` or `warnings` which windows these are, and where they come from.
    """
    is_doubtful, advice = False, " Set kappa_windows to use others."
    if (own := chosen(settings.kappa_windows)) is not None:
        origin, candidates, advice = "as kappa_windows asks", own, ""
    elif listed is not None and all(re.fullmatch(r"kappa_20\d\d", name) for name in listed):
        origin, candidates = "as the workbook's parameter sheet lists", _yearly(listed)
    else:
        is_euro_area = settings.inputs.economy == "EA"
        origin, candidates = "the default", _yearly(_NYFED_WINDOWS if is_euro_area else _USUAL)
        if listed is not None:
            is_doubtful = True
            advice = f" The workbook lists {', '.join(listed)} without their dates: set kappa_windows."
        elif is_euro_area and dates[-1].year >= 2023:
            is_doubtful = True
            advice = (
                f" The New York Fed estimates {_EURO_AREA_ONLY} in its 2025Q2 release but not in that of "
                "2023Q2, and this table does not say which applies. That window can move r* by most of a "
                "point. Estimate from the workbook, or set kappa_windows."
            )

    windows = tuple(w for w in candidates if w.start <= str(dates[-1]) and w.end >= str(dates[0]))
    # Stored configs spell out the New York Fed's windows, whatever their sample.
    expected = (*windows, *_yearly(_NYFED_WINDOWS))
    if unused := ", ".join(window.name for window in own or () if window not in expected):
        warnings.append(
            warning(
                "no_effect", f"kappa_windows has no effect for {unused}, which the sample does not reach."
            )
        )
    if windows:
        spans = ", ".join(f"{window.name} ({window.start} to {window.end})" for window in windows)
        message = f"The windows of larger shocks are {spans}, {origin}."
        if is_doubtful:
            warnings.append(warning("doubtful_data", message, advice.strip()))
        else:
            notes.append(message + advice)
    elif dates[-1] >= PANDEMIC:
        message = f"The sample includes the pandemic but no window of larger shocks, {origin}."
        warnings.append(warning("fragile", message, advice.strip()))
    return windows


def _yearly(names: Sequence[str]) -> tuple[KappaWindow, ...]:
    """The New York Fed names each window after its year. That of 2020 starts with the pandemic."""
    starts = {name: f"{name[-4:]}Q{PANDEMIC.quarter if name == _USUAL[0] else 1}" for name in names}
    return tuple(KappaWindow(name=name, start=start, end=f"{name[-4:]}Q4") for name, start in starts.items())
