"""brief.pdf: one page for a policymaker."""

from rstar.publish import wording
from rstar.publish.brief import Brief
from rstar.publish.chart import Plot
from rstar.publish.figures.page import HEIGHT, LEADING, LEFT, RIGHT, Page, measure, wrap
from rstar.publish.figures.style import mark
from rstar.publish.labels import counted, number
from rstar.publish.palette import ALERT, COLOURS, GREY, INK, RANGE, SHADE
from rstar.storage import FilePath, atomic

_TEXT, _TABLE, _SMALL = 10.5, 8.5, 7.0
_MARGIN = 44
_LEAST_CHART, _MOST_CHART = 150, 270
_LABEL_WIDTH = 104
_ROW = 16
_MOST_ROWS = 8
# Each column of the table: its heading, and where it ends.
_COLUMNS = (("Our r*", 296), ("Band", 368), ("Date", 426), ("Bank's r*", 496), ("Date", RIGHT))


def save_brief(brief: Brief, path: FilePath) -> None:
    about = {"Title": wording.title(brief), "Subject": " ".join(wording.sentences(brief))}
    with atomic(path) as partial:
        draw(brief).figure.savefig(partial, metadata={"CreationDate": None, **about})


def draw(brief: Brief) -> Page:
    """The chart takes the room that the words leave. Warnings that do not fit are counted."""
    page = Page()
    page.y = _MARGIN
    _heading(page, brief)
    for sentence in wording.sentences(brief):
        page.write(wrap(sentence, _TEXT, most=4), _TEXT)
        page.y += 5
    page.write(wrap(wording.caveat(brief), _TABLE), _TABLE, color=GREY)

    plot, rows = Plot.of(brief.members, brief.real_rate, with_range=True), wording.rows(brief)
    notes = wrap(" ".join([*wording.notes(brief), _source(brief)]), _SMALL, most=8)
    foot = HEIGHT - _MARGIN - LEADING * _SMALL * len(notes)
    room = foot - page.y - _ROW * (min(len(rows), _MOST_ROWS + 1) + 1) - 84
    warnings = _fitting(brief.warnings, int((room - _LEAST_CHART - 24) / (LEADING * _TABLE)))
    room -= bool(warnings) * 24 + LEADING * _TABLE * sum(map(len, warnings))

    page.y += 16
    _chart(page, plot, min(room, _MOST_CHART))
    _table(page, brief, rows)
    if warnings:
        page.y += 12
        page.write(["Before you use these numbers"], _TABLE, weight="bold", color=ALERT)
    for lines in warnings:
        page.put(LEFT, "•", _TABLE, color=ALERT)
        page.write(lines, _TABLE, LEFT + 9)
    page.y = foot
    page.write(notes, _SMALL, color=GREY)
    mark(page.figure, brief.imprint.is_sample, brief.imprint.is_draft)
    return page


def _heading(page: Page, brief: Brief) -> None:
    imprint = brief.imprint
    page.write(wrap(wording.title(brief), 16.5, most=2, bold=True), 16.5, weight="bold")
    page.write(wrap(wording.subtitle(brief), 7.8, most=2), 7.8, color=GREY)
    page.y += 6
    page.rule(COLOURS[0], 1.5)
    if imprint.is_draft or imprint.is_sample:
        page.shade(19, "#fdf3dc")
        page.y += 4.5
        page.put(LEFT + 6, imprint.about()[0].partition(" Estimated by")[0], 7.5, weight="bold")
        page.y += 12
    page.y += 14


def _source(brief: Brief) -> str:
    return (
        f"Source: rstar's estimates from data vintage {brief.imprint.name}. "
        "This is not a Federal Reserve publication. The report has the detail."
    )


def _fitting(warnings: list[str], lines: int) -> list[list[str]]:
    wrapped = [wrap(warning, _TABLE, RIGHT - LEFT - 9, most=4) for warning in warnings]
    if sum(map(len, wrapped)) <= lines:
        return wrapped
    while wrapped and sum(map(len, wrapped)) >= lines:
        wrapped.pop()
    return [*wrapped, [f"See the report for {counted(len(warnings) - len(wrapped), 'further warning')}."]]


def _chart(page: Page, plot: Plot, height: float) -> None:
    left, right, top = LEFT + 16, RIGHT - _LABEL_WIDTH - 40, page.y
    panel = page.panel(left, right, height)
    panel.set(xlim=plot.x_limits, ylim=plot.y_limits)
    panel.set_xticks(plot.x_ticks, [f"{tick:g}" for tick in plot.x_ticks], size=8)
    panel.set_yticks(plot.y_ticks, [f"{tick:g}".replace("-", "−") for tick in plot.y_ticks], size=8)
    for peak, trough in plot.recessions:
        panel.axvspan(peak, trough, color=SHADE, linewidth=0, zorder=0)
    panel.axhline(0, color="#aaaaaa", linewidth=0.7)
    if plot.has_range:
        panel.fill_between(*plot.range, color=RANGE, linewidth=0, zorder=1.6)
    for line, share in zip(plot.lines, plot.label_heights(21 / height), strict=True):
        panel.plot(line.x, line.y, color=line.colour, linewidth=0.7 if line.is_rate else 1.5)
        panel.plot(line.x[-1], line.y[-1], "o", color=line.colour, markersize=3, clip_on=False)
        ends = (1 + 2 / (right - left), 1 + 12 / (right - left)), (plot.up(line.y[-1]), share)
        panel.plot(*ends, color=line.colour, linewidth=0.4, clip_on=False, transform=panel.transAxes)
        name = wrap(line.name, 7.5, _LABEL_WIDTH, most=2 if 21 * len(plot.lines) <= height else 1)
        page.y = top + (1 - share) * height - 5
        page.put(right + 16, number(line.y[-1], 1), 7.5, color=line.colour, weight="bold")
        page.y -= 4.5 * (len(name) - 1)
        for words in name:
            page.put(right + 40, words, 7.5, color=line.colour)
            page.y += 9
    page.y = top + height + 19
    page.write(wrap(plot.note, _SMALL), _SMALL, color=GREY)


def _table(page: Page, brief: Brief, rows: list[wording.Row]) -> None:
    page.y += 12
    page.put(LEFT, "Percent a year", _TABLE, color=GREY)
    for name, end in _COLUMNS:
        page.put(end, name, _TABLE, color=GREY, ha="right")
    page.y += _ROW - 2
    page.rule(INK)
    for row in rows[:_MOST_ROWS]:
        model, remarks = row.headline.model, ", ".join(brief.remarks(row.headline))
        page.y += _ROW / 2
        page.rule(model.colour, 2.5, (LEFT, LEFT + 10))
        page.y -= 5.5
        (name,) = wrap(model.title, _TABLE, 195 - _SMALL * measure(remarks), most=1)
        page.put(LEFT + 15, name, _TABLE)
        for text, (heading, end) in zip(row[1:], _COLUMNS, strict=True):
            page.put(end, text or "–", _TABLE, ha="right", weight="bold" if heading == "Our r*" else "normal")
        page.y += _TABLE - _SMALL
        page.put(LEFT + 20 + _TABLE * measure(name), remarks, _SMALL, color=ALERT)
        page.y += _ROW / 2 + 4
        page.rule()
    if more := len(rows[_MOST_ROWS:]):
        page.y += 3
        page.write([f"See the report for {counted(more, 'further model')}."], _TABLE, color=GREY)
