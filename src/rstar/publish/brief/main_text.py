"""The text of the brief. Each figure is computed in `analysis`, and rounded only here."""

from datetime import date
from statistics import median
from typing import Any

from rstar.analysis.brief import BEFORE_PANDEMIC, Brief
from rstar.analysis.causes import because, main_cause
from rstar.analysis.headlines import Headline
from rstar.analysis.pooled import COVERAGE
from rstar.core.findings import Severity, in_full
from rstar.core.labels import capital, counted, listed, number, quoted, spelt, when
from rstar.publish.brief import findings_text, policy_text


def title(brief: Brief) -> str:
    return f"The natural rate of interest in {brief.economy_name}"


def subtitle(brief: Brief) -> str:
    day = date.fromisoformat(brief.provenance["created"][:10])
    data = "Sample data" if brief.metadata.is_sample else f"Data vintage {brief.metadata.name}"
    meaning = "r* is the real interest rate that neither spurs nor slows the economy"
    return f"{meaning}. {data}, estimated on {day.day} {day:%B %Y}."


def sentences(brief: Brief) -> list[str]:
    """The level of r*, the stance, and the change since the previous edition, as far as each is known."""
    return list(filter(None, [level(brief), policy_text.stance(brief), change(brief)]))


def benchmark_sentences(brief: Brief) -> list[str]:
    """The sentences on outside measures and on policy rules."""
    return list(filter(None, [policy_text.outside(brief), policy_text.rules(brief)]))


def caveat(brief: Brief) -> str:
    """How sure the estimate is."""
    is_alone, understates = len(brief.members) == 1, "One model understates the uncertainty"
    if not brief.pooled:
        if is_alone:
            return f"{understates}: other models give other answers."
        return "A range across models understates the uncertainty, since each model is itself uncertain."
    lower, upper = (number(end, 1) for end in brief.pooled.band)
    band = f"there is a {100 * COVERAGE:.0f} percent chance that r* lies between {lower} and {upper} percent"
    if is_alone:
        return f"In that model, {band}. {understates}: other models give other answers."
    return f"Allowing for the uncertainty in each model, {band}."


def history(brief: Brief) -> str:
    """Which way r* has gone over a year, and since before the pandemic."""
    moves = list(map(brief.moves, brief.members))
    horizons = {
        "a year ago": [each.year_ago for each in moves],
        f"in {BEFORE_PANDEMIC}": [each.before_pandemic for each in moves],
    }
    phrases = [
        _direction(known, then)
        for then, changes in horizons.items()
        if (known := [size for size in changes if size is not None])
    ]
    return " ".join(
        f"{subject} is {each}." for subject, each in zip(("The latest r*", "It"), phrases, strict=False)
    )


def why_they_differ(brief: Brief) -> str:
    """The gap between LW and HLW, and the input or else the component of r* that does most to explain it."""
    if (table := brief.part("differences")) is None:
        return ""
    first, second = (brief.models[table.attrs[key]["name"]].mention for key in ("lw", "hlw"))
    total, date_ = table.attrs["total"], table.attrs["date"]
    if not round(total, 2):
        return f"{first} and {second} agree in {date_}."
    splits = {name: rows.set_index("part") for name, rows in table.groupby("split")}
    largest = {name: rows.loc[main_cause(rows["value"])] for name, rows in splits.items()}
    part = largest.get("by_input")
    if part is None or part.name == "remainder":
        part = largest["by_component"]
    gap = f"{number(abs(total))} points {'above' if total > 0 else 'below'}"
    whose = ", which only the first model uses" if part.name == "oil_and_import_prices" else ""
    reason = f"{number(abs(part['value']))} points come from {part['label']}{whose}"
    if round(rest := abs(total) - abs(part["value"]), 2):
        others = "the rest from other differences" if rest > 0 else "other differences partly offset that"
        reason += f", and {others}"
    return f"In {date_}, {first} is {gap} {second}: {reason}."


def about_the_models(brief: Brief) -> str:
    """Which headline estimators are rstar's own, and which were designed for the United States."""
    models = (each.model for each in brief.members)
    return " ".join(
        f"{quoted(model.settings.title or model.name)} {caveat}."
        for model in models
        if (caveat := model.declaration.caveat(model.settings))
    )


def about_the_comparison(brief: Brief) -> str:
    """What a reader must know before taking a match with a bank's series as a test."""
    checks = {each.model.mention: found for each in brief.members if (found := brief.comparison(each))}
    again = {name: check.bank for name, check in checks.items() if check.is_re_estimated}
    tuned, lines = [name for name, check in checks.items() if check.is_tuned], []
    if again:
        banks = listed([f"the {bank or 'bank'}'s" for bank in dict.fromkeys(again.values())])
        lines.append(f"For the comparison, we re-estimate {listed(list(again))} on {banks} shorter sample.")
    if tuned:
        lines.append(
            f"Our settings for {listed(tuned)} were chosen for their fit to the published series, so a match "
            "is not an independent test."
        )
    return " ".join(lines)


def chart_title(brief: Brief) -> str:
    return f"r* and the {brief.real_rate.name}" if brief.real_rate else "r*"


