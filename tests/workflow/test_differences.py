"""Which two models the rule `publish_differences` compares. The rules' shared run has no HLW model."""

import pytest

from rstar.core.storage import read_table
from tests.helpers.runs import SHORT_LW, make, only, refusal

TABLE = "results/sample/differences.parquet"
OURS = SHORT_LW | {"family": "lw", "draws": 0}
MODELS = only(later=OURS | {"specification": "hlw2023"}, first=OURS, outside=OURS)


def test_the_headlines_lw_is_compared_with_its_hlw_whatever_their_names_and_order(here):
    make(MODELS | {"headline": {"models": ["absent", "later", "first"]}}, TABLE)
    lw, hlw = (
        read_table(f"results/sample/{name}/estimates.parquet")["rstar_one_sided"].iloc[-1]
        for name in ("first", "later")
    )
    sums = read_table(TABLE).groupby("split")["value"].sum()
    assert sums.to_dict() == pytest.approx({"by_component": lw - hlw, "by_input": lw - hlw})


def test_the_table_cannot_be_asked_for_without_such_a_pair(here):
    output = refusal(MODELS | {"headline": {"models": ["first", "outside"]}}, TABLE)
    assert "headline.models has no LW model and HLW model" in output
