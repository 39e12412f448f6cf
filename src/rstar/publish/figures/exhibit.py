"""exhibit.pdf: the range of short-run r* above a table of the measures. It says that it is rstar's."""

import numpy as np
from matplotlib.ticker import MaxNLocator

from rstar.analysis.exhibit import Exhibit
from rstar.analysis.metadata import DRAFT, HELD, in_short
from rstar.core.palette import ALERT, COLOURS, GREY, INK, SHADE
from rstar.core.storage import FilePath
from rstar.models.bluebook.bands import is_uninformative
from rstar.publish.figures.axes import OFF_SCALE, limits, years
from rstar.publish.figures.page import HEIGHT, LEFT, RIGHT, Font, Page, measure, wrap
from rstar.publish.figures.style import SourceNote, band, hatch_uninformative, line, mark, save_pdf

_HEADING = "rstar's estimates of the equilibrium real rate"
_NOT_THE_BOARDS = (
    "Not a Federal Reserve document. rstar made it from public data, and the Board has no part in it."
)
_MEANINGS = (
    "Short-run r* is the real funds rate that, held steady, closes the output gap in twelve quarters. "
    "Medium-run r* keeps it closed seven years on. The bands cover the uncertainty about the model, its "
    "coefficients and potential output, but not about future shocks."
)
_ROUGH = (
    "Rough: in a replay of 2008 to 2011, this measure is over a point from what the Board's staff printed."
)
_TITLE = Font(21, is_serif=True, is_bold=True)
_SUBTITLE, _NOTE = Font(10, is_serif=True), Font(8.2, is_serif=True)
_TABLE, _STRONG = Font(8), Font(8, is_bold=True)
_MARGIN, _ROW_HEIGHT, _MAX_CHART_HEIGHT = 44, 15, 270
_FIRST_COLUMN_END, _TITLE_WIDTH = 410, 215


def save_exhibit(exhibit: Exhibit, path: FilePath, stamp: SourceNote) -> None:
    title = f"HELD: {_HEADING}" if stamp.held else _HEADING
    save_pdf(draw(exhibit, stamp).figure, path, Title=title, Author="rstar", Subject=_NOT_THE_BOARDS)


def draw(exhibit: Exhibit, stamp: SourceNote) -> Page:
    page = Page()
    page.y = _MARGIN
    _heading(page, exhibit, stamp)
    low, high, hides = _limits(exhibit)
    entries = exhibit.now.entries
    sentences = [_MEANINGS, *exhibit.notes, OFF_SCALE * hides]
    sentences += [_ROUGH * any(each.is_rough for each in entries.values()), "Source: rstar."]
    notes = wrap(" ".join(sentences), _NOTE, most=8)
    foot = HEIGHT - _MARGIN - _NOTE.leading * len(notes)
    rows = len(entries) + len({section for section, _ in entries})
    # A pool of many models takes room from the chart first.
    height = np.clip(foot - page.y - 110 - _ROW_HEIGHT * rows, 120, _MAX_CHART_HEIGHT)
    _chart(page, exhibit, height, (low, high))
    _table(page, exhibit, min(_ROW_HEIGHT, (foot - page.y - 36) / rows))
    page.y = foot
    page.write(notes, _NOTE, color=GREY)
    mark(page.figure, stamp.is_sample, stamp.is_draft, bool(stamp.held))
    return page


def _heading(page: Page, exhibit: Exhibit, stamp: SourceNote) -> None:
    page.write([_HEADING], _TITLE)
    page.write(wrap(exhibit.subtitle, _SUBTITLE, most=2), _SUBTITLE, color=GREY)
    page.y += 7
    page.rule(COLOURS[0], 1.5)
    lines = [_NOT_THE_BOARDS]
    lines += [f"{DRAFT} " * stamp.is_draft + "SAMPLE DATA, with stand-in series." * stamp.is_sample]
    lines += [f"{HELD} {in_short(stamp.held)}"] if stamp.held else []
    wrapped = [each for text in lines if text for each in wrap(text, _STRONG, RIGHT - LEFT - 12)]
    page.shade(_STRONG.leading * len(wrapped) + 8, "#fde4d6" if stamp.held else SHADE)
    page.y += 4
    page.write(wrapped, _STRONG, LEFT + 6, color=ALERT if stamp.held else INK)
    page.y += 16


