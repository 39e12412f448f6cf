"""Selects a column for each need, and records what stays unclear.

The best heading wins, among the columns that may be of the economy of GDP. The user is asked about equals.
Values decide only where they show GDP to be nominal, or a series to be of another economy. Where no heading
fits, they suggest a column, which the user must confirm.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from math import inf

from rstar.data.tables.detect import forms, roles, scoring
from rstar.data.tables.detect.candidates import (
    Candidate,
    all_columns,
    cost_as,
    is_usual_code,
    kind_of,
    names_another_series,
)
from rstar.data.tables.detect.scoring import GDP, PRICES, RATE
from rstar.data.tables.detect.sheets import Need, Sheet
from rstar.data.tables.detect.vocabulary import BANKS_RATES, REAL
from rstar.data.tables.grid import without_footnote

_LIKELY, _UNLIKELY = 6.0, 12.0
"""The costs below which a column's values suggest a role, and above which they rule it out."""
_EQUAL, _NEAR = 0.05, 0.4
"""Gaps from deflated GDP, as shares of inflation. A CPI is only near the deflator."""
_SAME_SERIES = 0.001
_OTHER_ECONOMY = {RATE: 0.75, PRICES: 1.25}
"""The mean gap, in points, beyond which two short rates, or rates of inflation, may be of two economies."""
_SHOWN = 4
_IN_WORDS = {GDP: "real GDP", PRICES: "price index", RATE: "interest rate"}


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
        rivals = list(dict.fromkeys(rivals))
        labels = ", ".join(each.label for each in rivals[:12]) + (" and others" if rivals[12:] else "")
        question = f"Several columns could be {rivals[0].role}: {labels}.{remark}"
        self.columns[need] = rivals[0]
        self.open[need] = f"{self.open[need]}\n  {question}" if need in self.open else question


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
    # The first need of each kind, which is the required one where a VAR has two.
    gdp, prices, rate = (
        next((need for need in fits if kind_of(need) == kind), ()) for kind in (GDP, PRICES, RATE)
    )
    _drop_nominal_gdp(choice, fits.get(gdp, []), fits.get(prices, []))
    # A table that has both CPI and US CPI is not of the US.
    partly_labelled = (found for found in fits.values() if not all(each.economy for each in found))
    abroad = {"the rest of the world", *(each.economy for found in partly_labelled for each in found)}
    for need in sorted(fits, key=lambda need: need != gdp):
        found = fits[need]
        # A VAR may need one series twice, as for itself and for its real rate. It is dealt with only once.
        if not found:
            if need in required and all(need[-1] != each[-1] for each in choice.missing):
                choice.missing[need] = _describe_missing(need, chosen)
        elif not choice.columns:
            _pick_first(choice, need, found)
        elif all(found[0].role != each.role for each in choice.columns.values()):
            _pick_next(choice, need, found, found[0].role in chosen, abroad)
    if not (gdp in choice.columns and choice.columns[gdp].origin):
        _ask_if_foreign(choice, [rate, prices], chosen)
    _propose(choice, everywhere)
    if gdp in choice.columns and prices in choice.columns:
        _look_for_deflated_gdp(choice, gdp, choice.columns[prices], everywhere, chosen)
    return choice


def _fitting(sheets: Sequence[Sheet], need: Need, chosen: Collection[str], required: bool) -> list[Candidate]:
    """The columns whose headings fit a need, the best first. For an optional need, only one sheet's."""
    named = [role for role in need if role in chosen]
    found = [
        Candidate(sheet, place, role, rank)
        for sheet in sheets
        # Beside prepared inputs, a level that the model can do without is not meant for it.
        for role in named or (need if required or not sheet.is_prepared else need[:1])
        for place, rank in sheet.fitting.get(role, {}).items()
    ]
    if not required:
        found = [each for each in found if not each.is_stand_in or _is_prepared_change(each)]
    ranked = list(dict.fromkeys(sorted(found, key=lambda each: _order(each, need))))
    return [each for each in ranked if required or each.sheet is ranked[0].sheet]


def _is_prepared_change(column: Candidate) -> bool:
    """`oil` or `imports` could be a level or a volume, unless it often falls below zero."""
    return column.sheet.is_prepared and (column.values < 0).mean() > 0.1