def notes(brief: Brief) -> list[str]:
    """The small print: what each model's r* means, and how the other figures are made."""
    titles: dict[str, list[str]] = {}
    for each in brief.members:
        meaning = each.concept.meaning[0].lower() + each.concept.meaning[1:]
        band = f"; the band is {each.coverage}" if each.band else ""
        titles.setdefault(f"r* is {meaning.removesuffix('.')}{band}.", []).append(each.model.mention)
    lines = [f"In {listed(models)}, {definition}" for definition, models in titles.items()]
    if brief.pooled and brief.members[1:]:
        kinds_of = {
            "definitions": {each.concept for each in brief.members},
            "dates": {each.date for each in brief.members},
        }
        mixed = listed([name for name, kinds in kinds_of.items() if len(kinds) > 1])
        although = f", although their {mixed} differ" if mixed else ""
        lines.append(f"The chances give the models equal weights{although}.")
    if brief.stance:
        lines.append(f"Policy is restrictive if the real {brief.rate_name} is above r*.")
        lines.append(f"The neutral {brief.rate_name} is r* plus inflation.")
        if brief.members[1:]:
            lines.append("Its range leaves out the uncertainty in each model.")
    lines += [policy_text.about_the_stance(brief), about_the_comparison(brief)]
    lines += [brief.real_rate.definition if brief.real_rate else "", "Each figure is rounded on its own."]
    return list(filter(None, lines))


def holds(brief: Brief) -> list[str]:
    """Each hold that nobody has accepted, with its remedy and the code by which to accept it."""
    lines = (f"{in_full(row)} [{row.code}]" for row in brief.findings(Severity.HOLD) if not row.accepted_by)
    # A line may start with a config key, which keeps its case.
    return [capital(line) if line.split()[0].isalpha() else line for line in lines]


def cautions(brief: Brief) -> list[str]:
    """What a reader must know before using the numbers, short of a hold."""
    return findings_text.cautions(brief) if "findings" in brief.parts else brief.warnings


def newest_data(brief: Brief) -> str:
    """List the newest data, because only a person with the press release can tell some errors from news."""
    observations = " ".join(row.message for row in brief.noted("newest"))
    return observations and f"Newest data. {findings_text.with_titles(observations)}"


def level(brief: Brief) -> str:
    first, (low, middle, high) = brief.members[0], (number(value, 1) for value in brief.range)
    subject = "r*" if first.concept.is_lasting else f"{first.concept.title.lower().replace(' ', '-')} r*"
    if len(brief.members) == 1:
        estimate = f"{low} percent in {when(first.date, in_full=True)}"
        return f"One model, {first.model.mention}, puts {subject} at {estimate}."
    spread = (
        f"at {low} percent" if low == high else f"between {low} and {high} percent, with a median of {middle}"
    )
    return f"{capital(spelt(len(brief.members)))} models put {subject} {spread}."


def change(brief: Brief) -> str:
    """The change since the previous edition, and its cause."""
    if "changes" not in brief.parts:
        return ""
    attrs = brief.parts["changes"].attrs
    since = f"the {attrs['previous']} edition" if attrs["created"] else f"vintage {attrs['previous']}"
    moves = {each: row for each in brief.members if (row := brief.change(each))}
    if len(moves) == len(brief.members):
        return f"Since {since}, {'the median' if len(moves) > 1 else 'the estimate'} {_movement(moves)}."
    if len(moves) > 1:
        return f"Since {since}, the median of the {spelt(len(moves))} models in both {_movement(moves)}."
    if moves:
        (only,) = moves
        return f"Of these models, {since} has only {only.model.mention}, which {_movement(moves)}."
    lack = f"{capital(since)} has {'none of these models' if brief.members[1:] else 'no such estimate'}"
    for each in brief.estimates:
        if each.model.economy == brief.economy and brief.is_fit(each) and (row := brief.change(each)):
            return f"{lack}, but {each.model.mention} {_movement({each: row})}."
    return f"{lack}."


def _movement(moves: dict[Headline, Any]) -> str:
    """Describe how the median moved, from these models' rows of changes.parquet."""
    shift = median(row.new_value for row in moves.values()) - median(row.old_value for row in moves.values())
    moved = [row.change for row in moves.values() if round(row.change, 2)]
    if not round(shift, 2):
        return "is unchanged" + _though(len(moved), len(moves), "moved")
    leader = max(moves, key=lambda each: moves[each].change * shift)
    has_gone, went, opposite = ("risen", "rose", "fell") if shift > 0 else ("fallen", "fell", "rose")
    against = sum(change * shift < 0 for change in moved)
    words = f"has {has_gone} by {number(abs(shift))} points{_though(against, len(moves), opposite)}"
    if len(moves) > 1:
        most = " most," if len(moved) - against > 1 else ""
        words += f"; {leader.model.mention} {went}{most} by {number(abs(moves[leader].change))}"
    return words + because(moves[leader].cause)


def _though(count: int, models: int, verb: str) -> str:
    return f", though {spelt(count)} of the {counted(models, 'model')} {verb}" if count else ""


def _direction(changes: list[float], then: str) -> str:
    """The way that most models have gone. Their median can stand still while each of them moves."""
    higher, lower = (sum(sign * round(size, 2) > 0 for size in changes) for sign in (1, -1))
    if not higher + lower:
        return f"the same as {then}"
    way = f"{'higher' if higher >= lower else 'lower'} than {then}"
    if len(changes) == 1:
        return f"{number(abs(changes[0]))} points {way}"
    if higher == lower:
        return f"{way} in {counted(higher, 'model')} and lower in {spelt(lower)}"
    count = max(higher, lower)
    if count == len(changes):
        return f"{way} in every model"
    return f"{way} in {spelt(count)} of the {counted(len(changes), 'model')}"
