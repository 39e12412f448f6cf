"""The review's rules, on the sample."""

import pickle
import re
from copy import deepcopy
from dataclasses import replace

import pandas as pd
import pytest

from rstar.analysis import changes, comparisons
from rstar.analysis.identity import changed_inputs
from rstar.analysis.results import ModelResults
from rstar.analysis.review.table import COLUMNS, accept
from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import InputError
from rstar.core.findings import CODES, Finding, Severity, holds, note, status, warning
from rstar.core.paths import PACKAGE
from rstar.core.storage import read_table, write_json, write_table
from rstar.data.inputs import bluebook as bluebook_inputs
from rstar.data.inputs import tvp_var as var_inputs
from rstar.data.sources.vintage import Vintage
from rstar.settings.bluebook import SimpleSettings
from rstar.settings.config import load_config, parse_config, resolved


@pytest.fixture(scope="module")
def march(run, plain):
    return run(plain().a_quarter_ago(), ["hlw"])


@pytest.fixture(scope="module")
def june(run, plain):
    return run(plain(), ["hlw"])


@pytest.fixture(scope="module")
def typo(run, plain):
    return run(plain().change("GDPC1", "2026-01", lambda value: value - 900), ["hlw"])


def codes(table, severity):
    return list(table.loc[table["severity"] == severity, "code"])


def message(table, code):
    (found,) = table.loc[table["code"] == code, "message"]
    return found


def saying(model, folder, *warnings, name=None):
    """The model, with these warnings."""
    copy = ModelResults(
        name or model.name, model.settings.model_copy(update={"title": name or ""}), folder / (name or "same")
    )
    for table in ("inputs", "estimates"):
        write_table(model.table(table), copy.folder / f"{table}.parquet")
    Diagnostics(list(warnings)).save(copy.folder / "diagnostics.json")
    return {copy.name: copy}


def test_a_finding_is_its_sentence_and_keeps_its_type_in_files(tmp_path):
    stale, remark = warning("stale", "It is old.", "Get more.", "GDPC1"), note("waived", "None.")
    assert stale == "It is old. Get more."
    with pytest.raises(AttributeError):
        stale.code = "gap"
    frame = pd.DataFrame({"x": [1.0]})
    frame.attrs = {"warnings": [stale, "Plain."], "notes": [remark]}
    write_table(frame, tmp_path / "t.parquet")
    Diagnostics(**read_table(tmp_path / "t.parquet").attrs).save(tmp_path / "d.json")
    back = Diagnostics.load(tmp_path / "d.json")
    assert (back.warnings, back.notes) == (["It is old. Get more.", "Plain."], ["None."])
    assert [each.code for each in back.findings] == ["stale", "other", "waived"]
    for copy in (back.findings[0], pickle.loads(pickle.dumps(stale)), deepcopy(stale)):
        assert vars(copy) == vars(Finding(Severity.WARNING, "stale", "GDPC1", "It is old.", "Get more."))


def test_diagnostics_of_earlier_releases_open(tmp_path):
    write_json(
        {"format": 1, "warnings": ["W."], "notes": ["N."], "facts": {}, "tables": {}}, tmp_path / "d.json"
    )
    found = Diagnostics.load(tmp_path / "d.json").findings
    assert [(each.severity, each.code, each.message) for each in found] == [
        ("warning", "other", "W."),
        ("note", "remark", "N."),
    ]


def test_the_source_raises_just_the_listed_codes():
    source = "".join(path.read_text("utf-8") for path in PACKAGE.rglob("*.py"))
    assert set(re.findall(r'\b(?:warning|note|graded)\(\s*"(\w+)",', source)) == set(CODES)


def test_a_typo_is_held_until_it_is_accepted(march, june, typo, tmp_path):
    assert status(june.review(march)) == "clear"
    table = typo.review(march)
    assert table.equals(typo.review(march))
    assert (tuple(table), status(table)) == (COLUMNS, "held")
    assert list(table["severity"]) == sorted(table["severity"], key=list(Severity).index)
    (line,) = holds(table)
    assert re.match(r"GDPC1, 2026Q1: Growth is −1\d\.\d% a year, .* below .*\[surprise\]$", line)

    write_table(
        accept(table, "surprise", "NAME", "It is in the release.", "2026-07-01"), tmp_path / "f.parquet"
    )
    signed = read_table(tmp_path / "f.parquet")
    assert (status(signed), holds(signed), status(table)) == ("accepted", [], "held")
    assert list(signed["accepted_by"]) == ["NAME"] + [""] * (len(table) - 1)
    with pytest.raises(InputError, match=r"No hold has the code moved\. The holds are surprise"):
        accept(table, "moved", "NAME", "Why not.", "2026-07-01")
    with pytest.raises(InputError, match="a name and a reason"):
        accept(table, "surprise", "NAME", " ", "2026-07-01")


def test_a_quarter_that_an_edition_has_is_not_held_again(typo):
    assert holds(typo.review(typo)) == []


