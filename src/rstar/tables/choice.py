"""Which column meets each need: by its heading, its economy and its values. What stays open is a doubt."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from math import inf

import pandas as pd

from rstar.errors import InputError
from rstar.tables import evidence, forms, roles
from rstar.tables.column import listing
from rstar.tables.evidence import GDP, PRICES, RATE
from rstar.tables.grid import excerpt, key, without_footnote
from rstar.tables.prepared import can_be_log_gdp
from rstar.tables.sheets import Need, Sheet
from rstar.tables.table import Table

_KINDS = {"log_gdp": GDP, "gdp_growth": GDP, "inflation": PRICES, "interest_rate": RATE}
_UNLIKELY = 12.0
"""The cost above which a column's values are not those of a role."""
_SHOWN = 4
_USUAL_LETTERS = {GDP: r"l?[yq]\w? lny", PRICES: r"l?p\w? pie lnp", RATE: r"[ir]\w? \w*rate"}
_OTHER_THINGS = r"""
    unemp\w* employ\w* exchange fx wage\w* population money credit debt consumption investment hours export\w*
    import\w* oil house housing stock long 10_y\w* nominal_gdp potential gap"""
_ABROAD, _EURO_AREA = "the rest of the world", "the euro area"
_OTHER_RATE = 0.75
"""The mean gap, in points, beyond which two short rates are hardly of one economy."""


def kind_of(need: Need) -> str | None:
    """GDP, prices or the rate, whose values can be judged. None for any other series."""
    return need[-1] if need[-1] in _KINDS.values() else _KINDS.get(need[-1])


@dataclass(frozen=True)
class Column:
    """A column, taken for a role."""

    sheet: Sheet
    place: int
    role: str
    rank: int = roles.STAND_IN

    @property
    def heading(self) -> str:
        return self.sheet.titles[self.place]

    @property
    def table(self) -> Table:
        return self.sheet.table(self.place, self.role in (GDP, PRICES) and not self._is_like_new_yorks)

    @property
    def values(self) -> pd.Series:
        return self.table.frame[self.heading]

    @property
    def economy(self) -> str | None:
        return roles.economy(self.heading)

    @property
    def _is_like_new_yorks(self) -> bool:
        """In a table like the New York Fed's, `gdp` is a logarithm."""
        return self.sheet.is_prepared and key(self.heading) == "gdp"

    def costs(self, kind: str) -> evidence.Costs:
        """Of each form, by the heading."""
        role = "log_gdp" if self._is_like_new_yorks and can_be_log_gdp(self.values.dropna()) else self.role
        return evidence.by_heading(kind, role, self.heading, self.values, self.table.is_percent)

    def resemblance(self, kind: str | None) -> tuple[float, str]:
        with suppress(InputError):
            return evidence.resemblance(kind, self.values, self.costs(kind)) if kind else (0.0, "level")
        return inf, "level"

    def sketch(self) -> str:
        """Its heading, and where its values lie."""
        with suppress(InputError):
            low, high = (
                f"{value:,.{0 if abs(value) >= 100 else 2}f}" for value in self.values.agg(["min", "max"])
            )
            return f"{excerpt(self.heading, 60)} ({low} to {high})"
        return excerpt(self.heading, 60)


