"""The cells of the track record: each headline model at each origin, and on today's whole sample."""

from collections.abc import Iterable, Sequence
from typing import Any

from rstar.core.errors import InputError
from rstar.settings.config import Config
from rstar.settings.families import FAMILIES
from rstar.settings.grids import EstimationCell
from rstar.settings.track_record import YEARS_AHEAD, YEARS_BEFORE, TrackRecordSettings

_TODAYS_DRAWS = 4
"""Today's estimate enters every revision, so it gets this many times the draws of a first estimate."""


def origin_years(settings: TrackRecordSettings, known: Sequence[Any]) -> range:
    """The years whose fourth quarters are the origins. `known` has the quarters that have a real rate."""
    if not len(known):
        raise InputError(
            "The track record needs the real rate, but prices and the policy rate do not overlap."
        )
    earliest, latest = (known[0] + 4 * YEARS_BEFORE - 1).year, (known[-1] + 1).year - 1 - YEARS_AHEAD
    if latest < earliest:
        raise InputError(
            f"The data are too short for a track record. It needs the real rate for {YEARS_BEFORE} years up "
            f"to a fourth quarter and for {YEARS_AHEAD} years after it, but the policy rate and prices give "
            f"it only from {known[0]} to {known[-1]}."
        )
    years = range(max(earliest, settings.first_year), min(latest, settings.last_year or latest) + 1)
    if not years:
        raise InputError(
            f"With these data, the track record's samples can end only in the years {earliest} to {latest}. "
            "Change track_record.first_year or track_record.last_year."
        )
    return years


def origin_cells(config: Config, years: Iterable[int]) -> list[EstimationCell]:
    """A cell for each headline model and year. Today's estimate has a cell too, whose origin is None."""
    models = [name for name in dict.fromkeys(config.headline.models) if name in config.models]
    if not models:
        raise InputError("The track record scores the headline.models, but none of them is in the config.")
    ends = [*years, None]
    return [_cell(config, name, year) for name in models for year in ends]


def _cell(config: Config, name: str, year: int | None) -> EstimationCell:
    model, limits, origin = config.models[name], config.track_record, f"{year}Q4" if year else None
    family, values = FAMILIES[model.family], {"origin": origin}
    if not family.ending_in:
        return EstimationCell(name, values, None, f"A model of the family {family.name} has no track record.")
    if family.economy(model) != config.economy.model_code:
        reason = f"The track record is for {config.economy.in_words}, but this model is for another economy."
        return EstimationCell(name, values, None, reason)
    draws = limits.draws_per_chain * (1 if year else _TODAYS_DRAWS)
    fewer_draws = family.with_fewer_draws(model, limits.chains, draws)
    end = family.ending_in(model, year) if year else {}
    try:
        settings = model.with_changes({**fewer_draws, **end})
    except InputError as error:
        return EstimationCell(name, values, None, " ".join(str(error).split()))
    return EstimationCell(name, values, settings, last_quarter=origin)
