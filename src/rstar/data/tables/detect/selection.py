"""Selects a column for each need by its heading, economy and values, and records what stays unclear."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import permutations

from rstar.core.errors import InputError
from rstar.data.tables.detect import forms, roles, scoring
from rstar.data.tables.detect.candidates import (
    LETTERS,
    Candidate,
    cost_as,
    names_another_series,
)
from rstar.data.tables.detect.scoring import GDP, PRICES, RATE
from rstar.data.tables.detect.sheets import Need, Sheet, data_columns
from rstar.data.tables.detect.vocabulary import BANKS_RATES, REAL
from rstar.data.tables.grid import without_footnote

_KINDS = {"log_gdp": GDP, "gdp_growth": GDP, "inflation": PRICES, "interest_rate": RATE}
_UNLIKELY = 12.0
"""The cost above which a column's values are not those of a role."""
_LIKELY = 6.0
"""The cost below which a column is proposed for a role by its values alone."""
_EQUAL, _NEAR = 0.05, 0.4
"""Gaps from deflated GDP, as shares of inflation. A CPI is only near the deflator."""
_SHOWN = 4
_WORLDWIDE = ("oil_inflation", "oil_prices")
_IN_WORDS = {GDP: "real GDP", PRICES: "price index", RATE: "interest rate"}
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

    def ask(self, need: Need, rivals: Sequence[Candidate], remark: str = "") -> None:
        """Record that a need has several candidates, and take the first for now."""
        question = f"Several columns could be {rivals[0].role}: {_labels(rivals)}.{remark}"
        self.columns[need] = rivals[0]
        self.open[need] = f"{self.open[need]}\n  {question}" if need in self.open else question

    def column_of(self, kind: str) -> Candidate | None:
        return next((each for need, each in self.columns.items() if kind_of(need) == kind), None)


def _labels(columns: Sequence[Candidate], most: int = 12) -> str:
    more = f" and {len(columns) - most} more" * (len(columns) > most)
    return ", ".join(each.label for each in columns[:most]) + more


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
    for need in [each for each in choice.columns if kind_of(each) == GDP]:
        _look_for_deflated_gdp(choice, need, everywhere, choice.columns[need].role in chosen)
    return choice


def _pick(
    choice: Selection, need: Need, found: list[Candidate], is_chosen: bool, abroad: Collection[str | None]
) -> None:
    """Take the best column for a need. The first need, which is GDP if the model has it, sets the economy."""
    first = next(iter(choice.columns), need)
    home = choice.columns.get(first)
    if home and first in choice.open:
        found = [each for each in found if each.sheet is home.sheet] or found
    own = _of_same_economy(found, home.origin, abroad) if home and not is_chosen else found
    best, *rivals = _best(own or found, need, kind_of(need), home)
    peers = [each for each in found if each.is_stand_in <= best.is_stand_in]
    if first in choice.open or (not home and best.economy):
        rivals += [each for each in peers if each.economy != best.economy]
    # A second file or sheet with GDP may be another economy's, whatever its headings.
    rivals += [each for each in peers if not home and each.sheet is not best.sheet]
    choice.columns[need], choice.others[need] = best, [each for each in found if each != best]
    if home and not own and kind_of(need):
        choice.missing[need] = f"{best.label} is of {best.origin}, and {home.label} is not."
    elif rivals:
        rivals = list(dict.fromkeys([best, *rivals]))
        choice.ask(need, sorted(rivals, key=lambda each: not home and bool(each.economy)))
    elif home and best.role not in _WORLDWIDE:
        named = (each for each in choice.columns.values() if each.origin and each != best)
        _check_economy(choice, best, next(named, home))


def _fitting(
    sheets: Sequence[Sheet], need: Need, chosen: Collection[str], is_required: bool
) -> list[Candidate]:
    """The columns whose headings fit a need, the best first. Optional ones are of one sheet."""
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
    return [each for each in ranked if is_required or each.sheet is ranked[0].sheet]


def _is_often_negative(column: Candidate) -> bool:
    with suppress(InputError):
        return (column.values < 0).mean() > 0.1
    return False


def _order(column: Candidate, need: Need) -> tuple[bool, bool, int, int]:
    # `inflation2` may be a second measure, or a lag, and not a heading with a footnote.
    is_numbered = " " not in column.heading and without_footnote(column.heading) != column.heading
    return column.is_stand_in, is_numbered, need.index(column.role), column.rank


def _of_same_economy(
    found: list[Candidate], home: str | None, abroad: Collection[str | None]
) -> list[Candidate]:
    """The columns that may be of the economy `home`, which is None if no heading names it."""
    own = [each for each in found if each.origin in (home, None) or not (home or each.origin in abroad)]
    return own or list(filter(_is_euro_rate, found))


def _is_euro_rate(column: Candidate) -> bool:
    """The euro area's rate is its members' too."""
    return column.origin == _EURO_AREA and kind_of((column.role,)) == RATE


