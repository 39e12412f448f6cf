"""Every name that release 1c52145 made public still works, with its signature."""

import ast
import importlib
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest

from rstar._compat.aliases import ALIASES
from rstar.core.paths import PACKAGE, ROOT

from .signatures import look_up, parameters

RELEASED = re.findall(
    r"^([\w.:]+)(.*)", Path(__file__).with_name("released_api.txt").read_text("utf-8"), re.M
)


def calls_it_takes(signature):
    """The positional parameters in order, the keywords, the defaults, and whether it has * and **."""
    arguments = ast.parse(f"def f{signature}: pass").body[0].args
    positional = [each.arg for each in arguments.posonlyargs + arguments.args]
    keywords = [each.arg for each in arguments.kwonlyargs]
    defaults = [
        *zip(positional[::-1], arguments.defaults[::-1], strict=False),
        *zip(keywords, arguments.kw_defaults, strict=True),
    ]
    defaults = {name: ast.unparse(value) for name, value in defaults if value}
    return (
        positional,
        {*positional, *keywords},
        defaults,
        {kind for kind in ("vararg", "kwarg") if getattr(arguments, kind)},
    )


def takes_every_old_call(old, new):
    (order, names, defaults, stars), (new_order, new_names, new_defaults, new_stars) = map(
        calls_it_takes, (old, new)
    )
    return (
        new_order[: len(order)] == order
        and names <= new_names <= names | new_defaults.keys()
        and defaults.items() <= new_defaults.items()
        and stars <= new_stars
    )


@pytest.mark.parametrize(
    ("new", "is_compatible"),
    [
        ("(a, b=1, *, c=None)", True),
        ("(a, b=1, d=2, *, c=None, e=3)", True),
        ("(x, b=1, *, c=None)", False),
        ("(a, b=2, *, c=None)", False),
        ("(a, b, *, c=None)", False),
        ("(a, d=2, b=1, *, c=None)", False),
        ("(a, b=1)", False),
        ("(a, b=1, *, c=None, e)", False),
    ],
)
def test_the_comparison_of_signatures_tells_a_break_from_an_addition(new, is_compatible):
    assert takes_every_old_call("(a, b=1, *, c=None)", new) == is_compatible


def test_released_names_keep_their_signatures():
    broken = []
    for reference, old in RELEASED:
        try:
            new = parameters(look_up(reference))
        except (ImportError, AttributeError) as error:
            broken.append(f"{reference}: {error}")
            continue
        if old and not (new and takes_every_old_call(old, new)):
            broken.append(f"{reference}{old} is now {new}")
    assert len(RELEASED) > 2000
    assert not broken, "\n".join(broken)


def test_an_old_path_gives_todays_module_and_classes():
    from rstar.errors import InputError
    from rstar.tables import evidence

    from rstar import lw
    from rstar.core import errors

    assert lw is sys.modules["rstar.models.lw"] and InputError is errors.InputError
    assert evidence is sys.modules[ALIASES["rstar.tables.evidence"]]
    assert pickle.loads(b"crstar.lw.results\nResult\n.") is lw.Result
    with pytest.raises(ModuleNotFoundError, match=r"rstar\.lw\.absent"):
        importlib.import_module("rstar.lw.absent")


def test_a_star_import_brings_the_names_that_have_moved():
    for old in ALIASES:
        module, _, name = old.partition(":")
        if name:
            exec(f"from {module} import *", imported := {})
            assert name in imported, old


@pytest.mark.thorough
def test_the_documented_import_gives_no_warning_and_loads_no_model_that_it_does_not_name():
    program = "import sys; from rstar import lw; lw.Settings; assert 'rstar.models.frbus' not in sys.modules"
    subprocess.run([sys.executable, "-W", "error", "-c", program], check=True)


def test_no_alias_hides_a_module_of_today():
    """Python puts a module that is imported by its old name into today's package, under that name."""
    for old in (old for old in ALIASES if ":" not in old):
        package, _, name = old.rpartition(".")
        folder = Path(importlib.import_module(package).__file__).parent
        assert not (folder / f"{name}.py").exists() and not (folder / name / "__init__.py").exists(), old


def test_the_project_uses_no_old_path():
    sources = [*PACKAGE.rglob("*.py"), *ROOT.glob("workflow/**/*.py"), *ROOT.glob("workflow/rules/*.smk")]
    for path in (path for path in sources if path != PACKAGE / "_compat/aliases.py"):
        text = path.read_text(encoding="utf-8")
        used = set(re.findall(r"\brstar\.[\w.:]+", text))
        for module, names in re.findall(r"from (rstar[\w.]*) import (\([^)]*\)|.*)", text):
            used |= {
                module + mark + name
                for name in re.findall(r"\w+", re.sub(r" as \w+|#.*", "", names))
                for mark in ".:"
            }
        for name in used:
            starts = [name[: end.start()] for end in re.finditer(r"[.:]|$", name)]
            assert not ALIASES.keys() & starts, f"{path} uses {name}"
