"""The contents of the Bluebook exhibit."""

import pytest

from rstar.analysis.exhibit import of_pool


@pytest.mark.parametrize(("end", "text", "date"), [("2016Q4", "", ""), ("2025Q4", "0.7", "2025Q4")])
def test_an_old_value_is_in_the_notes_and_not_in_this_editions_column(invent, end, text, date):
    models = {"bluebook": invent("bluebook", 1.0), "greenbook": invent("greenbook", 0.7, end=end)}
    models["frbus"] = invent("frbus", 1.0)
    models["greenbook"].estimates["from_baseline"] = False
    pool = models["bluebook"]
    pool.estimates["real_rate"] = 1.0
    vars(pool)["inputs"] = pool.estimates[["rstar_short_run"]].set_axis(["frbus"], axis="columns")
    exhibit = of_pool("bluebook", "greenbook", models, {}, ("2026-06", None))
    assert exhibit.now.entries["Short run", "Greenbook-consistent"][1:3] == (text, date)
    assert (f"The last Greenbook-consistent rate is 0.7, for {end}." in exhibit.notes) == (not text)