def _order(column: Candidate, need: Need) -> tuple[bool, bool, int, int]:
    # `inflation2` may be a second measure, or a lag, and not a heading with a footnote.
    is_numbered = " " not in column.heading and without_footnote(column.heading) != column.heading
    return column.is_stand_in, is_numbered, need.index(column.role), column.rank


def _pick_first(choice: Selection, need: Need, found: list[Candidate]) -> None:
    """Take the best column for the first need, which is GDP if the model has it. That sets the economy."""
    best, *rivals = _best(found, need, None)
    peers = [each for each in found if each.is_stand_in <= best.is_stand_in]
    if best.economy:
        rivals += [each for each in peers if each.economy != best.economy]
    # A second file or sheet with GDP may be another economy's, whatever its headings.
    rivals += [each for each in peers if each.sheet is not best.sheet]
    choice.columns[need], choice.others[need] = best, [each for each in found if each != best]
    if rivals:
        choice.ask(need, sorted([best, *rivals], key=lambda each: bool(each.economy)))


def _pick_next(
    choice: Selection, need: Need, found: list[Candidate], is_chosen: bool, abroad: Collection[str | None]
) -> None:
    """Take the best column for a later need, from the economy of the first column if possible."""
    first_need, first = next(iter(choice.columns.items()))
    if is_economy_unclear := first_need in choice.open:
        found = [each for each in found if each.sheet is first.sheet] or found
    domestic = found if is_chosen else _of_economy(found, first.origin, abroad)
    best, *rivals = _best(domestic or found, need, first)
    if is_economy_unclear:
        peers = (each for each in found if each.is_stand_in <= best.is_stand_in)
        rivals += [each for each in peers if each.economy != best.economy]
    beside = next((each for each in choice.columns.values() if each.origin), first)
    choice.columns[need], choice.others[need] = best, [each for each in found if each != best]
    opening = f"{best.label} is of {best.origin}"
    if not domestic and best.kind:
        choice.missing[need] = f"{opening}, and {first.label} is not. To use both, add {best.option}."
    elif rivals:
        choice.ask(need, [best, *rivals])
    elif best.origin not in (beside.origin, None) and not best.role.startswith("oil_"):
        if not _of_economy([best], beside.origin):
            choice.warnings.append(
                f"{opening}, and {beside.label} of {beside.origin}. Check that you mean it."
            )
        elif best.economy:
            choice.notes.append(f"{opening}, and is combined with {beside.label}.")


def _of_economy(
    found: Collection[Candidate], home: str | None, abroad: Collection[str | None] = ()
) -> list[Candidate]:
    """The columns that may be of the economy `home`, which is None if no heading names it.

    An unnamed economy may be any but those that are known to be `abroad`.
    """
    own = [each for each in found if each.origin in (home, None) or not (home or each.origin in abroad)]
    return own or [each for each in found if each.is_euro_rate]


def _best(found: list[Candidate], need: Need, first: Candidate | None) -> list[Candidate]:
    """The columns with the best heading, without those that their economy or their values rule out."""
    best = [each for each in found if _order(each, need) == _order(found[0], need)]
    if len(best) == 1 or not (kind := kind_of(need)):
        return best
    for test in (
        lambda each: not first or each.economy == first.origin,
        lambda each: each.resemblance(kind)[0] < _UNLIKELY,
        lambda each: each.resemblance(kind)[1] not in forms.ON_THE_YEAR,
    ):
        best = list(filter(test, best)) or best
    # A copy in other units, or with another base year, is no rival.
    copies = [
        each for each in best[1:] if each.economy == best[0].economy and each.gap(best[0]) < _SAME_SERIES
    ]
    return [each for each in best if each not in copies]


def _drop_nominal_gdp(choice: Selection, found: list[Candidate], prices: list[Candidate]) -> None:
    """Of two columns for one economy's GDP, one that outgrows the other by inflation is nominal."""
    for one, other in permutations(found[:_SHOWN] if prices else (), 2):
        index = (_of_economy(prices, one.origin) or prices)[0]
        is_pair = {one, other} <= set(found) and len({one.economy, other.economy} - {None}) < 2
        if is_pair and scoring.is_nominal(one.yearly(GDP), other.yearly(GDP), index.yearly(PRICES)):
            found.remove(one)
            choice.notes.append(f"{one.label} outgrows {other.label} by inflation, so it is nominal.")