@dataclass
class Choice:
    columns: dict[Need, Column] = field(default_factory=dict)
    """For a need in doubt, the likeliest."""
    others: dict[Need, list[Column]] = field(default_factory=dict)
    """Those whose headings fit too."""
    missing: dict[Need, str] = field(default_factory=dict)
    open: dict[Need, str] = field(default_factory=dict)
    """These and the missing have a line of the message each."""
    proposed: set[Need] = field(default_factory=set)
    """The missing needs for which the values suggest a column."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def choose(
    sheets: Sequence[Sheet],
    everywhere: Sequence[Sheet],
    required: Sequence[Need],
    optional: Sequence[Need],
    chosen: Mapping[str, str],
) -> Choice:
    """A column from `sheets` for each need. For a missing one, the candidates come from `everywhere`."""
    choice = Choice()
    fits = {need: _fitting(sheets, need, chosen, need in required) for need in (*required, *optional)}
    gdp = next((fits[need] for need in fits if kind_of(need) == GDP), [])
    home = roles.economy(gdp[0].heading, by_series=True) if gdp else None
    # A table that has both CPI and US CPI is not of the US.
    abroad = {_ABROAD} | {
        each.economy for found in fits.values() if any(not each.economy for each in found) for each in found
    } - {home, None}
    for need, found in fits.items():
        # A VAR may need one series twice, as for itself and for its real rate.
        if not found or any(found[0].role == each.role for each in choice.columns.values()):
            continue
        kind, is_chosen = kind_of(need), found[0].role in chosen
        own = found if is_chosen or kind not in (PRICES, RATE) else _at_home(found, kind, home, abroad)
        best, *equals = _best(own or found, need, kind, home)
        if kind == GDP and best.economy and not is_chosen:
            equals += [each for each in found if each.economy != best.economy]
        is_adrift = (
            any(kind_of(each) == GDP for each in choice.open) and len({each.economy for each in found}) > 1
        )
        if not own:
            whose = f"is of {roles.economy(best.heading, by_series=True)}, and GDP is not"
            choice.missing[need] = f"{best.role}: {excerpt(best.heading, 60)} {whose}"
        elif equals or is_adrift:
            first = sorted([best, *equals], key=lambda each: bool(each.economy) * (kind == GDP))
            rivals = list(dict.fromkeys([*first, *(each for each in found if each.economy != best.economy)]))
            best = rivals[0]
            choice.open[need] = (
                f"several columns could be {best.role}: {listing([each.heading for each in rivals])}"
            )
        elif gdp and kind in (PRICES, RATE):
            choice.warnings += _of_two_economies(gdp[0], best, found, kind)
        choice.columns[need] = best
        choice.others[need] = [each for each in found if each != best]
    for need in required:
        if not fits[need] and not any(need[-1] == each[-1] for each in choice.missing):
            choice.missing[need] = _wanting(need, chosen)
    _propose(choice, everywhere)
    return choice


def _fitting(sheets: Sequence[Sheet], need: Need, chosen: Collection[str], is_required: bool) -> list[Column]:
    """The columns whose headings fit a need, the best first, on the sheet that has the best."""
    named = [role for role in need if role in chosen]
    found: dict[tuple[Sheet, int], Column] = {}
    for sheet in sheets:
        # Beside prepared inputs, a level that the model can do without is not meant for it.
        for role in named or (need if is_required or not sheet.is_prepared else need[:1]):
            for place, rank in sheet.fitting.get(role, {}).items():
                column = Column(sheet, place, role, rank)
                # `oil` or `imports` could be a level or a volume, unless it often falls below zero.
                if (
                    is_required
                    or rank < roles.STAND_IN
                    or (sheet.is_prepared and (column.values < 0).mean() > 0.1)
                ):
                    earlier = found.get((sheet, place), column)
                    found[sheet, place] = min(earlier, column, key=lambda each: _order(each, need))
    ranked = sorted(found.values(), key=lambda each: _order(each, need))
    return [each for each in ranked if each.sheet is ranked[0].sheet]


def _order(column: Column, need: Need) -> tuple[bool, bool, int, int]:
    # `inflation2` may be a second measure, or a lag, and not a heading with a footnote.
    is_numbered = " " not in column.heading and without_footnote(column.heading) != column.heading
    return column.rank >= roles.STAND_IN, is_numbered, need.index(column.role), column.rank


def _at_home(
    found: list[Column], kind: str, home: str | None, abroad: Collection[str | None]
) -> list[Column]:
    """The columns that may be of the economy whose GDP is read."""

    def is_foreign(column: Column) -> bool:
        economy = roles.economy(column.heading, by_series=True)
        if economy == _EURO_AREA and kind == RATE:  # It is its members' rate too.
            return False
        return economy not in (home, None) and (bool(home) or economy in abroad)

    return [each for each in found if not is_foreign(each)]


def _best(found: list[Column], need: Need, kind: str | None, home: str | None) -> list[Column]:
    """The first column, and its equals by heading that its values do not rule out."""
    first, *equals = (each for each in found if _order(each, need) == _order(found[0], need))
    if not equals or not kind:
        return [first, *equals]
    fits = {each: each.resemblance(kind) for each in (first, *equals)}
    best = list(fits)
    for test in (
        lambda each: kind == GDP or each.economy == home,
        lambda each: fits[each][0] < _UNLIKELY,
        lambda each: fits[each][1] not in forms.ON_THE_YEAR,
    ):
        best = list(filter(test, best)) or best
    return [best[0], *(each for each in best[1:] if not _are_twins(best[0], each, kind))]


def _are_twins(one: Column, other: Column, kind: str) -> bool:
    """Whether they are one series, if in other units or on another base year."""
    if one.economy != other.economy:
        return False
    with suppress(InputError):
        ratios = one.values / other.values
        is_same = one.values.equals(other.values)
        return is_same or (
            kind != RATE
            and one.values.index.equals(other.values.index)
            and ratios.std() < 1e-4 * ratios.mean()
        )
    return False


def _of_two_economies(gdp: Column, column: Column, found: Sequence[Column], kind: str) -> list[str]:
    home, economy = (roles.economy(each.heading, by_series=True) for each in (gdp, column))
    if economy in (home, None) or (economy == _EURO_AREA and kind == RATE):
        return []
    said = f"'{column.heading}' is of {economy}, and '{gdp.heading}' "
    if home or column.economy:
        return [f"{said}{f'of {home}' if home else 'is not said to be'}. Check that they are of one economy."]
    unmarked = [each for each in found if kind == RATE and not roles.economy(each.heading, by_series=True)]
    with suppress(InputError):
        if unmarked and (gap := evidence.distance(column.values, unmarked[0].values)) > _OTHER_RATE:
            other = unmarked[0]
            return [
                f"{said}may not be: '{other.heading}' is {gap:.1f} points away on average. If that is the "
                f'economy\'s own rate, give --column "{other.role}={other.heading}".'
            ]
    return []


def _wanting(need: Need, chosen: Mapping[str, str]) -> str:
    *prepared, role = need
    if named := next((each for each in need if each in chosen), None):
        return f"{named}: no column is headed '{chosen[named]}'"
    example = f", under a heading such as '{roles.EXAMPLES[role]}'" if role in roles.EXAMPLES else ""
    return f"{role}{example}{''.join(f'; or {other}' for other in prepared)}"


def _propose(choice: Choice, sheets: Sequence[Sheet]) -> None:
    """For the missing needs, find the columns whose values suit them, and give each a different one."""
    taken = {(each.sheet, each.place) for need, each in choice.columns.items() if need not in choice.missing}
    likely = {}
    for need in choice.missing:
        if kind := kind_of(need):
            free = [
                Column(sheet, place, need[-1])
                for sheet in sheets
                for place in dated(sheet)
                if (sheet, place) not in taken
            ]
            costs = {column: cost for column in free if (cost := cost_as(column, kind)) < _UNLIKELY}
            near = min(costs.values(), default=0) + 2 * evidence.CLEAR
            likely[need] = sorted(
                (each for each in costs.items() if each[1] < near), key=lambda each: each[1]
            )[:_SHOWN]
    likely = {need: found for need, found in likely.items() if found}
    distinct = [
        each for each in product(*likely.values()) if len({(c.sheet, c.place) for c, _ in each}) == len(each)
    ]
    best = min(distinct, key=lambda each: sum(cost for _, cost in each), default=())
    choice.columns |= {need: column for need, (column, _) in zip(likely, best, strict=False)}
    choice.proposed = set(likely) if best else set()
    for need, found in likely.items():
        ordered = sorted((column for column, _ in found), key=lambda each: each != choice.columns.get(need))
        choice.missing[need] += (
            f"\n    likely, by their values: {', '.join(each.sketch() for each in ordered)}"
        )


def dated(sheet: Sheet) -> list[int]:
    """The columns of figures, unless the sheet has no dates."""
    with suppress(InputError):
        return list(sheet.dates())
    return []


def cost_as(column: Column, kind: str) -> float:
    """The cost of its values, less a little for a name such as y, and more for the name of something else."""
    is_other = roles.says(column.heading, _OTHER_THINGS) or any(
        roles.rank(other, column.heading, stand_ins=True) is not None
        for other in {GDP, PRICES, RATE} - {kind}
    )
    by_name = 6 * is_other + 3 * bool(column.economy) - 3 * roles.says(column.heading, _USUAL_LETTERS[kind])
    return column.resemblance(kind)[0] + by_name
