"""The review's findings, as the brief words them."""

from rstar.publish.brief.findings_text import with_titles


def test_a_source_with_a_plain_name_gets_its_title_only_as_the_subject():
    assert with_titles("oxcgrt: It ends early.") == "COVID-19 stringency index: It ends early."
    assert with_titles("Check: the folder richmond.") == "Check: the folder richmond."