def _look_for_deflated_gdp(
    choice: Selection, need: Need, prices: Candidate, sheets: Sequence[Sheet], chosen: Collection[str]
) -> None:
    """A column that equals GDP divided by prices is real GDP, whatever its heading. One near it may be."""
    gdp = choice.columns[need]
    gaps = {
        each: scoring.gap_from_deflated(gdp.yearly(GDP), each.yearly(GDP), prices.yearly(PRICES))
        for each in all_columns(() if roles.has_words(gdp.heading, REAL) else sheets, GDP)
        if each.economy in (gdp.economy, None)
        and each not in choice.columns.values()
        and not names_another_series(each.heading, GDP)
    }
    if not (near := _below(_NEAR, gaps)):
        return
    sign = f"{gdp.label} outgrows {near[0].label} by inflation, so it"
    if gdp.role in chosen:
        choice.warnings.append(f"{sign} may be nominal. If it is, give {near[0].option}.")
    elif gaps[near[0]] < _EQUAL and need not in choice.open | choice.missing:
        choice.columns[need], choice.others[need] = near[0], []
        choice.notes.append(f"{sign} is nominal.")
    else:
        choice.ask(need, [*near, gdp], f" {sign} may be nominal.")


def _ask_if_foreign(choice: Selection, needs: Iterable[Need], chosen: Collection[str]) -> None:
    """Ask before pairing GDP of no named economy with, say, US CPI, if another column is far from it."""
    # Rates tell economies apart better than prices do, so the rate comes first, and decides for both.
    is_abroad: dict[str, bool] = {}
    for need in (each for each in needs if each in choice.columns and each not in choice.missing):
        column, kind = choice.columns[need], str(kind_of(need))
        if not column.origin or column.role in chosen:
            continue
        coded = (each for each in all_columns([column.sheet], kind) if is_usual_code(each.heading, kind))
        others = [*choice.others[need], *(each for each in coded if cost_as(each, kind) < _LIKELY)]
        rivals = [each for each in others if not (each.origin or roles.has_words(each.heading, BANKS_RATES))]
        is_far = any(each.gap(column) > _OTHER_ECONOMY[kind] for each in rivals)
        if is_abroad.setdefault(column.origin, is_far) and rivals:
            choice.ask(need, [*rivals, column], f" The last is of {column.origin}, but GDP may not be.")


def _describe_missing(need: Need, chosen: Mapping[str, str]) -> str:
    if named := next((each for each in need if each in chosen), None):
        return f"No column is headed '{chosen[named]}', which --column gives for {named}."
    return f"No column has a heading for {need[-1]}, such as '{roles.EXAMPLES.get(need[-1], need[0])}'."


def _propose(choice: Selection, sheets: Sequence[Sheet]) -> None:
    """For the missing needs, find columns of one economy whose values suit them, the surest first."""
    taken = [each for need, each in choice.columns.items() if need not in choice.missing]
    costs = {
        need: {each: cost_as(each, kind) for each in all_columns(sheets, need[-1])}
        for need in choice.missing
        if (kind := kind_of(need))
    }
    for need in sorted(costs, key=lambda need: min(costs[need].values(), default=inf)):
        homes = {each.origin for each in taken if not each.is_euro_rate}
        likely = [
            each
            for each in _below(_LIKELY, costs[need])
            if each not in taken and (not homes or each.economy in (None, *homes) or each.is_euro_rate)
        ]
        used = {each.sheet for each in taken}
        likely.sort(key=lambda each: (each.sheet not in used, costs[need][each] + 3 * bool(each.economy)))
        # Words that are not in the vocabulary may name another series, so values do not outweigh them.
        if column := next((each for each in likely if roles.is_uninformative(each.heading)), None):
            choice.columns[need] = column
            choice.proposed.add(need)
            taken.append(column)
        shown = ", ".join(each.sketch() for each in sorted(likely, key=lambda each: each != column)[:_SHOWN])
        lack = f"the table has no {_IN_WORDS[str(kind_of(need))]} to use."
        choice.missing[need] += (
            f"\n    Possible, by their values: {shown}. If none is right, {lack}"
            if likely
            else f" No other column suits it, so {lack}"
        )


def _below(limit: float, scores: Mapping[Candidate, float]) -> list[Candidate]:
    """The columns that score below a limit, the lowest first."""
    return sorted((each for each in scores if scores[each] < limit), key=scores.__getitem__)
