"""The cells of the track record: each headline model at each origin, and on today's whole sample."""

from collections.abc import Iterable

from rstar.core.errors import InputError
from rstar.settings.config import Config
from rstar.settings.families import FAMILIES
from rstar.settings.grids import EstimationCell

_TODAYS_DRAWS = 4
"""Today's estimate enters every revision, so it gets this many times the draws of a first estimate."""


def origin_cells(config: Config, years: Iterable[int]) -> list[EstimationCell]:
    """The cell of today's estimate has the origin None."""
    models = [name for name in dict.fromkeys(config.headline.models) if name in config.models]
    if not models:
        raise InputError("The track record is of headline.models, and none of those is in the config.")
    ends = [*years, None]
    return [_cell(config, name, year) for name in models for year in ends]


def _cell(config: Config, name: str, year: int | None) -> EstimationCell:
    model, limits, origin = config.models[name], config.track_record, f"{year}Q4" if year else None
    family, values = FAMILIES[model.family], {"origin": origin}
    if not family.ending_in:
        return EstimationCell(name, values, None, f"A model of the family {family.name} has no track record.")
    if family.economy(model) != "US":
        return EstimationCell(name, values, None, "The track record is only of the United States.")
    draws = limits.draws_per_chain * (1 if year else _TODAYS_DRAWS)
    changes = {**family.with_fewer_draws(model, limits.chains, draws)}
    try:
        settings = model.with_changes(changes | {**(family.ending_in(model, year) if year else {})})
    except InputError as error:
        return EstimationCell(name, values, None, " ".join(str(error).split()))
    return EstimationCell(name, values, settings, last_quarter=origin)