def test_a_draft_and_a_part_are_never_held(typo, march):
    assert codes(typo.review(march, is_draft=True), "hold") == []
    assert codes(typo.review(march, is_draft=True), "warning")[0] == "surprise"
    assert set(typo.review(march, is_whole=False)["code"]) == {"remark"}


def test_a_check_that_is_off_or_loose_is_noted(typo, march):
    config = parse_config(resolved(typo.config) | {"review": {"gdp_surprise": None, "late": 9, "moved": 0.1}})
    table = typo.review(march, config=config)
    assert status(table) == "clear"
    assert list(table.loc[table["code"] == "check_off", "message"]) == [
        "review.late is loosened from 5 to 9.",
        "review.gdp_surprise is null, so that check is off.",
    ]
    for mistake, words in (({"gdp_suprise": 2}, "Did you mean gdp_surprise"), ({"late": -1}, "review.late")):
        with pytest.raises(InputError, match=words):
            parse_config(resolved(typo.config) | {"review": mistake})


def test_a_revision_is_held_and_a_new_base_year_is_not(run, plain, march):
    rebased = plain().rows("GDPC1", lambda day, value: f"{day},{float(value) * 1.07}")
    assert status(run(rebased, ["hlw"]).review(march)) == "clear"
    table = run(plain().change("GDPC1", "2025-10", lambda value: value + 400), ["hlw"]).review(march)
    assert holds(table)[0].startswith("GDPC1, 2025Q4: Growth is")
    assert "restated" in codes(table, "hold")
    assert "revised most is GDP growth, in 2025Q4" in message(table, "restated")


@pytest.mark.thorough
def test_data_that_stop_early(run, plain, march, june):
    assert "it ends in 2025Q4, not 2026Q1" in " ".join(holds(march.review(june)))
    assert "GDPC1: The data used end in 2025Q4" in " ".join(holds(march.review(june)))
    undated = run(plain().cut("GDPC1", end="2025-12").named("mine"), ["hlw"])
    assert message(undated.review(), "late").endswith("May 2026. It needs 2026Q1 from GDPC1.")
    left_in = run(plain(), ["hlw"], {"sample_end": "2025Q2"})
    assert "own_settings" in codes(left_in.review(), "warning")
    for table in (left_in.review(), left_in.review(left_in)):
        assert codes(table, "hold") == ["late"] and "sample_end" in message(table, "late")


def test_a_vintage_with_no_edition_cannot_vouch_for_itself(typo):
    changes = pd.DataFrame()
    changes.attrs["created"] = None
    assert "surprise" in codes(typo.review(typo, parts={"changes": changes}), "hold")


def test_a_models_loosened_checks_are_noted(run, plain):
    table = run(plain(), ["lubik_matthes"]).review()
    notes = list(table.loc[table["code"] == "check_off", "message"])
    assert "models.lubik_matthes.checks.max_rhat is 99, not 1.05." in [
        note.replace("99.0", "99") for note in notes
    ]


def test_an_edition_with_only_its_estimates_is_a_baseline(june, march, tmp_path):
    bare = replace(march.models["hlw"], folder=tmp_path)
    write_table(march.models["hlw"].estimates, tmp_path / "estimates.parquet")
    assert status(june.review(previous={"hlw": bare})) == "clear"
    other = replace(bare, settings=load_config().models["hlw_bayes"])
    assert "family is lw, not hlw_bayes" in holds(june.review(previous={"hlw": other}))[0]


@pytest.mark.thorough
def test_precision_is_not_a_change_of_model_and_a_prior_is(run, plain):
    before = run(plain(), ["kansas_city"])
    (model,) = before.models.values()

    def held(**changes):
        settings = type(model.settings)(**model.settings.model_dump() | changes)
        return holds(before.review(before, models={"kansas_city": replace(model, settings=settings)}))

    assert held(title="Other", band=0.9, sampler={"draws": 8000}) == []
    (line,) = held(prior={"k_q": 0.05}, horizon=120)
    assert "horizon is 120, not 60; prior.k_q is 0.05, not 0.005" in line
    assert "2025-10. The value is imputed." in message(before.review(), "gap")
    assert "gap" in codes(before.review(), "warning")
    assert "gap" in codes(before.review(before), "note")


@pytest.mark.thorough
def test_no_import_prices_is_a_hold_unless_the_user_says_so(run, plain):
    folder = plain()
    described = folder.path / "vintage.yaml"
    assert "waived" in codes(run(folder, ["lw"]).review(), "note")
    described.write_text(described.read_text().replace("nonoil_import_prices", "BAA"))
    lost = run(folder, ["lw"])
    assert codes(lost.review(), "hold").count("lost_input") == 1
    assert "set inputs.import_prices: false" in lost.review()["remedy"][0]

    waived = run(folder, ["lw"], {"inputs": {"import_prices": False}})
    assert "lost_input" not in set(waived.review()["code"])
    assert "oil-price term is dropped" in message(waived.review(), "waived")
    (change,) = changes.explain(lost.models, waived.models)
    assert (change.cause, change.parts) == ("a change in the model's settings", None)
    assert (
        "The model has changed: inputs.import_prices is false, not true; it has lost oil_inflation"
        in change.explanation
    )


