"""An installed package makes the report, in a fresh environment outside the checkout: `make test-install`."""

import os
import runpy
import subprocess
import sys

import pandas as pd
import pytest
import yaml

from rstar.core.paths import PACKAGE, ROOT

PINS = "--constraint", ROOT / "requirements.txt"
LEFT_OUT = "hlw", "hlw_bayes", "lw_standard", "hlw_us", "kansas_city", "kansas_city_change"
CONFIG = yaml.safe_dump({"models": dict.fromkeys(LEFT_OUT)})


def install_declared_libraries(python):
    """uv installs them in seconds, where pip takes minutes. It is given pip's mirror, as in `make setup`."""
    setup = runpy.run_path(str(ROOT / "tools/install.py"))
    listing = subprocess.check_output([sys.executable, "-m", "pip", "config", "list"], text=True)
    options, variables = setup["for_uv"](setup["pip_settings"](listing))
    command = [sys.executable, "-m", "uv", "pip", "install", "--quiet", "--python", python, *options]
    subprocess.run([*command, *PINS, "-r", ROOT / "pyproject.toml"], check=True, env=variables | os.environ)


def files_in(package):
    return {path.relative_to(package) for path in package.rglob("*") if "__pycache__" not in path.parts}


@pytest.fixture(scope="module")
def with_libraries(tmp_path_factory):
    """Both cases install to this one path, so the second finds the kernels that the first has compiled."""
    folder = tmp_path_factory.mktemp("environment")
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    install_declared_libraries(folder / "bin/python")
    return folder


@pytest.fixture
def environment(with_libraries):
    """An environment that has the declared libraries, and nothing of rstar."""
    assert not list(with_libraries.glob("lib/*/site-packages/rstar*"))
    yield with_libraries
    uninstall = [with_libraries / "bin/pip", "uninstall", "--quiet", "--yes", "rstar-pipeline"]
    subprocess.run(uninstall, cwd=with_libraries, check=True, env=os.environ | {"PYTHONPATH": ""})


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_package_makes_the_report(environment, tmp_path, origin):
    def run(*command):
        # A PYTHONPATH that leads to the checkout would hide the installed package.
        subprocess.run(command, cwd=tmp_path, check=True, env=os.environ | {"PYTHONPATH": ""})

    package = f"git+{ROOT.as_uri()}"
    if origin == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-build-isolation", ROOT)
        (package,) = tmp_path.glob("rstar_pipeline-*.whl")
    run(environment / "bin/pip", "install", "--quiet", "--no-compile", *PINS, package)
    (installed,) = environment.glob("lib/*/site-packages/rstar")
    before = files_in(installed)
    if origin == "wheel":  # The git address gives the last commit, which may differ from the checkout.
        assert {path for path in files_in(PACKAGE) if (PACKAGE / path).is_file()} <= before

    (tmp_path / "my.yaml").write_text(CONFIG)
    run(environment / "bin/rstar", "run", "--quick", "--configfile", "my.yaml")
    assert 'id="now"' in (tmp_path / "results/sample/report.html").read_text(encoding="utf-8")
    assert (tmp_path / "results/sample/brief.pdf").read_bytes().startswith(b"%PDF")
    models = set(pd.read_parquet(tmp_path / "results/sample/estimates.parquet")["model"])
    assert models == {"lw", "lubik_matthes", "bluebook_simple", "bluebook"}
    # Nothing, compiled kernels included, is written into the installation, so it may be read-only.
    assert files_in(installed) == before
