"""A hold stays until its data change or a person accepts it, whatever a later run is compared with."""

import json
from dataclasses import asdict, replace
from pathlib import Path

import pandas as pd
import pytest

from rstar.analysis import comparisons
from rstar.core.errors import InputError
from rstar.core.findings import holds, status
from rstar.core.storage import write_json
from rstar.pipeline.acceptances import Acceptance, basis
from rstar.pipeline.fingerprints import digest
from rstar.pipeline.review import reviewed

pytestmark = pytest.mark.usefixtures("here")


def raised(folder, start="2025-07"):
    """Each month's step is under the limit, so only a baseline shows the slip."""
    return folder.rows("FEDFUNDS", lambda day, value: f"{day},{float(value) + 0.9 * (day >= start):.2f}")


@pytest.fixture(scope="module")
def hlw(run):
    return lambda folder, **changes: run(folder, ["hlw"], changes)


@pytest.fixture(scope="module")
def march(hlw, plain):
    return hlw(plain().a_quarter_ago())


@pytest.fixture(scope="module")
def june(hlw, plain):
    return hlw(plain())


@pytest.fixture(scope="module")
def slipped(hlw, plain):
    return hlw(raised(plain()))


def basis_of(done):
    settings = {name: model.settings.model_dump(mode="json") for name, model in done.models.items()}
    return basis({"all": digest(done.vintage.folder)}, settings)


def check(done, after=None, **given):
    """Review a run in the current folder, as the workflow does."""
    return reviewed(done.evidence(after, **given), basis_of(done), Path())


def held(table):
    return set(table.loc[(table["severity"] == "hold") & (table["accepted_by"] == ""), "code"])


def sign(table, *codes):
    for code in codes or held(table):
        Acceptance.of(table, code, "NAME", "Checked.").save("2026-06")


def test_it_stays_whatever_the_run_is_compared_with(slipped, march, june):
    assert status(check(slipped)) == "clear"
    first = check(slipped, march)
    assert "revision" in held(first)
    stored = Path("editions/2026-06/holds.json").read_bytes()
    for previous in (None, slipped):
        assert held(table := check(slipped, previous)) == held(first)
    assert "it is still true of 2025Q3 and 2025Q4" in holds(table)[0]
    assert check(slipped, march).equals(first)
    assert Path("editions/2026-06/holds.json").read_bytes() == stored
    assert [status(check(june, previous)) for previous in (march, None)] == ["clear", "clear"]
    assert status(check(slipped)) == "held"


@pytest.mark.thorough
def test_it_stays_with_the_values_and_not_with_the_folder(hlw, plain, slipped, march):
    check(slipped, march)
    other_values = raised(plain()).change("FEDFUNDS", "1999-05", 4.75).change("GDPC1", "2026-01", 24160)
    assert "revision" in held(check(hlw(other_values.named("a copy"))))
    half_corrected = check(hlw(raised(plain(), "2025-10").named("2026-07")))
    assert "it is still true of 2025Q4." in holds(half_corrected)[0]


@pytest.mark.thorough
def test_a_draft_shows_a_hold_but_neither_raises_nor_lifts_one(slipped, march, june):
    check(slipped, march, is_draft=True)
    assert not Path("editions").exists()
    check(slipped, march)
    assert "revision" in set(check(slipped, is_draft=True).query("severity == 'warning'")["code"])
    check(june, march, is_draft=True)
    assert status(check(slipped)) == "held"


def test_a_hold_whose_check_cannot_be_repeated_stays_until_it_is_accepted(slipped, march, june):
    check(slipped, march)
    path = Path("editions/2026-06/holds.json")
    content = json.loads(path.read_bytes())
    for entry in content["holds"]:
        entry["hold"]["data"]["check"] = "a_new_check"
    write_json(content, path)
    table = check(june)
    assert "revision" in held(table)
    sign(table)
    assert status(check(june)) == "accepted"


def test_only_a_limit_that_lets_the_value_pass_lifts_it(slipped, march):
    check(slipped, march)
    for limit, stays in {0.2: True, 2: False, None: False}.items():
        table = check(slipped.on(review={"rate_revision": limit}))
        assert ("revision" in held(table), "check_off" in set(table["code"])) == (stays, True)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("code", "slip"),
    [
        ("surprise", lambda v: v.change("GDPC1", "2025-10", lambda value: value - 600)),
        ("step", lambda v: v.change("FEDFUNDS", "2025-11", 6.88)),
        ("step", lambda v: v.change("FEDFUNDS", "2025-11", 3.28)),
        ("stale", lambda v: v.change("GDPC1", "2025-10", 24026.834)),
    ],
)
def test_new_data_stay_held_when_they_are_no_longer_new(hlw, plain, june, code, slip):
    wrong, next_quarter = hlw(slip(plain()).a_quarter_ago()), hlw(slip(plain()))
    first = check(wrong)
    assert code in held(first)
    lines = holds(check(next_quarter, wrong))
    assert any("An earlier review" in line and line.endswith(f"[{code}]") for line in lines)
    assert status(check(june)) == "clear"
    sign(first)
    assert status(check(wrong)) == "accepted"
    assert not any("An earlier review" in line for line in holds(check(next_quarter, wrong)))


