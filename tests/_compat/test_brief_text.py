"""Calls written against the text of release 0.3's brief."""

from rstar.publish import policy_wording, wording


def test_the_rows_and_the_neutral_range(invent, brief_of):
    brief = brief_of(invent("lw", 1.25, 0.75))
    ((_, *cells),) = wording.rows(brief)
    assert cells == ["1.25", "0.5 to 2.0", "2026Q1", "", ""]
    assert policy_wording.neutral(brief.stance, brief.stance.target._replace(value=2.05)) == "3.3"
    assert (brief.stance.verdict, brief.stance.bands_reached) == ("below", 1)
