"""The brief's two tables, as text: the stance under each measure of inflation, and the models."""

from typing import NamedTuple

from rstar.analysis.brief import BEFORE_PANDEMIC, Brief
from rstar.analysis.headlines import Headline
from rstar.analysis.policy.stance import StanceRow
from rstar.core.labels import number, signed, span, when
from rstar.publish.brief.policy_text import chance


class Column(NamedTuple):
    heading: str
    cells: list[str]
    group: str = ""
    """The heading that it shares with its neighbours."""


def stance_table(brief: Brief) -> list[Column]:
    """The models' own measures of expected inflation share one row, which gives their range."""
    groups: dict[str, list[StanceRow]] = {}
    for row in brief.stance_rows:
        groups.setdefault(_measure(row, brief), []).append(row)
    if not groups:
        return []
    inflation, real, neutral, chances = zip(*map(_stance_cells, groups.values()), strict=True)
    columns = [
        Column("If inflation is measured by", list(groups)),
        Column("Inflation", list(inflation)),
        Column(f"Real {brief.rate_name}", list(real)),
        Column(f"Neutral {brief.rate_name}", list(neutral)),
        Column("Chance that policy is restrictive", list(chances)),
    ]
    return [column for column in columns if any(column.cells)]


def model_table(brief: Brief) -> list[Column]:
    """A row for each of `brief.members`. A column with no figure is left out."""
    members = brief.members
    moves, checks = list(map(brief.moves, members)), list(map(brief.comparison, members))
    latest, change, check = "Our latest estimate", "Change since", "Do we match the bank?"
    columns = [
        Column("r*", [number(each.value) for each in members], latest),
        Column("Band", [span(*each.band) if each.band else "" for each in members], latest),
        Column("Date", [when(each.date) for each in members], latest),
        Column("Last edition", [_change(each.previous_edition) for each in moves], change),
        Column("A year ago", [_change(each.year_ago) for each in moves], change),
        Column(str(BEFORE_PANDEMIC), [_change(each.before_pandemic) for each in moves], change),
        Column("Date", [when(each.date) if each else "" for each in checks], check),
        Column("Ours", [number(each.ours) if each else "" for each in checks], check),
        Column("Bank's", [number(each.theirs) if each else "" for each in checks], check),
    ]
    return [column for column in columns if any(column.cells)]


def byline(brief: Brief, headline: Headline) -> str:
    """Whose model it is, unless its title says so."""
    bank = brief.bank(headline)
    return "" if bank in headline.model.title else bank


def _measure(row: StanceRow, brief: Brief) -> str:
    if row.key == "target":
        return "The inflation target"
    if row.key == "current" and row.deflator.date:
        return f"Current inflation, year to {when(row.deflator.date)}"
    return "The model's own measure" if len(brief.members) == 1 else "Each model's own measure"


def _stance_cells(rows: list[StanceRow]) -> tuple[str, str, str, str]:
    inflation, real = [row.deflator.value for row in rows], [row.real_rate for row in rows]
    neutral = [end for row in rows for end in row.neutral]
    chances = sorted(row.probability_restrictive for row in rows if row.probability_restrictive is not None)
    return (
        f"{inflation[0]:g}" if _is_finer_target(rows[0]) else span(min(inflation), max(inflation)),
        span(min(real), max(real)),
        span(min(neutral), max(neutral)),
        " to ".join(dict.fromkeys(f"{chance(each)}%" for each in chances[:1] + chances[-1:])),
    )


def _is_finer_target(row: StanceRow) -> bool:
    """A target such as 2.25 is exact, so it is not rounded."""
    return row.key == "target" and round(row.deflator.value, 1) != row.deflator.value


def _change(value: float | None) -> str:
    return "" if value is None else signed(value)