def _best(found: list[Candidate], need: Need, kind: str | None, home: Candidate | None) -> list[Candidate]:
    """The first column, and those with equally good headings that their values do not rule out."""
    first, *equals = (each for each in found if _order(each, need) == _order(found[0], need))
    if not equals or not kind:
        return [first, *equals]
    fits = {each: each.resemblance(kind) for each in (first, *equals)}
    best = list(fits)
    for test in (
        lambda each: not home or each.economy == home.origin,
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
    """Of two columns for one economy's GDP, one that outgrows the other by inflation is nominal."""
    prices = [each for need, found in fits.items() if kind_of(need) == PRICES for each in found]
    for found in (found for need, found in fits.items() if prices and kind_of(need) == GDP):
        for one, other in permutations(found[:_SHOWN], 2):
            index = next(iter(_of_same_economy(prices, one.origin, ())), prices[0])
            is_pair = {one, other} <= set(found) and len({one.economy, other.economy} - {None}) < 2
            if is_pair and scoring.is_nominal(one.yearly(GDP), other.yearly(GDP), index.yearly(PRICES)):
                found.remove(one)
                choice.notes.append(f"{one.label} outgrows {other.label} by inflation, so it is nominal.")


def _look_for_deflated_gdp(choice: Selection, need: Need, sheets: Sequence[Sheet], is_chosen: bool) -> None:
    """A column that equals GDP divided by prices is real GDP, whatever its heading. One near it may be."""
    gdp, prices = choice.columns[need], choice.column_of(PRICES)
    if not prices or roles.has_words(gdp.heading, REAL):
        return
    gaps = {
        each: scoring.gap_from_deflated(gdp.yearly(GDP), each.yearly(GDP), prices.yearly(PRICES))
        for each in _free_columns(sheets, GDP, choice.columns.values())
        if each.economy in (gdp.economy, None) and not names_another_series(each.heading, GDP)
    }
    if not (near := sorted((each for each in gaps if gaps[each] < _NEAR), key=gaps.__getitem__)):
        return
    sign = f"{gdp.label} outgrows {near[0].label} by inflation, so it"
    if is_chosen:
        choice.warnings.append(f"{sign} may be nominal. If it is, give {near[0].option}.")
    elif gaps[near[0]] < _EQUAL and need not in choice.open and need not in choice.missing:
        choice.columns[need], choice.others[need] = near[0], []
        choice.notes.append(f"{sign} is nominal.")
    else:
        choice.ask(need, [*near, gdp], f" {sign} may be nominal.")


def _free_columns(sheets: Sequence[Sheet], role: str, taken: Iterable[Candidate]) -> list[Candidate]:
    places = {(each.sheet, each.place) for each in taken}
    columns = (Candidate(sheet, place, role) for sheet in sheets for place in data_columns(sheet))
    return [each for each in columns if (each.sheet, each.place) not in places]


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
            choice.ask(need, [*gaps[need], column], f" The last is of {column.origin}, and GDP may not be.")
            choice.others[need] = [each for each in fits[need] if each != choice.columns[need]]


def _with_symbol_heading(sheet: Sheet, kind: str) -> list[Candidate]:
    """The columns with a name such as p or i, and values to match. A real rate falls well below zero."""
    return [
        each
        for each in _free_columns([sheet], kind, ())
        if roles.has_words(each.heading, f"^({LETTERS[kind].replace(' ', '|')})$")
        and cost_as(each, kind) < scoring.CLEAR_LEAD
        and (kind != RATE or each.values.min() > -1)
    ]


def _check_economy(choice: Selection, column: Candidate, beside: Candidate) -> None:
    """Warn if a column's economy is not known to be that of the column `beside` it."""
    if column.origin in (beside.origin, None):
        return
    opening = f"{column.label} is of {column.origin}"
    if beside.origin and not _is_euro_rate(column):
        choice.warnings.append(f"{opening}, and {beside.label} of {beside.origin}. Check that this is meant.")
    elif column.economy:
        choice.notes.append(f"{opening}, and is taken to go with {beside.label}.")


def _describe_missing(need: Need, chosen: Mapping[str, str]) -> str:
    if named := next((each for each in need if each in chosen), None):
        return f"No column is headed '{chosen[named]}', which --column gives for {named}."
    examples = " or ".join(
        f"'{name}'" for name in dict.fromkeys([roles.EXAMPLES.get(need[-1], need[0]), need[0]])
    )
    return f"No column has a heading for {need[-1]}, such as {examples}."


def _propose(choice: Selection, sheets: Sequence[Sheet]) -> None:
    """For the missing needs, find columns of one economy whose values suit them, the surest first."""
    taken = [each for need, each in choice.columns.items() if need not in choice.missing]
    kinds = {need: kind for need in choice.missing if (kind := kind_of(need))}
    costs = {
        (need, each): cost + 3 * bool(each.economy)
        for need, kind in kinds.items()
        for each in _free_columns(sheets, need[-1], taken)
        if _goes_with(each, taken) and (cost := cost_as(each, kind)) < _LIKELY
    }
    # Words that are not in the vocabulary may name another series, so values do not outweigh them.
    options = [(need, each) for need, each in costs if roles.is_uninformative(each.heading)]
    while options := [
        (need, each) for need, each in options if need not in choice.proposed and _goes_with(each, taken)
    ]:
        need, column = min(
            options, key=lambda pair: (pair[1].sheet not in {each.sheet for each in taken}, costs[pair])
        )
        choice.columns[need] = column
        choice.proposed.add(need)
        taken.append(column)
    for need, kind in kinds.items():
        likely = sorted(
            (c for n, c in costs if n == need), key=lambda c: (c != choice.columns.get(need), costs[need, c])
        )
        choice.missing[need] += (
            f"\n    Likely, by their values: {', '.join(each.sketch() for each in likely[:_SHOWN])}."
            if likely
            else f" No other column suits it, so the table has no {_IN_WORDS[kind]} to use."
        )


def _goes_with(column: Candidate, taken: Sequence[Candidate]) -> bool:
    """Whether a column is still free, and is not of another economy than those that are taken."""
    economies = {each.origin for each in taken if not _is_euro_rate(each)}
    is_free = all((column.sheet, column.place) != (each.sheet, each.place) for each in taken)
    return is_free and (not economies or column.economy in {None, *economies} or _is_euro_rate(column))
