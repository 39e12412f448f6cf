"""The rows and columns of a user's table that a model is estimated on."""

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import warning
from rstar.settings.tvp_var import TvpVarSettings

LEVEL_OF = {"inflation": "price_level", "gdp_growth": "gdp_level"}
"""Optional columns that a growth rate comes from. After a hole, they tell the growth across it."""
SOURCE_OF = {**LEVEL_OF, "real_rate": "interest_rate"}
"""The optional column from which each variable's missing values may follow."""
MIN_DATES = 10


def select(data: pd.DataFrame, settings: TvpVarSettings) -> pd.DataFrame:
    """The sample, with NaN where a release is missing. `attrs` has notes and warnings."""
    table = _checked(data, settings)
    notes, warnings = list(data.attrs.get("notes", [])), list(data.attrs.get("warnings", []))
    variables = list(settings.variables)
    lost = int(bool(settings.differenced))

    start = pd.Period(settings.sample_start) - lost if settings.sample_start else None
    table = table.loc[start : pd.Period(settings.sample_end) if settings.sample_end else None]
    complete = table.dropna(subset=variables).index
    if complete.empty:
        raise InputError(f"No period from sample_start to sample_end has all of {', '.join(variables)}.")
    if start and complete[0] > start:
        late = " and ".join(name for name in variables if pd.isna(table[name].get(complete[0] - 1)))
        warnings.append(
            warning(
                "short_start",
                f"The data allow a start in {complete[0] + lost}, not in {settings.sample_start} as "
                "sample_start asks. The training sample, and so the prior, moves with it.",
                f"Supply earlier values of {late}, or move sample_start.",
            )
        )
    if (
        "interest_rate" not in variables
        and "interest_rate" in table
        and not _defines_real_rate(table, settings)
    ):
        if table.loc[complete[0] :, variables].isna().any(axis=None):
            notes.append(
                "real_rate is not interest_rate less expected inflation, so a missing real_rate is not "
                "calculated from those columns."
            )
        table = table.drop(columns="interest_rate")

    end = latest = table.dropna(how="all").index[-1]
    if not settings.imputation.fill_end and complete[-1] < latest:
        end = complete[-1]
        notes.append(f"The sample ends in {end}, the last period with every release.")
    if settings.sample_end and latest < pd.Period(settings.sample_end):
        warnings.append(warning("no_effect", f"The data end in {latest}, before sample_end."))

    table = table.loc[complete[0] : end]
    if len(table) < (needed := settings.rows_before_estimates + MIN_DATES):
        raise InputError(
            f"The sample has {len(table)} periods ({complete[0]} to {end}), and needs {needed}: the lags, "
            f"the training sample and {MIN_DATES} more. Give more data, or lower training_periods or lags."
        )
    table.attrs = {"notes": notes, "warnings": warnings}
    return table


def _checked(data: pd.DataFrame, settings: TvpVarSettings) -> pd.DataFrame:
    frequency = "M" if settings.frequency == "monthly" else "Q-DEC"
    if not isinstance(data.index, pd.PeriodIndex):
        raise InputError(f"The data need a PeriodIndex: try data.to_period('{frequency[0]}').")
    if data.index.freqstr != frequency:
        raise InputError(
            f"The model is {settings.frequency}, but the data have frequency {data.index.freqstr}."
        )
    if absent := [name for name in settings.variables if name not in data]:
        raise InputError(f"The data have no column {' or '.join(absent)}.")
    if data.empty:
        raise InputError("The data have no rows.")
    if data.index.has_duplicates:
        raise InputError(f"The data have two rows for {data.index[data.index.duplicated()][0]}.")

    names = [*settings.variables, *(SOURCE_OF[name] for name in settings.variables if name in SOURCE_OF)]
    table = data[[name for name in dict.fromkeys(names) if name in data]]
    numbers = table.apply(pd.to_numeric, errors="coerce").astype(float)
    for name in table:
        if (bad := table[name].notna() & ~np.isfinite(numbers[name])).any():
            raise InputError(f"{name} is {table[name][bad].iloc[0]} in {bad.idxmax()}, not a finite number.")
    return numbers.reindex(pd.period_range(data.index.min(), data.index.max(), name="date"))


def _defines_real_rate(table: pd.DataFrame, settings: TvpVarSettings) -> bool:
    """Whether the table's real rate is what `settings` would make it, up to rounding."""
    if "inflation" not in table:
        return False
    expected = table["inflation"].rolling(settings.expectation_periods).mean()
    gap = table["interest_rate"] - expected.shift(settings.expectation_lag) - table["real_rate"]
    return bool(gap.abs().max() < 0.02)
