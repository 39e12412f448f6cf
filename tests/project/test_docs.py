"""The manual's snippets run as printed, and its links lead somewhere."""

import re
import shlex

import pytest
import yaml

from rstar.cli import main
from rstar.core.paths import ROOT, SAMPLE
from rstar.data.sources.vintage import Vintage
from rstar.pipeline.plan import Plan
from rstar.settings.config import TARGETS, load_config

PAGES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for path in (
        ROOT / "README.md",
        ROOT / "CONTRIBUTING.md",
        ROOT / "config/README.md",
        *sorted(ROOT.glob("docs/**/*.md")),
    )
}


def snippets(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def pages_with(language):
    return [page for page, text in PAGES.items() if snippets(text, language)]


def is_guide(page):
    """test_guides.py runs the blocks of these pages."""
    return page.startswith(("docs/tutorial", "docs/guides/"))


def other_pages_with(language):
    return [page for page in pages_with(language) if not is_guide(page)]


@pytest.mark.parametrize("page", other_pages_with("python"))
@pytest.mark.thorough
def test_python_runs_and_prints_estimates(page, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec("".join(snippets(PAGES[page], "python")), {})
    assert "rstar" in capsys.readouterr().out


@pytest.mark.parametrize("page", other_pages_with("yaml"))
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
    not_run = [each for each in snippets(PAGES[page], "sh") if not is_guide(page) or "# Needs" in each]
    for line in "".join(not_run).replace("\\\n", "").splitlines():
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
