"""The review's findings, as the brief words them."""

from dataclasses import replace

import pandas as pd

from rstar.analysis.brief import Brief
from rstar.core.findings import warning
from rstar.publish.brief.findings_text import cautions, plain, with_titles
from rstar.settings.config import load_config


def test_a_source_with_a_plain_name_gets_its_title_only_as_the_subject():
    assert with_titles("oxcgrt: It ends early.") == "COVID-19 stringency index: It ends early."
    assert with_titles("Check: the folder richmond.") == "Check: the folder richmond."


def test_every_model_that_has_not_converged_is_named():
    own, other = "rstar's anchored HLW", "Lubik-Matthes"
    rows = [("warning", own), ("note", own), ("note", other), ("note", other)]
    findings = pd.DataFrame(rows, columns=["severity", "subject"])
    findings = findings.assign(code="unconverged", message="R-hat is 1.213 for c.", remedy="")
    brief = replace(Brief.unpublished({}, load_config().headline), parts={"findings": findings})
    (text,) = cautions(brief)
    assert text.startswith(f"{own}: The simulation")
    assert text.endswith(f"unreliable. The same is true of {other}.")


def test_a_message_is_kept_up_to_its_first_technical_sentence():
    seen = "The interest rate reaches 110.5 in 1982Q4. Such years can dominate the estimate."
    assert plain(warning("doubtful_data", f"{seen} Set sample_start. Then run again.")) == seen
    assert plain(warning("doubtful_data", f"sample_start is early. {seen}")).endswith("looks wrong.")
