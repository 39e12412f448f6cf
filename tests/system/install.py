"""An installed package makes the report, in a fresh environment outside the checkout: `make test-install`."""

import subprocess
import sys

import pandas as pd
import pytest
import yaml

from rstar.core.paths import ROOT

LEFT_OUT = "hlw", "hlw_bayes", "lw_standard", "hlw_us", "kansas_city", "kansas_city_change"
CONFIG = yaml.safe_dump({"models": dict.fromkeys(LEFT_OUT)})


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_package_makes_the_report(tmp_path, origin):
    def run(*command):
        subprocess.run(command, cwd=tmp_path, check=True)

    package = f"git+{ROOT.as_uri()}"
    if origin == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-build-isolation", ROOT)
        (package,) = tmp_path.glob("rstar_pipeline-*.whl")
    run(sys.executable, "-m", "venv", "environment")
    pins = "--constraint", ROOT / "requirements.txt"
    run("environment/bin/pip", "install", "--quiet", "--no-compile", *pins, package)
    (installed,) = tmp_path.glob("environment/lib/*/site-packages/rstar")
    before = {path for path in installed.rglob("*") if "__pycache__" not in path.parts}

    (tmp_path / "my.yaml").write_text(CONFIG)
    run("environment/bin/rstar", "run", "--quick", "--configfile", "my.yaml")
    assert 'id="now"' in (tmp_path / "results/sample/report.html").read_text(encoding="utf-8")
    assert (tmp_path / "results/sample/brief.pdf").read_bytes().startswith(b"%PDF")
    models = set(pd.read_parquet(tmp_path / "results/sample/estimates.parquet")["model"])
    assert models == {"lw", "lubik_matthes", "bluebook_simple", "bluebook"}
    # Nothing, compiled kernels included, is written into the installation, so it may be read-only.
    assert {path for path in installed.rglob("*") if "__pycache__" not in path.parts} == before
