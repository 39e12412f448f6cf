"""Hooks with which the manual's equations and search work without a network or a web server."""

import html
import json
import logging
import re

from latex2mathml.converter import convert
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

log = logging.getLogger("mkdocs.hooks.rstar")

# The extension pymdownx.arithmatex puts inline maths in a span, and a displayed equation in a div.
EQUATION = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)
SEARCH_WORKER = """\
if (location.protocol === "file:") {
  const address = URL.createObjectURL(new Blob([%s]));
  window.Worker = class extends Worker { constructor() { super(address); } };
}
"""


def on_page_content(content: str, page: Page, **_: object) -> str:
    """Convert each equation to MathML, which browsers draw without a script."""

    def as_mathml(equation: re.Match[str]) -> str:
        tag, latex = equation[1], html.unescape(equation[2])
        # GitHub needs `aligned` inside $$, and latex2mathml knows the same layout as `split`.
        mathml = convert(latex.replace("{aligned}", "{split}"), display="block" if tag == "div" else "inline")
        # It writes \sim as a letter, which gets no space on either side.
        mathml = mathml.replace("<mi>&#x0007E;</mi>", "<mo>&#x0223C;</mo>")
        # latex2mathml copies a command that it does not know to its output.
        if unknown := re.findall(r"\\[A-Za-z]+", mathml):
            log.warning("%s: cannot convert %s in the equation %s", page.file.src_uri, unknown[0], latex)
        return f'<{tag} class="arithmatex">{mathml}</{tag}>'

    converted = EQUATION.sub(as_mathml, content)
    if "$$" in re.sub(r"<code>.*?</code>", "", converted, flags=re.DOTALL):
        log.warning("%s: an equation in $$ needs a blank line before and after it", page.file.src_uri)
    return converted


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """Let the search start from disk, where a browser refuses to load a worker's script from a file.

    The page hands the browser that script as text instead. The theme's own remedy needs a network.
    """
    (worker,) = (file for file in files if re.search(r"workers/search\.\w+\.min\.js$", file.src_uri))
    (name,) = config.extra["polyfills"]
    files.append(File.generated(config, name, content=SEARCH_WORKER % json.dumps(worker.content_string)))
    return files
