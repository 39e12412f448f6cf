"""An acceptance of release 0.3 outlasts the longer titles of the published HLW models."""

import hashlib
import json

from rstar.pipeline.acceptances import basis, is_among


def test_the_basis_and_the_subject_are_those_of_the_release(config):
    data, released = {"fred/GDPC1.csv": "abc"}, "Holston-LW (HLW)"
    signed = hashlib.sha256(json.dumps([data, {"hlw": {"title": released}}]).encode()).hexdigest()
    assert config.title("hlw") == "Holston-Laubach-Williams (HLW)"
    for title in (config.title("hlw"), released):
        assert basis(data, {"hlw": {"title": title}}) == signed
        assert is_among(title, f"Laubach-Williams (LW) and {released}")
    assert not is_among(config.title("lw"), config.title("hlw"))
