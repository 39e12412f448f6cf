"""The manual's snippets run as printed, and its links lead somewhere."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
import yaml

from rstar.cli import main
from rstar.core.paths import ROOT, SAMPLE
from rstar.core.storage import read_table
from rstar.data.sources.vintage import Vintage
from rstar.pipeline.plan import Plan
from rstar.settings.config import TARGETS, load_config

PAGES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/**/*.md")))
}


def snippets(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def pages_with(language):
    return [page for page, text in PAGES.items() if snippets(text, language)]


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout")
    (folder / "resources").mkdir()
    subprocess.run(["cp", "-r", SAMPLE, folder / "resources"], check=True)
    return folder


@pytest.fixture
def follow(checkout):
    """Run the recipe under a heading of the tasks page, and return what it prints."""

    def run(heading):
        (script,) = snippets(
            PAGES["docs/guides/tasks.md"].partition(f"## {heading}")[2].split("\n## ")[0], "sh"
        )
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        done = subprocess.run(
            ["bash", "-ec", script],
            cwd=checkout,
            env=os.environ | {"PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert done.returncode == 0, done.stdout
        return done.stdout

    return run


def estimates(checkout, model, vintage="sample"):
    return read_table(checkout / "results" / vintage / model / "estimates.parquet")["rstar_one_sided"]


def test_every_recipe_has_a_test():
    headings = re.findall(r"^## (.{7})", PAGES["docs/guides/tasks.md"], re.MULTILINE)
    assert all(f'follow("{heading}' in Path(__file__).read_text(encoding="utf-8") for heading in headings)


@pytest.mark.thorough
def test_a_variant(follow, checkout):
    printed = follow("Try a variant")
    published, variant = (estimates(checkout, model).iloc[-1] for model in ("lw", "lw_fixed"))
    assert abs(published - variant) > 0.01
    assert f"{published:.2f}" in printed and f"{variant:.2f}" in printed


def test_a_shorter_sample(follow, checkout):
    printed = follow("Estimate on a shorter sample")
    assert estimates(checkout, "lw_short").index[[0, -1]].astype(str).tolist() == ["1970Q1", "2019Q4"]
    assert len(printed.splitlines()) <= 30


@pytest.mark.thorough
def test_what_if(follow, checkout):
    assert "2026Q2" in follow("What if next quarter's GDP")
    assert str(estimates(checkout, "lw", "what-if").index[-1]) == "2026Q2"
    assert not (checkout / "editions").exists()


@pytest.mark.thorough
def test_your_own_economy(follow, checkout):
    printed = follow("Estimate your own economy")
    last = pd.read_csv(checkout / "rstar.csv")["rstar_one_sided"].iloc[-1]
    assert printed.splitlines()[-1].startswith(f"r* in 2019Q4: {last:.2f}")
    assert list(checkout.glob("figures/*.png"))


@pytest.mark.thorough
def test_which_to_quote(follow, checkout):
    value = follow("Which r").split()[-2]
    assert float(value) == pytest.approx(estimates(checkout, "lw").iloc[-1], abs=1e-5)


@pytest.mark.parametrize("page", pages_with("python"))
@pytest.mark.thorough
def test_python_runs_and_prints_estimates(page, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec("".join(snippets(PAGES[page], "python")), {})
    assert "rstar" in capsys.readouterr().out


@pytest.mark.parametrize("page", pages_with("yaml"))
def test_yaml_is_a_valid_config_or_description_of_a_vintage(page, tmp_path):
    for text in snippets(PAGES[page], "yaml"):
        (tmp_path / "vintage.yaml").write_text(text, encoding="utf-8")
        if "stand_ins" in (given := yaml.safe_load(text)):
            (tmp_path / "haver").mkdir()
            (tmp_path / "haver/export.xlsx").touch()
            assert set(Vintage.open(tmp_path).stand_ins) == set(given["stand_ins"])
            continue
        models = load_config([tmp_path / "vintage.yaml"]).models
        named = {name for name, entry in given.get("models", {}).items() if entry}
        assert named <= set(Plan(Vintage.open(SAMPLE), models).dependencies if "settings" in page else models)


@pytest.mark.parametrize("page", pages_with("sh"))
def test_commands_have_only_options_and_targets_that_exist(page):
    """Those that need a network, a cluster or the user's files cannot be run here."""
    known = {*TARGETS, *load_config().models, *re.findall(r"^  (\w+):", PAGES[page], re.MULTILINE)}
    for line in "".join(snippets(PAGES[page], "sh")).splitlines():
        if line.startswith("make "):
            assert f"\n{line.split()[1]}:" in (ROOT / "Makefile").read_text(), line
        elif line.startswith("rstar "):
            _, name, *words = shlex.split(line.partition(" -- ")[0], comments=True)
            options = {flag for option in main.commands[name].params for flag in option.opts}
            assert {word for word in words if word.startswith("-")} <= options, line
            assert name not in ("run", "estimate") or words[0].startswith("-") or words[0] in known, line


@pytest.mark.parametrize("page", [page for page in PAGES if not page.startswith("docs/")])
def test_links_lead_to_a_file_and_a_heading(page):
    """`make docs` checks the links of the manual's own pages."""
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
