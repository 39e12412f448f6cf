"""The review's findings, as the brief words them."""

import pandas as pd

from rstar.core.findings import warning
from rstar.publish.brief.findings_text import cautions, plain, with_titles


def test_a_source_with_a_plain_name_gets_its_title_only_as_the_subject():
    assert with_titles("oxcgrt: It ends early.") == "COVID-19 stringency index: It ends early."
    assert with_titles("Check: the folder richmond.") == "Check: the folder richmond."


def test_every_model_that_has_not_converged_is_named_once(invent, brief_of):
    faults = [warning("unconverged", "R-hat is 1.213 for c."), warning("unconverged", "Too few draws.")]
    models = [invent(name, 1.0, warnings=faults * (name != "b")) for name in "abcd"]
    row = {"severity": "warning", "code": "unconverged", "subject": "A", "message": faults[0].message}
    (text,) = cautions(brief_of(*models, parts={"findings": pd.DataFrame([row])}))
    assert text.startswith("A: The simulation") and text.endswith("unreliable. The same is true of C and D.")


def test_a_message_is_kept_up_to_its_first_technical_sentence():
    seen = "The interest rate reaches 110.5 in 1982Q4. Such years can dominate the estimate."
    assert plain(warning("doubtful_data", f"{seen} Set sample_start. Then run again.")) == seen
    assert plain(warning("doubtful_data", f"sample_start is early. {seen}")).endswith("looks wrong.")
