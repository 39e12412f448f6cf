"""Which code and which libraries a job depends on."""

import importlib.util
from pathlib import Path

import pytest

from rstar._compat.aliases import ALIASES
from rstar.core.paths import PACKAGE, ROOT
from rstar.pipeline.fingerprints import files_used, library_versions
from rstar.pipeline.records import code_roots


def test_a_jobs_code_is_what_its_script_imports_and_names():
    def used(script):
        paths = files_used(code_roots(f"workflow/scripts/{script}.py"))
        return {str(path.relative_to(PACKAGE if PACKAGE in path.parents else ROOT)) for path in paths}

    assert {
        "models/lw/kalman.py",
        "models/lw/start_values.py",
        "core/storage.py",
        "workflow/scripts/lw/stage.py",
    } <= used("lw/stage")
    others = "publish/", "analysis/", "cli/", "data/sources/readers/", "models/tvp_var/"
    assert not [name for name in used("lw/stage") if name.startswith(others)]
    for script in ("lw/estimates", "hlw_bayes/estimates", "tvp_var/pool", "bluebook/frbus"):
        assert "models/result.py" in used(script)
        assert not [name for name in used(script) if name.startswith("publish/")]
    assert "publish/report/templates/report.html" in used("publish/report")
    assert "analysis/families/lw.py" in used("publish/overview")


def test_any_library_and_any_data_file_count(tmp_path):
    (package := tmp_path / "package").mkdir()
    (package / "__init__.py").touch()
    (package / "weights.csv").touch()
    (package / "model.py").write_text(
        "import os, tabulate as t\nfrom PIL import Image\nfrom . import helper\n"
    )
    (package / "helper.py").write_text("def f():\n    import _pytest.main\n")
    assert {"tabulate", "pillow", "pytest", "numpy"} <= set(library_versions((package / "model.py",)))
    assert package / "weights.csv" in files_used((package / "model.py",))


@pytest.mark.parametrize(
    "line",
    [
        "from rstar import lw",
        "import rstar.lw.kalman",
        "from rstar.lw import estimate",
        "from rstar.lw.procedure import *",
        "NAMED = 'rstar.lw.procedure:estimate'",
    ],
)
def test_code_that_a_users_script_imports_by_a_released_path_is_in_its_digest(tmp_path, line):
    (script := tmp_path / "script.py").write_text(line)
    assert PACKAGE / "models/lw/kalman.py" in files_used((script,))


def test_no_alias_drops_out_of_a_users_digest(tmp_path):
    for number, (old, new) in enumerate(ALIASES.items()):
        module, _, name = old.partition(":")
        target = Path(importlib.util.find_spec(new.partition(":")[0]).origin)
        if not files_used((target,)):  # The registries are in no digest, under any path.
            continue
        lines = [
            f"import {module}",
            f"from {module} import {name or '*'}",
            " import ".join(f"from {module}".rsplit(".", 1)),
        ]
        for form, line in enumerate(lines):
            (script := tmp_path / f"script_{number}_{form}.py").write_text(line)
            assert {target, target.with_suffix(".pyi")} & files_used((script,)), line