def _limits(exhibit: Exhibit) -> tuple[float, float, bool]:
    curves = exhibit.bands["_lower_90"], exhibit.bands["_upper_90"], exhibit.real_rate, exhibit.consistent
    return limits((years(each.index), each.to_numpy(float)) for each in curves)


def _chart(page: Page, exhibit: Exhibit, height: float, ends: tuple[float, float]) -> None:
    page.write(["Short-run r*, percent a year"], _STRONG)
    page.y += 26
    panel, bands, points = page.panel(LEFT + 18, RIGHT, height), exhibit.bands, exhibit.points
    rough = " (rough)" * exhibit.is_rough
    band(panel, bands["_lower_90"], bands["_upper_90"], f"90% band{rough}", color="#e2edf5", alpha=1)
    band(panel, bands["_lower"], bands["_upper"], f"70% band{rough}", color="#bcd7ea", alpha=1)
    lowest, highest = points.min(axis="columns", skipna=False), points.max(axis="columns", skipna=False)
    band(panel, lowest, highest, f"Range of the models{rough}", color="#5b9fcb", alpha=1, linewidth=0.8)
    line(panel, exhibit.real_rate, "Actual real funds rate", color=INK, linewidth=1.1)
    if exhibit.consistent.notna().any():
        style = {"color": COLOURS[1], "marker": "o", "markersize": 2.2, "linewidth": 0.6}
        line(panel, exhibit.consistent, "Greenbook-consistent (rough)", **style)
    hatch_uninformative(panel, points.index[is_uninformative(points.index)])
    panel.axhline(0, color="#aaaaaa", linewidth=0.7)
    panel.set_ylim(*ends)
    for axis in (panel.xaxis, panel.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    panel.tick_params(labelsize=7.3)
    panel.legend(loc="lower left", bbox_to_anchor=(-0.04, 1), ncols=3, fontsize=7.3, borderaxespad=0.1)
    page.y += 30


def _table(page: Page, exhibit: Exhibit, row: float) -> None:
    columns = (exhibit.now, _FIRST_COLUMN_END, _STRONG), (exhibit.before, RIGHT, _TABLE)
    for column, end, _ in columns:
        page.put(end, column.heading, _STRONG, ha="right")
    page.y += 11
    page.put(LEFT, "Percent a year", _TABLE, color=GREY)
    for column, end, _ in columns:
        (date,) = wrap(column.date, _TABLE, RIGHT - _FIRST_COLUMN_END - 8, most=1)
        page.put(end, date, _TABLE, color=GREY, ha="right")
    page.y += 13
    page.rule(INK)
    section = ""
    for key, entry in exhibit.now.entries.items():
        if key[0] != section:
            page.y += row - 10
            page.put(LEFT, section := key[0], _STRONG, color=COLOURS[0])
            page.y += 10
        page.y += row - 12
        (title,) = wrap(entry.title, _TABLE, _TITLE_WIDTH, most=1)
        page.put(LEFT + 10, title, _TABLE)
        if entry.is_rough:
            page.put(LEFT + 16 + measure(title, _TABLE), "rough", _TABLE, color=ALERT)
        for column, end, font in columns:
            shown = column.entries.get(key)
            page.put(end, text := (shown and shown.text) or "–", font, ha="right")
            if shown and shown.date:
                page.put(end - measure(text, font) - 6, f"({shown.date})", _TABLE, color=GREY, ha="right")
        page.y += 12
        page.rule()
