"""The project's files agree with each other."""

import ast
import json
import re
import runpy
from graphlib import TopologicalSorter
from importlib import metadata
from itertools import chain

import jsonschema
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from rstar import __version__
from rstar.core.paths import PACKAGE, ROOT
from rstar.settings.families import FAMILIES

GENERATE = runpy.run_path(str(ROOT / "tools/generate.py"))


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_the_pipelines_modules_form_no_circle():
    graph = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): {
            module for name in imports(path) for module in (name, name.rpartition(".")[0])
        }
        for path in PACKAGE.glob("pipeline/**/*.py")
    }
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("rstar.pipeline.records") < order.index("rstar.pipeline.runner.run")


def test_publishing_names_no_family():
    names = "|".join(FAMILIES)
    for path in (PACKAGE / "publish").rglob("*.py"):
        assert not re.search(rf"family *(==|!=|in|not in) *[(\[]?\"({names})\"", path.read_text("utf-8")), (
            path
        )


def test_generated_files_are_up_to_date():
    for path, text in GENERATE["generated"]().items():
        assert path.read_text(encoding="utf-8") == text, f"{path.name} is out of date: run `make generate`"


def test_pins_satisfy_the_project_and_are_what_is_installed():
    project, pins = GENERATE["project"](), GENERATE["pins"]()
    for wanted in map(
        Requirement, project["dependencies"] + [*chain(*project["optional-dependencies"].values())]
    ):
        for pin in pins[canonicalize_name(wanted.name)]:
            (version,) = (specifier.version for specifier in pin.specifier)
            assert version in wanted.specifier, f"{pin}: run `make pins`"
            if not pin.marker or pin.marker.evaluate():
                assert metadata.version(pin.name) == version


def test_a_run_installs_the_same_pins_without_the_developers_tools():
    run, developers = (
        {*(ROOT / f"requirements{part}.txt").read_text().splitlines()} for part in ("", "-dev")
    )
    assert {line.partition(" ;")[0] for line in run} < {line.partition(" ;")[0] for line in developers}
    assert not {line.partition("==")[0] for line in run} & {"playwright", "mypy", "ruff"}


def test_uv_is_given_the_mirror_that_pip_is_configured_with():
    install = runpy.run_path(str(ROOT / "tools/install.py"))
    listing = [
        ":env:.index-url='https://mirror.example/simple'",
        "global.index-url='https://overridden.example/simple'",
        "global.find-links='\\n/wheels\\n/more'",
        "install.no-index='true'",
        "freeze.cert='other.pem'",
    ]
    options, variables = install["for_uv"](install["pip_settings"]("\n".join(listing)))
    assert variables == {
        "UV_DEFAULT_INDEX": "https://mirror.example/simple",
        "UV_FIND_LINKS": "/wheels,/more",
    }
    assert "--no-index" in options


@pytest.mark.thorough
def test_every_library_imported_is_a_dependency():
    declared = {canonicalize_name(Requirement(line).name) for line in GENERATE["project"]()["dependencies"]}
    providers = metadata.packages_distributions()
    for path in PACKAGE.rglob("*.py"):
        for library in {name.split(".")[0] for name in imports(path)} - {"rstar"}:
            assert library not in providers or declared & {*map(canonicalize_name, providers[library])}, (
                library
            )


@pytest.mark.thorough
def test_schema_takes_the_shipped_configs_and_is_strict():
    schema = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text(encoding="utf-8"))
    for path in (ROOT / "config").glob("*.yaml"):
        jsonschema.validate(json.loads(json.dumps(yaml.safe_load(path.read_text()), default=str)), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"models": {"lw": {"drws": 5}}}, schema)


def test_citation_has_the_packages_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))["version"] == __version__


def test_every_script_is_short_and_used_and_no_input_is_ancient():
    text = "".join(path.read_text() for path in [ROOT / "Snakefile", *ROOT.glob("workflow/rules/*")])
    # Snakemake does not carry a rerun across an ancient input, so stale results would pass.
    assert "ancient" not in text
    scripts = {ROOT / "workflow" / name for name in re.findall(r"scripts/[\w/]+\.py", text)}
    assert scripts == set(ROOT.glob("workflow/scripts/*/*.py"))
    assert max(len(path.read_text().splitlines()) for path in scripts) <= 40


@pytest.mark.parametrize("minor", range(9, 17))
def test_the_set_up_refuses_the_pythons_that_the_package_does(minor):
    message = runpy.run_path(str(ROOT / "tools/check_python.py"))["refusal"]((3, minor))
    if f"3.{minor}" in SpecifierSet(GENERATE["project"]()["requires-python"]):
        assert not message
    else:
        assert f"This is Python 3.{minor}," in message and "make setup PYTHON=" in message
        assert ("nlopt" in message) == (minor > 14)
        (supported,) = re.findall(r"needs (Python [\d.]+ to 3.\d+)", message)
        assert supported in (ROOT / "README.md").read_text(encoding="utf-8")
