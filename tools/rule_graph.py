"""Simplify the output of `snakemake --rulegraph` for the manual. docs/methods/index.md has the command."""

import re
import sys
from fnmatch import fnmatch

LEFT_OUT = ("all", "*_figures", "*_exhibit", "publish_overview", "publish_provenance", "tvp_var_compile")
MERGED = ("read_*", "policy_*", "scenario_*", "publish_real_time*")
COLOURS = {
    "#cfe2f3": ("lw_*", "hlw_bayes_*"),
    "#fce5cd": ("tvp_var_*",),
    "#d9ead3": ("bluebook_*", "frbus_*", "greenbook_*"),
}
STYLE = """
graph [nodesep=0.15, ranksep=0.3]
node [fontname="Helvetica", fontsize=14, shape=box, style="rounded,filled", fillcolor=white, height=0.3]
edge [color="#808890", arrowsize=0.7]
"""


def matches(rule: str, patterns: tuple[str, ...]) -> list[str]:
    return [pattern for pattern in patterns if fnmatch(rule, pattern)]


def main() -> None:
    graph = sys.stdin.read()
    boxes = {
        number: next(iter(matches(rule, MERGED)), rule)
        for number, rule in re.findall(r'(\d+)\[label = "(\w+)"', graph)
        if not matches(rule, LEFT_OUT)
    }
    arrows = {
        (boxes[tail], boxes[head])
        for tail, head in re.findall(r"(\d+) -> (\d+)", graph)
        if tail in boxes and head in boxes and boxes[tail] != boxes[head]
    }
    print("digraph rules {", STYLE)
    for colour, patterns in COLOURS.items():
        for box in sorted({box for box in boxes.values() if matches(box, patterns)}):
            print(f'"{box}" [fillcolor="{colour}"]')
    for tail, head in sorted(arrows):
        print(f'"{tail}" -> "{head}"')
    print("}")


if __name__ == "__main__":
    main()
