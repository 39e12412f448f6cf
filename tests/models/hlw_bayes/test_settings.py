import subprocess
import sys

import pytest
from pydantic import ValidationError

from rstar.settings.hlw_bayes import BayesSettings
from rstar.settings.lw import Lw


def test_inputs_sample_and_sources_are_hlws():
    keys = {"inputs": {"source": "workbook", "economy": "CA"}, "sample_start": "1994Q1", "kappa_windows": []}
    settings = BayesSettings(**keys)
    assert settings.as_lw() == Lw(specification="hlw2023", **keys)
    assert settings.needs() == ("nyfed_hlw",)
    assert "GDPC1" in BayesSettings().needs()
    assert BayesSettings(inputs={"source": "workbook_or_series"}).needs_instead() == ("nyfed_hlw",)


def test_half_a_prior_keeps_the_other_half():
    priors = BayesSettings(priors={"sigma_z": {"median": 0.3}, "c": {"sd": 0.01}}).priors
    assert (priors.sigma_z.median, priors.sigma_z.log_sd, priors.c.mean, priors.c.sd) == (0.3, 0.4, 1, 0.01)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"priors": {"b3": {"mean": 0.1}}}, r"priors\.b3\.mean"),
        ({"priors": {"minus_a3": {"median": -0.07}}}, "greater than 0"),
        ({"priors": {"a1_plus_a2": {"mean": 1.1}}}, "explosive output gap"),
        ({"looser": {"priors": ["a3"]}}, "no prior a3: choose from a1, "),
        ({"sampler": {"chains": 3}}, "multiple of chains"),
        ({"sample_start": "2000Q1", "sample_end": "1990Q1"}, "sample_end must come after sample_start"),
        (
            {"kappa_windows": [{"name": "kappa_x", "start": "2020Q1", "end": "2020Q4", "upper": 3}]},
            r"change priors\.kappa_minus_1",
        ),
    ],
)
def test_impossible_settings_are_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        BayesSettings(**keys)


def test_the_settings_need_no_numpy():
    code = (
        "import sys; from rstar.settings.hlw_bayes import *; BayesSettings(); print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
