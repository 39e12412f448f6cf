"""All estimates as one long table, and as a workbook with a sheet for each model."""

from collections.abc import Iterable

import pandas as pd

from rstar.publish import policy_wording, wording
from rstar.publish.brief import Brief
from rstar.publish.groups import groups
from rstar.publish.headlines import Headline
from rstar.publish.provenance import RunMetadata
from rstar.publish.results import ModelResults
from rstar.publish.spreadsheet import Heading, Rows, dated_rows


def long_table(models: Iterable[ModelResults], edition: RunMetadata) -> pd.DataFrame:
    """Columns: model, series, date, value, lower, upper and vintage. Flags, like `imputed`, are 0 or 1."""
    pieces = []
    for model in models:
        numbers = model.estimates.select_dtypes(["number", "bool"]).columns
        edges = {f"{series}_{edge}" for series in numbers for edge in ("lower", "upper")}
        for series in numbers.difference(edges, sort=False):
            piece = model.banded(series).to_timestamp().reset_index()
            pieces.append(piece.assign(model=model.name, series=series, vintage=edition.label))
    table = pd.concat(pieces, ignore_index=True)
    return table[["model", "series", "date", "value", "lower", "upper", "vintage"]]


def from_long_table(table: pd.DataFrame, model: str) -> pd.DataFrame:
    """One model's estimates and their bands, back from the long table."""
    wide = table[table["model"] == model].pivot(index="date", columns="series")
    edges = [
        wide[edge].add_suffix(f"_{edge}").dropna(axis="columns", how="all") for edge in ("lower", "upper")
    ]
    estimates = pd.concat([wide["value"], *edges], axis="columns", sort=True).rename_axis(columns=None)
    return estimates.to_period("Q" if (estimates.index.month % 3 == 1).all() else "M")


def workbook_sheets(brief: Brief) -> dict[str, Rows]:
    """Those before the models' have a space in their names, which no model can take."""
    grouped = [(group.title, each) for group in groups(brief) for each in group.members]
    return {
        "Latest values": _latest(brief, grouped),
        "All r-star": _side_by_side([each for _, each in grouped], brief.imprint),
        **_policy_sheets(brief),
        **estimate_sheets(brief.models.values(), brief.imprint),
    }


def estimate_sheets(models: Iterable[ModelResults], edition: RunMetadata) -> dict[str, Rows]:
    """A sheet about the data, and one for each model."""
    about: Rows = [[line] for line in edition.about()]
    about += [
        [],
        ["Rates are percent a year. A date is the first day of its period."],
        [],
        Heading(["sheet", "model"]),
    ]
    sheets = {"about": about}
    for model in models:
        about.append([model.name, model.title])
        sheets[model.name] = [Heading(["date", *model.estimates]), *dated_rows(model.estimates)]
        if edition.is_sample or edition.is_draft or edition.held:
            sheets[model.name][0] += [None, edition.about()[0]]
    return sheets


def _latest(brief: Brief, grouped: list[tuple[str, Headline]]) -> Rows:
    rows: Rows = [[brief.imprint.about()[0]], ["The latest r*, in percent a year."], []]
    names = "model", "r*", "lower", "upper", "date", "Bank's r*", "Bank's date", "group", "concept", "economy"
    rows.append(Heading([*names, "sheet", "remarks"]))
    for group, each in grouped:
        model, bank = each.model, brief.published(each)
        ours = each.value, *(each.band or (None, None)), str(each.date)
        theirs = (bank.published_latest, bank.published_date) if bank else (None, None)
        remarks = ", ".join([*brief.remarks(each), *(f"same as {twin.name}" for twin in each.twins)])
        rows.append(
            [model.title, *ours, *theirs, group, each.concept.title, model.economy, model.name, remarks]
        )
    return [
        *rows,
        [],
        *([line] for line in (*wording.sentences(brief), *wording.context(brief), wording.caveat(brief))),
    ]


def _policy_sheets(brief: Brief) -> dict[str, Rows]:
    sheets, mark = {}, [brief.imprint.about()[0]]
    if stance := brief.stance:
        names = (
            "measure of inflation",
            "inflation",
            "date",
            "neutral from",
            "neutral to",
            "real rate",
            "against r*",
        )
        rows: Rows = [mark, [policy_wording.stance(brief)], [], Heading(names)]
        for each in stance.deflators:
            figures = *stance.neutral(each), stance.real(each), stance.side(each)
            rows.append([each.name, each.value, each.date and str(each.date), *figures])
        sheets["The stance"] = [*rows, [], [policy_wording.about_the_stance(brief)]]
    for title, name, remark in (
        ("Outside measures", "outside", "In real terms, percent a year. They are not in our range."),
        ("Policy rules", "policy_rules", f"In percent a year. {policy_wording.NO_ADVICE}"),
    ):
        if (table := brief.part(name)) is not None:
            cells = table.assign(date=table["date"].dt.date).to_numpy().tolist()
            sheets[title] = [mark, [remark], [], Heading(table), *cells]
    return sheets


def _side_by_side(estimates: list[Headline], imprint: RunMetadata) -> Rows:
    paths = (each.path["value"] for each in estimates)
    table = pd.concat(
        [path.groupby(path.index.asfreq("Q")).last() for path in paths], axis="columns", sort=True
    )
    return [
        [imprint.about()[0]],
        ["r* in percent a year, by quarter. A monthly model has its last month in each quarter."],
        [None, *(each.concept.title for each in estimates)],
        Heading(["date", *map(_column_name, estimates)]),
        *dated_rows(table),
    ]


def _column_name(headline: Headline) -> str:
    """A Bluebook model has two."""
    concept = headline.concept
    return headline.model.title + f", {concept.title.lower()}" * (not concept.is_lasting)
