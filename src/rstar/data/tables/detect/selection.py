"""Selects a column for each need by its heading, economy and values, and records what stays unclear."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import permutations, product

from rstar.core.errors import InputError
from rstar.data.tables.column import quoted_list
from rstar.data.tables.detect import forms, roles, scoring
from rstar.data.tables.detect.candidates import LETTERS, Candidate, cost_as, data_columns
from rstar.data.tables.detect.scoring import GDP, PRICES, RATE
from rstar.data.tables.detect.sheets import Need, Sheet
from rstar.data.tables.detect.vocabulary import BANKS_RATES
from rstar.data.tables.grid import excerpt, without_footnote

_KINDS = {"log_gdp": GDP, "gdp_growth": GDP, "inflation": PRICES, "interest_rate": RATE}
_UNLIKELY = 12.0
"""The cost above which a column's values are not those of a role."""
_SHOWN = 4
_ABROAD, _EURO_AREA = "the rest of the world", "the euro area"
_MAX_MEAN_GAP = {RATE: 0.75, PRICES: 1.25}
"""The mean gap, in points, beyond which two short rates, or rates of inflation, may be of two economies."""


def kind_of(need: Need) -> str | None:
    """The kind of series whose values can be scored: GDP, prices or the rate. None for any other."""
    return need[-1] if need[-1] in _KINDS.values() else _KINDS.get(need[-1])


