"""Every code block of the tutorial and the guides runs as printed.

A page's blocks run in order, in a new folder that contains `resources/sample`, `config` and `examples`.

- An `sh` block runs in a new bash, in the folder where the last one ended. None of its commands may fail. To
  show a status other than 0, write `rstar run --strict || echo "The status is $?."`.
- The `python` blocks of a page share their variables.
- A `yaml` block starts with a comment that names a file. It is saved there, and must be a valid config, or
  a valid `vintage.yaml`.
- A `text` block shows output of the last `sh` or `python` block. Each of its lines must have been printed,
  though spaces, line breaks, absolute paths and editions' times may differ. `...` stands for any text.
  Where the comment `<!-- Its numbers vary. -->` comes before the block, only its words are compared.
- A block that starts with `# Needs the network.` or `# Needs a cluster.` is not run, and its output is not
  compared.

Any other block is a failure.
"""

import io
import re
import shutil
from contextlib import chdir, redirect_stdout
from pathlib import Path

import nbformat
import pytest
from markdown_it import MarkdownIt
from nbclient import NotebookClient

from rstar.core.errors import InputError
from rstar.core.paths import ROOT
from rstar.data.sources.vintage import Vintage
from rstar.settings.config import load_config
from tests.helpers.shell import run_shell

PAGES = [ROOT / "docs/tutorial.md", *sorted(ROOT.glob("docs/guides/*.md"))]
NOT_RUN = ("# Needs the network.\n", "# Needs a cluster.\n")
NUMBERS_VARY = "<!-- Its numbers vary. -->"
QUICK_RUN = "rstar run --quick"


def follow(page):
    """Run the blocks of a page's text in the current folder."""
    tokens, variables, printed = MarkdownIt().parse(page), {}, ""
    for before, block in zip([None, *tokens], tokens, strict=False):
        if block.type not in ("fence", "code_block"):
            continue
        where, language, text = f"The block at line {block.map[0] + 1}", block.info, block.content
        if text.startswith(NOT_RUN):
            printed = None
        elif language == "sh":
            status, printed = run_shell(text)
            assert status == 0, f"{where} ended with status {status}:\n{printed}"
        elif language == "python":
            with redirect_stdout(io.StringIO()) as output:
                exec(compile(text, where, "exec"), variables)
            printed = output.getvalue()
        elif language == "yaml":
            save_and_validate(text, where)
        elif language != "text":
            pytest.fail(f"{where} is neither run nor marked. Make it sh, python, yaml or text.")
        elif printed is not None:
            numbers_vary = bool(before) and before.content.strip() == NUMBERS_VARY
            missing = "\n".join(not_printed(text, printed, numbers_vary))
            assert not missing, f"{where} shows:\n{missing}\n\nBut this was printed:\n{printed}"


def save_and_validate(text, where):
    named = re.match(r"# (\S+\.yaml)\n", text)
    assert named, f"{where} must start with its file's name, such as # variant.yaml"
    path = Path(named[1])
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    if path.name == "vintage.yaml":
        Vintage.open(path.parent)
    else:
        load_config([path])


def not_printed(shown, printed, numbers_vary):
    """The lines that a page shows and the command did not print."""

    def stable(text):
        text = re.sub(r"(?<![\w.])/\S*?/(?=results|editions|repeats|logs|resources)", "/", text)
        text = re.sub(r"\d{4}-\d\d-\d\d_\d{6}", "TIME", text)
        text = re.sub(r"[-+−]?\d+(\.\d+)?", "0", text) if numbers_vary else text
        return " ".join(re.sub(r"-{2,}", "--", text).split())

    def pattern(line):
        return ".*".join(re.escape(part.strip()) for part in stable(line).split("..."))

    printed = stable(printed)
    return [line for line in shown.splitlines() if not re.search(pattern(line), printed)]


@pytest.fixture(scope="module")
def quick_results(tmp_path_factory):
    """A page that has the quick run starts with its results, so that only the first such page waits."""
    with chdir(folder := tmp_path_factory.mktemp("quick")):
        status, printed = run_shell(QUICK_RUN)
    assert status == 0, printed
    return folder / "results"


@pytest.mark.thorough
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_page_runs_as_printed(page, here, first_charts_only, request):
    text = page.read_text(encoding="utf-8")
    for folder in ("resources/sample", "config", "examples"):
        shutil.copytree(ROOT / folder, folder)
    if f"```sh\n{QUICK_RUN}\n" in text:
        shutil.copytree(request.getfixturevalue("quick_results"), "results")
    follow(text)


@pytest.mark.thorough
def test_the_notebook_runs_and_is_stored_without_outputs(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "examples/notebook.ipynb", as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in cells)
    NotebookClient(notebook).execute(cwd=tmp_path)
    outputs = [output for cell in cells for output in cell.outputs]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 2
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert any("The probability that r* fell" in output.get("text", "") for output in outputs)


def blocks(*pairs):
    return "".join(f"```{language}\n{text}\n```\n\n" for language, text in pairs)


@pytest.mark.parametrize(
    ("page", "message"),
    [
        (blocks(("sh", "rstar latest | cat\necho later")), "ended with status 1"),
        (blocks(("sh", "echo r is 1.25"), ("text", "r is 1.26")), r"shows:\s+r is 1.26"),
        (blocks(("python", "print('one')"), ("sh", "echo two"), ("text", "one")), r"shows:\s+one"),
        (blocks(("sh", "echo up 1")) + f"{NUMBERS_VARY}\n" + blocks(("text", "down 1")), r"shows:\s+down 1"),
        (blocks(("yaml", "seed: 1")), "must start with its file's name"),
        (blocks(("yaml", "# my.yaml\nsede: 1")), "unknown key"),
        (blocks(("bash", "true")), "neither run nor marked"),
        ("    an indented block\n", "neither run nor marked"),
    ],
)
def test_a_faulty_page_fails(page, message, here):
    with pytest.raises((AssertionError, InputError, pytest.fail.Exception), match=message):
        follow(page)