def test_a_setting_stays_held_until_it_is_undone(hlw, plain, march, june):
    trial = hlw(plain(), lambda_z=0.04)
    assert held(check(trial, march)) == held(check(trial)) == held(check(trial, trial)) == {"identity"}
    assert status(check(june)) == "clear"


@pytest.mark.parametrize("headline", [{"inflation_target": 2.5}, {"models": ["hlw", "lw"]}])
@pytest.mark.thorough
def test_so_does_a_setting_of_the_headline(march, june, headline):
    changed = june.on(headline={"models": ["hlw"]} | headline)
    assert held(check(changed, march, **march.as_edition)) == {"identity"}
    assert held(check(changed, changed, **changed.as_edition)) == {"identity"}
    assert status(check(june, march, **march.as_edition)) == "clear"


@pytest.mark.thorough
def test_data_that_end_early_do_not_hold_an_older_vintage(hlw, plain, march, june):
    short = hlw(plain().cut("GDPC1", end="2025-12").named("mine")).on(review={"late": None})
    assert held(check(short, june)) == held(check(short)) == {"identity"}
    assert status(check(march)) == status(check(june)) == "clear"


def test_a_gap_from_the_published_series_stays_held_after_a_baseline_is_named(june, march):
    def compared(shift):
        ours = june.models["hlw"].estimates["rstar_one_sided"]
        pairs = {"rstar_one_sided": pd.DataFrame({"ours": ours, "published": ours + shift})}
        result = comparisons.ComparisonResult(june.models["hlw"], june.config.comparisons["hlw"], pairs)
        return {"comparisons": comparisons.summarise([result])}

    assert "from the New York Fed's" in holds(check(june, parts=compared(0.6)))[0]
    assert held(check(june, march, parts=compared(0.6))) == held(check(june, march)) == {"publisher"}
    assert status(check(june, march, parts=compared(0.1))) == "clear"


@pytest.mark.thorough
def test_an_acceptance_covers_its_own_values_only(plain, june, march):
    def may_at(value, previous):
        done = june.on(plain().change("FEDFUNDS", "2026-05", value), "conditions")
        # The basis is kept constant, so only the values tell the holds apart.
        return reviewed(done.with_policy(previous), "basis", Path())

    sign(may_at(6.33, march))
    assert status(may_at(6.33, march)) == status(may_at(6.33, None)) == "accepted"
    assert status(may_at(6.34, march)) == "held"
    assert status(may_at(6.33, None)) == "accepted"


@pytest.mark.thorough
def test_an_acceptance_that_has_lapsed_does_not_let_the_hold_go(slipped, march):
    sign(check(slipped, march))
    assert status(reviewed(slipped.evidence(march), "other files", Path())) == "held"
    assert status(reviewed(slipped.evidence(), "other files", Path())) == "held"


def test_a_late_vintage_must_be_accepted_again_under_a_later_date(march):
    def dated(day):
        return check(march, vintage=replace(march.vintage, date=pd.Timestamp(day).date()))

    sign(dated("2026-06-30"), "late")
    assert "late" not in held(dated("2026-06-30")) and "late" in held(dated("2026-09-30"))


@pytest.mark.thorough
def test_wording_identifies_neither_a_hold_nor_an_acceptance(slipped, march):
    first = check(slipped, march)
    path = Path("editions/2026-06/holds.json")
    path.write_text(path.read_text().replace("The rate is", "Other words"))
    assert check(slipped, march).equals(first)
    sign(reworded := check(slipped))
    assert "Other words" in holds(reworded)[0] and status(check(slipped, march)) == "accepted"


def test_an_acceptance_in_format_1_is_known_by_code_subject_and_basis(slipped, march):
    first = check(slipped, march)
    for code in held(first):
        old = asdict(Acceptance.of(first, code, "NAME", "Checked."))
        del old["holds"]
        old["findings"] = [[f"Another and {subject}", "Older words."] for subject, _ in old["findings"]]
        write_json({"format": 1, **old}, f"editions/2026-06/accepted_{code}.json")
    assert status(check(slipped, march)) == "accepted"
    assert status(reviewed(slipped.evidence(march), "other files", Path())) == "held"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("{", "is damaged"),
        ('{"format": 1, "holds": [3]}', "is damaged"),
        (json.dumps({"format": 9}), "Upgrade"),
    ],
)
def test_a_file_of_holds_that_cannot_be_read_stops_the_review(june, text, words):
    Path("editions/old").mkdir(parents=True)
    Path("editions/old/holds.json").write_text(text)
    with pytest.raises(InputError, match=words):
        check(june)