@dataclass
class Selection:
    columns: dict[Need, Candidate] = field(default_factory=dict)
    """The column for each need. Where that is unclear, it is the likeliest one."""
    others: dict[Need, list[Candidate]] = field(default_factory=dict)
    """The other columns whose headings fit each need."""
    missing: dict[Need, str] = field(default_factory=dict)
    open: dict[Need, str] = field(default_factory=dict)
    """For each unclear need, its line of the error message. `missing` has the same for absent ones."""
    proposed: set[Need] = field(default_factory=set)
    """The missing needs for which the values suggest a column."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def select_columns(
    sheets: Sequence[Sheet],
    everywhere: Sequence[Sheet],
    required: Sequence[Need],
    optional: Sequence[Need],
    chosen: Mapping[str, str],
) -> Selection:
    """A column from `sheets` for each need. For a missing one, the candidates come from `everywhere`."""
    choice = Selection()
    fits = {need: _fitting(sheets, need, chosen, need in required) for need in (*required, *optional)}
    _drop_nominal_gdp(choice, fits)
    # A table that has both CPI and US CPI is not of the US.
    partly_labelled = (found for found in fits.values() if not all(each.economy for each in found))
    abroad = {_ABROAD, *(each.economy for found in partly_labelled for each in found)}
    for need in sorted(fits, key=lambda need: kind_of(need) != GDP):
        # A VAR may need one series twice, as for itself and for its real rate.
        if fits[need] and all(fits[need][0].role != each.role for each in choice.columns.values()):
            _pick(choice, need, fits[need], fits[need][0].role in chosen, abroad)
    _flag_foreign_series(choice, fits, chosen)
    for need in required:
        if not fits[need] and not any(need[-1] == each[-1] for each in choice.missing):
            choice.missing[need] = _describe_missing(need, chosen)
    _propose(choice, everywhere)
    return choice


def _pick(
    choice: Selection, need: Need, found: list[Candidate], is_chosen: bool, abroad: Collection[str | None]
) -> None:
    """Take the best column that fits a need, and record any ambiguity. GDP is always picked first."""
    kind, picked = kind_of(need), {kind_of(each): column for each, column in choice.columns.items()}
    home = picked[GDP].origin if GDP in picked else None
    own = found if is_chosen or kind not in (PRICES, RATE) else _of_same_economy(found, kind, home, abroad)
    best, *equals = _best(own or found, need, kind, home)
    foreign = [
        each for each in found if each.economy != best.economy and each.is_stand_in <= best.is_stand_in
    ]
    is_home_open = bool(best.economy) if kind == GDP else any(kind_of(each) == GDP for each in choice.open)
    if not own:
        choice.missing[need] = f"{best.role}: {excerpt(best.heading, 60)} is of {best.origin}, and GDP is not"
    elif equals or (foreign and is_home_open):
        rivals = list(dict.fromkeys([best, *equals, *foreign]))
        rivals.sort(key=lambda each: kind == GDP and bool(each.economy))
        best, names = rivals[0], quoted_list([each.heading for each in rivals], length=150)
        choice.open[need] = f"several columns could be {best.role}: {names}"
    elif GDP in picked and kind in (PRICES, RATE):
        _check_economy(choice, best, picked[GDP] if home else picked.get(PRICES, picked[GDP]), kind)
    choice.columns[need] = best
    choice.others[need] = [each for each in found if each != best]


def _fitting(
    sheets: Sequence[Sheet], need: Need, chosen: Collection[str], is_required: bool
) -> list[Candidate]:
    """The columns whose headings fit a need, the best first, on the sheet that has the best."""
    named = [role for role in need if role in chosen]
    found: dict[tuple[Sheet, int], Candidate] = {}
    for sheet in sheets:
        # Beside prepared inputs, a level that the model can do without is not meant for it.
        for role in named or (need if is_required or not sheet.is_prepared else need[:1]):
            for place, rank in sheet.fitting.get(role, {}).items():
                column = Candidate(sheet, place, role, rank)
                # `oil` or `imports` could be a level or a volume, unless it often falls below zero.
                if (
                    is_required
                    or not column.is_stand_in
                    or (sheet.is_prepared and _is_often_negative(column))
                ):
                    earlier = found.get((sheet, place), column)
                    found[sheet, place] = min(earlier, column, key=lambda each: _order(each, need))
    ranked = sorted(found.values(), key=lambda each: _order(each, need))
    return [each for each in ranked if each.sheet is ranked[0].sheet]


def _is_often_negative(column: Candidate) -> bool:
    with suppress(InputError):
        return (column.values < 0).mean() > 0.1
    return False


def _order(column: Candidate, need: Need) -> tuple[bool, bool, int, int]:
    # `inflation2` may be a second measure, or a lag, and not a heading with a footnote.
    is_numbered = " " not in column.heading and without_footnote(column.heading) != column.heading
    return column.is_stand_in, is_numbered, need.index(column.role), column.rank


def _of_same_economy(
    found: list[Candidate], kind: str, home: str | None, abroad: Collection[str | None]
) -> list[Candidate]:
    """The columns that may be of the economy whose GDP is read."""
    own = [each for each in found if each.origin in (home, None) or not (home or each.origin in abroad)]
    # The euro area's rate is its members' too.
    return own or [each for each in found if kind == RATE and each.origin == _EURO_AREA]


def _best(found: list[Candidate], need: Need, kind: str | None, home: str | None) -> list[Candidate]:
    """The first column, and those with equally good headings that their values do not rule out."""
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
    return [best[0], *(each for each in best[1:] if not _are_same_series(best[0], each, kind))]


def _are_same_series(one: Candidate, other: Candidate, kind: str) -> bool:
    """Whether two columns are the same series, perhaps in other units or with another base year."""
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


def _drop_nominal_gdp(choice: Selection, fits: dict[Need, list[Candidate]]) -> None:
    """Of two columns for GDP, one that outgrows the other by inflation is nominal."""
    prices = next((found[0] for need, found in fits.items() if found and kind_of(need) == PRICES), None)
    for need, found in fits.items():
        if prices and kind_of(need) == GDP and len(found) > 1:
            inflation, growth = prices.yearly(PRICES), {each: each.yearly(GDP) for each in found[:_SHOWN]}
            for one, other in permutations(growth, 2):
                if {one, other} <= set(found) and scoring.is_nominal(growth[one], growth[other], inflation):
                    found.remove(one)
                    choice.notes.append(
                        f"'{one.heading}' outgrows '{other.heading}' by inflation, so is taken as nominal."
                    )


def _flag_foreign_series(
    choice: Selection, fits: Mapping[Need, list[Candidate]], chosen: Collection[str]
) -> None:
    """Ask before pairing GDP of no named economy with, say, US CPI, if another column is far from it."""
    picked = {need: column for need, column in choice.columns.items() if kind_of(need)}
    if any(column.origin for need, column in picked.items() if kind_of(need) == GDP):
        return
    gaps: dict[Need, dict[Candidate, float]] = {}
    for need, column in picked.items():
        kind = str(kind_of(need))
        if column.origin and column.role not in chosen and need not in choice.missing:
            path = column.yearly(kind)
            gaps[need] = {
                each: scoring.distance(path, each.yearly(kind)) / _MAX_MEAN_GAP[kind]
                for each in (*fits[need], *_with_symbol_heading(column.sheet, kind))
                if not (each.origin or roles.has_words(each.heading, BANKS_RATES))
            }
    # Rates tell economies apart better than prices do, so they are considered last, and decide.
    needs = sorted(gaps, key=lambda need: kind_of(need) == RATE)
    is_abroad = {picked[need].origin: any(gap > 1 for gap in gaps[need].values()) for need in needs}
    for need in gaps:
        if gaps[need] and is_abroad[(column := picked[need]).origin]:
            names = quoted_list([each.heading for each in (*gaps[need], column)], length=150)
            choice.columns[need] = own = next(iter(gaps[need]))
            choice.others[need] = [each for each in fits[need] if each != own]
            choice.open[need] = (
                f"several columns could be {own.role}: {names}. "
                f"The last is of {column.origin}, and GDP may not be"
            )


def _with_symbol_heading(sheet: Sheet, kind: str) -> list[Candidate]:
    """The columns with a name such as p or i, and values to match. A real rate falls well below zero."""
    named = (Candidate(sheet, place, kind) for place in data_columns(sheet))
    return [
        each
        for each in named
        if roles.has_words(each.heading, f"^({LETTERS[kind].replace(' ', '|')})$")
        and cost_as(each, kind) < scoring.CLEAR_LEAD
        and (kind != RATE or each.values.min() > -1)
    ]


def _check_economy(choice: Selection, column: Candidate, beside: Candidate, kind: str) -> None:
    """Warn if a column's economy is not known to be that of the column `beside` it."""
    if column.origin in (beside.origin, None):
        return
    opening = f"'{column.heading}' is of {column.origin}"
    if beside.origin and not (kind == RATE and column.origin == _EURO_AREA):
        choice.warnings.append(
            f"{opening}, and '{beside.heading}' of {beside.origin}. Check that this is meant."
        )
    elif column.economy:
        choice.notes.append(f"{opening}, and is taken to go with '{beside.heading}'.")


def _describe_missing(need: Need, chosen: Mapping[str, str]) -> str:
    *prepared, role = need
    if named := next((each for each in need if each in chosen), None):
        return f"{named}: no column is headed '{chosen[named]}'"
    example = f", under a heading such as '{roles.EXAMPLES[role]}'" if role in roles.EXAMPLES else ""
    return f"{role}{example}{''.join(f'; or {other}' for other in prepared)}"


def _propose(choice: Selection, sheets: Sequence[Sheet]) -> None:
    """For the missing needs, find the columns whose values suit them, and give each a different one."""
    taken = {(each.sheet, each.place) for need, each in choice.columns.items() if need not in choice.missing}
    likely = {}
    for need in choice.missing:
        if kind := kind_of(need):
            free = [
                Candidate(sheet, place, need[-1])
                for sheet in sheets
                for place in data_columns(sheet)
                if (sheet, place) not in taken
            ]
            costs = {column: cost for column in free if (cost := cost_as(column, kind)) < _UNLIKELY}
            near = min(costs.values(), default=0) + 2 * scoring.CLEAR_LEAD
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
