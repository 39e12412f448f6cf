"""The review's findings, as the brief words them."""

from rstar.core.findings import warning
from rstar.publish.brief.findings_text import plain, with_titles


def test_a_source_with_a_plain_name_gets_its_title_only_as_the_subject():
    assert with_titles("oxcgrt: It ends early.") == "COVID-19 stringency index: It ends early."
    assert with_titles("Check: the folder richmond.") == "Check: the folder richmond."


def test_every_model_that_has_not_converged_is_named():
    others = "The chains of Lubik-Matthes have not converged either."
    text = plain(warning("unconverged", f"R-hat is 1.213 for c. {others}", subject="rstar's anchored HLW"))
    assert text.startswith("rstar's anchored HLW: The simulation") and text.endswith(f"unreliable. {others}")


def test_a_message_is_kept_up_to_its_first_technical_sentence():
    seen = "The interest rate reaches 110.5 in 1982Q4. Such years can dominate the estimate."
    assert plain(warning("doubtful_data", f"{seen} Set sample_start. Then run again.")) == seen
    assert plain(warning("doubtful_data", f"sample_start is early. {seen}")).endswith("looks wrong.")