def test_a_poorer_source_is_a_changed_model_but_the_same_one_is_not(run, plain, june, tmp_path):
    fallen = run(plain(), ["hlw"], {"inputs": {"source": "workbook_or_series"}})
    assert codes(fallen.review(), "hold") == ["fallback"]
    now, usual = fallen.models["hlw"], june.models["hlw"]
    assert changed_inputs(usual, now) == ["it has lost the usual source of an input"]
    untyped = saying(now, tmp_path)["hlw"]
    untyped.inputs.attrs["notes"] = [each.message for each in now.diagnostics.findings]
    assert changed_inputs(untyped, now) == []


def test_one_missing_month_is_filled_for_every_builder(plain, june):
    folder = plain().change("PCEPILFE", "1963-05", None).change("FEDFUNDS", "2010-05", None)
    whole, holed, models = june.vintage, Vintage.open(folder.path), june.config.models
    gap = {"lw": june.models["hlw"].estimates}
    for build in (
        lambda vintage: var_inputs.build(vintage, models["lubik_matthes"]),
        lambda vintage: bluebook_inputs.build(vintage, SimpleSettings(), gap),
    ):
        table = build(holed)
        pd.testing.assert_frame_equal(table, build(whole), atol=0.1)
        assert {(each.code, each.subject) for each in table.attrs["warnings"]} == {
            ("filled", "PCEPILFE"),
            ("filled", "FEDFUNDS"),
        }
    # The monthly VAR imputes for itself, once it has a sample to go by.
    monthly = var_inputs.build(holed, models["kansas_city"])
    assert monthly.loc["1961":"2009", list(models["kansas_city"].variables)].notna().all(axis=None)
    assert pd.isna(monthly.at[pd.Period("2010-05"), "interest_rate"])


def test_what_a_model_says_counts_for_more_in_the_headline(june, tmp_path):
    said = [
        warning("unconverged", "Short."),
        warning("unconverged", "Stuck."),
        warning("fragile", "Bound."),
        "Plain.",
    ]
    hlw = june.models["hlw"]
    side = saying(hlw, tmp_path, *said, name="side")
    table = june.review(models=june.models | side)
    assert [code for code in codes(table, "warning") if code != "stand_in"] == ["unconverged", "other"]
    assert (codes(table, "hold"), "fragile" in codes(table, "note")) == ([], True)
    table = june.review(models=saying(hlw, tmp_path, *said) | side)
    assert holds(table) == ["hlw and side: Short. [unconverged]"]
    assert list(table.loc[table["code"] == "fragile", "subject"]) == ["hlw and side"]


def test_what_the_headline_lacks_is_held(june, march):
    config = parse_config(resolved(june.config) | {"headline": {"models": ["hlw", "kansas_city"]}})
    table = june.review(
        march,
        config=config,
        left_out={"kansas_city": "fred/UNRATE.csv", "frbus": "frbus/model.xml"},
        absences={"UNRATE": "FRED refused it.", "richmond": "It was not found."},
        previous_headline=["hlw"],
        passed_over="The 2025-12 edition is held.",
        unread_settings=["models.hlw.c has no effect."],
    )
    assert holds(table) == [
        "Kansas City Fed: The model is left out because it lacks fred/UNRATE.csv. [absent]",
        "UNRATE: FRED refused it. [download]",
        "headline.models names hlw and kansas_city, but the 2026-03 edition had hlw. [identity]",
    ]
    assert codes(table, "warning")[:3] == ["download", "no_effect", "no_baseline"]


def test_the_banks_estimates_hold_a_first_edition_and_a_failed_replication_any(june, march):
    def table(shift, previous=None, replication=False, **parts):
        model = june.models["hlw"]
        ours = model.estimates["rstar_one_sided"]
        pairs = {"rstar_one_sided": pd.DataFrame({"ours": ours, "published": ours + shift})}
        compared = comparisons.summarise(
            [comparisons.ComparisonResult(model, june.config.comparisons["hlw"], pairs)]
        )
        return june.review(previous, parts={"comparisons": compared.assign(replication=replication), **parts})

    assert "mismatch" not in set(table(0.1)["code"])
    assert (status(table(0.3)), "mismatch" in codes(table(0.3), "warning")) == ("clear", True)
    assert codes(table(0.6), "hold") == ["publisher"]
    assert codes(table(0.6, march), "hold") == []
    assert codes(table(0.6, march, changes=changes.summarise([], "2026-03", None)), "hold") == ["publisher"]
    assert codes(table(0.3, march, replication=True), "hold") == ["replication"]
