"""No rule is added without a test."""

import importlib
import re
from pathlib import Path

from rstar.data.sources.catalog import SITES
from rstar.settings.config import TARGETS, load_config
from tests.helpers.runs import make

from .harness import (
    RULES_WITH_A_CASE,
)


def test_every_rule_has_a_case_and_a_description(here):
    for path in Path(__file__).parent.glob("test_*.py"):
        importlib.import_module(f".{path.stem}", __package__)
    listed = dict(re.findall(r"^(\w+)(?: \((.+)\))?$", make({}, "--list-rules"), re.M))
    elsewhere = {
        "workflow/test_grids.py": ["grid_cell", "grid_summary"],
        "workflow/test_track_record.py": ["track_record_cell", "track_record_scores"],
        "data/sources/test_refresh.py": [*(f"download_{site}" for site in SITES), "seal_vintage"],
        "data/sources/test_urls.py": ["download_series_given_by_address"],
        "models/tvp_var/test_stopping_rule.py": ["tvp_var_chains_to_target"],
        "workflow/test_differences.py": ["publish_differences"],
        "workflow/test_replay.py": [
            *(
                f"bluebook_replay_{step}"
                for step in ("inputs", "estimates", "comparison", "figures", "exhibit")
            ),
            "bluebook_pool_exhibit",
        ],
    }
    assert set(listed) == {*RULES_WITH_A_CASE, *TARGETS, *load_config().models}.union(*elsewhere.values())
    assert all(listed.values())
