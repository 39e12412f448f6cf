"""Our range beside the outside measures, and the rules beside the policy rate."""

from collections.abc import Iterator
from itertools import cycle

from rstar.analysis.brief import Brief
from rstar.analysis.policy import benchmarks
from rstar.core.labels import capital
from rstar.core.palette import INK, RANGE
from rstar.publish.brief.policy_text import NO_ADVICE
from rstar.publish.figures.plot import Plot
from rstar.publish.figures.style import COLOURS, Chart, band, line, panels

_RULES_QUARTERS = 160


def policy_charts(brief: Brief) -> Iterator[Chart]:
    if measures := benchmarks.outside(brief):
        yield _outside(brief, measures)
    if rules := benchmarks.prescribed(brief):
        yield _rules(brief, rules)


def _outside(brief: Brief, measures: list[benchmarks.OutsideMeasure]) -> Chart:
    plot = Plot.of(brief.members, None)
    figure, (panel,) = panels("Our r* beside outside measures", recessions=plot.is_us)
    # The edge shows a range of one model.
    panel.fill_between(*plot.range, facecolor=RANGE, edgecolor="#9db3cc", label="Our headline r*")
    for each, colour in zip(measures, cycle(COLOURS[1:])):
        if len(path := each.path[each.path.index.year >= plot.x_limits[0]]):
            line(panel, path["value"], each.title, color=colour, marker="." if len(path) == 1 else "")
            if each.band:
                band(panel, path["lower"], path["upper"], color=colour)
    caption = "The outside measures, with their bands, over the range of our headline models."
    return Chart("outside", caption, figure)


def _rules(brief: Brief, rules: list[benchmarks.RulePrescription]) -> Chart:
    figure, (panel,) = panels(f"Policy rules beside the {brief.rate_name}", recessions=brief.economy == "US")
    for each, colour in zip(rules, cycle(COLOURS)):
        path = each.across_models.tail(_RULES_QUARTERS)
        band(panel, path["lower"], path["upper"], color=colour)
        line(panel, path["value"], each.about["title"], color=colour, linewidth=1)
    actual = max((each.inputs for each in rules), key=len)
    line(panel, actual["policy_rate"].tail(_RULES_QUARTERS), capital(brief.rate_name), color=INK)
    caption = f"Each rule's median and range across the headline models, on today's data. {NO_ADVICE}"
    return Chart("policy_rules", caption, figure)
