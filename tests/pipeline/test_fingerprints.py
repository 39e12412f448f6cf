"""Which code and which libraries a job depends on."""

from rstar.core.paths import PACKAGE, ROOT
from rstar.pipeline.fingerprints import files_used, library_versions
from rstar.pipeline.records import code_roots


def test_a_jobs_code_is_what_its_script_imports_and_names():
    def used(script):
        paths = files_used(code_roots(f"workflow/scripts/{script}.py"))
        return {str(path.relative_to(PACKAGE if PACKAGE in path.parents else ROOT)) for path in paths}

    assert {
        "models/lw/kalman.py",
        "models/lw/trends.py",
        "core/storage.py",
        "workflow/scripts/lw/stage.py",
    } <= used("lw/stage")
    assert not {"publish/report/page.py", "publish/figures/style.py", "data/sources/nyfed.py"} & used(
        "lw/stage"
    )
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
