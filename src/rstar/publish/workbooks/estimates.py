"""The workbook of all estimates, with summary sheets and a sheet for each model."""

from collections.abc import Iterable

import pandas as pd

from rstar.analysis.brief import BEFORE_PANDEMIC, Brief
from rstar.analysis.groups import groups
from rstar.analysis.headlines import Headline
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.pooled import COVERAGE
from rstar.analysis.results import ModelResults
from rstar.publish.brief import main_text, policy_text
from rstar.publish.dictionary import file_groups
from rstar.publish.workbooks.xlsx import Heading, Rows, dated_rows


def workbook_sheets(brief: Brief) -> dict[str, Rows]:
    """The summary sheets have a space in their names, so that they cannot clash with a model's."""
    grouped = [(group.title, each) for group in groups(brief) for each in group.members]
    return {
        "Latest values": _latest(brief, grouped),
        "All r-star": _side_by_side([each for _, each in grouped], brief.metadata),
        **_policy_sheets(brief),
        **estimate_sheets(brief.models.values(), brief.metadata),
        "Column dictionary": _dictionary(brief.metadata),
    }


def estimate_sheets(models: Iterable[ModelResults], edition: RunMetadata) -> dict[str, Rows]:
    """A sheet about the data, and one for each model."""
    units = "Rates are percent a year. A date is the first day of its period."
    about: Rows = [[line] for line in edition.about()]
    about += [[], [units], [], Heading(["sheet", "model"])]
    sheets = {"about": about}
    for model in models:
        about.append([model.name, model.title])
        sheets[model.name] = [Heading(["date", *model.estimates]), *dated_rows(model.estimates)]
        if edition.is_sample or edition.is_draft or edition.held:
            sheets[model.name][0] += [None, edition.about()[0]]
    return sheets


def _latest(brief: Brief, grouped: list[tuple[str, Headline]]) -> Rows:
    rows: Rows = [[brief.metadata.about()[0]], ["The latest r*, in percent a year."], []]
    ours = "model", "r*", "lower", "upper", "date"
    published = "Bank's r*", "Bank's date"
    about = "group", "concept", "economy", "sheet", "remarks"
    changes = "since the previous edition", "since a year ago", f"since {BEFORE_PANDEMIC}", "main cause"
    # New columns go last, because users' spreadsheets link to these cells by position.
    rows.append(Heading([*ours, *published, *about, "bank", "our r* at the bank's date", *changes]))
    for group, each in grouped:
        model, check = each.model, brief.comparison(each)
        latest = model.title, each.value, *(each.band or (None, None)), str(each.date)
        theirs = (check.theirs, str(check.date)) if check else (None, None)
        compared = brief.bank(each), check and check.ours
        remarks = ", ".join([*brief.remarks(each), *(f"same as {twin.name}" for twin in each.twins)])
        described = group, each.concept.title, model.economy, model.name, remarks
        rows.append([*latest, *theirs, *described, *compared, *brief.moves(each)])
    rows += [[], Heading(["the headline models", "median", "lower", "upper"])]
    rows.append(["Range of the estimates", brief.range.median, brief.range.low, brief.range.high])
    if pooled := brief.pooled:
        rows.append([f"Pooled distribution, central {COVERAGE:.0%}", pooled.median, *pooled.band])
    text = (
        main_text.level(brief),
        main_text.caveat(brief),
        policy_text.stance(brief),
        main_text.change(brief),
        main_text.history(brief),
        *main_text.benchmark_sentences(brief),
        main_text.about_the_comparison(brief),
    )
    return [*rows, [], *([line] for line in text if line)]


def _policy_sheets(brief: Brief) -> dict[str, Rows]:
    sheets, mark = {}, [brief.metadata.about()[0]]
    if stance := brief.stance:
        names = "measure of inflation", "inflation", "date", "neutral from", "neutral to", "real rate"
        heading = Heading([*names, "against r*", "probability restrictive"])
        rows: Rows = [mark, [policy_text.stance(brief)], [], heading]
        for row in brief.stance_rows:
            name, inflation, date = row.deflator
            figures = *row.neutral, row.real_rate, stance.side(row.deflator), row.probability_restrictive
            rows.append([name, inflation, date and str(date), *figures])
        sheets["The stance"] = [*rows, [], [policy_text.about_the_stance(brief)]]
    for title, name, remark in (
        ("Outside measures", "outside", "In real terms, percent a year. They are not in our range."),
        ("Policy rules", "policy_rules", f"In percent a year. {policy_text.NO_ADVICE}"),
    ):
        if (table := brief.part(name)) is not None:
            cells = table.assign(date=table["date"].dt.date).to_numpy().tolist()
            sheets[title] = [mark, [remark], [], Heading(table), *cells]
    return sheets


def _dictionary(metadata: RunMetadata) -> Rows:
    rows: Rows = [
        [metadata.about()[0]],
        ["The columns of every result file. A model's sheet has the columns of its estimates.parquet."],
        [],
        Heading(["part of the results", "file", "column", "unit", "meaning"]),
    ]
    for group in file_groups():
        for file in group.files:
            rows += [
                [group.title, ", ".join(file.paths), name, column.unit, column.meaning.replace("`", "")]
                for column in file.columns
                for name in column.names
            ]
    return rows


def _side_by_side(estimates: list[Headline], metadata: RunMetadata) -> Rows:
    paths = (each.path["value"] for each in estimates)
    table = pd.concat(
        [path.groupby(path.index.asfreq("Q")).last() for path in paths], axis="columns", sort=True
    )
    return [
        [metadata.about()[0]],
        ["r* in percent a year, by quarter. A monthly model has its last month in each quarter."],
        [None, *(each.concept.title for each in estimates)],
        Heading(["date", *map(_column_name, estimates)]),
        *dated_rows(table),
    ]


def _column_name(headline: Headline) -> str:
    """The model's title, with the concept for a Bluebook model, which has two."""
    title, concept = headline.model.title, headline.concept
    return title if concept.is_lasting else f"{title}, {concept.title.lower()}"
