"""brief.pdf: one page for a policymaker."""

from collections.abc import Sequence

from rstar.analysis.brief import Brief
from rstar.analysis.metadata import HELD
from rstar.core.labels import counted, number
from rstar.core.palette import ALERT, COLOURS, GREY, INK, RANGE, SHADE
from rstar.core.storage import FilePath, atomic
from rstar.publish.brief import main_text, policy_text
from rstar.publish.figures.page import HEIGHT, LEFT, RIGHT, Font, Page, measure, wrap
from rstar.publish.figures.plot import Plot
from rstar.publish.figures.style import mark

_TITLE, _LEAD = Font(21, is_serif=True, is_bold=True), Font(12.5, is_serif=True, is_bold=True)
_TEXT, _ASIDE, _NOTE = (Font(size, is_serif=True) for size in (11.5, 10, 8.2))
_TABLE, _STRONG, _SMALL = Font(8), Font(8, is_bold=True), Font(6.8)
_LABEL, _VALUE = Font(7.3), Font(7.3, is_bold=True)
_MARGIN, _INSET = 44, 6
_LEAST_CHART, _MOST_CHART = 90, 220
_GOOD_CHART = 150
"""The warnings are set smaller before the chart gets lower than this."""
_VERDICT_LINES = 11
_LABEL_WIDTH = 96
_ROW = 16
_MOST_ROWS, _ROWS_UNDER_A_VERDICT = 8, 4
_SOURCE = "These are rstar's estimates, not a Federal Reserve publication. The report has the detail."
# Each column of the table: its heading, and where it ends.
_COLUMNS = (("Our r*", 296), ("Band", 368), ("Date", 426), ("Bank's r*", 496), ("Date", RIGHT))


def save_brief(brief: Brief, path: FilePath) -> None:
    about = {
        "Title": "HELD: " * bool(brief.imprint.held) + main_text.title(brief),
        "Subject": " ".join(main_text.sentences(brief)),
    }
    with atomic(path) as partial:
        draw(brief).figure.savefig(partial, metadata={"CreationDate": None, **about})


def draw(brief: Brief) -> Page:
    """The chart takes the room that the text leaves. Warnings that do not fit are only counted."""
    page = Page()
    page.y = _MARGIN
    _heading(page, brief)
    has_verdict = brief.imprint.held or brief.imprint.accepted
    for position, sentence in enumerate(main_text.sentences(brief)):
        font = _LEAD if not position else _ASIDE if has_verdict else _TEXT
        page.write(wrap(sentence, font, most=6), font)
        page.y += 5

    plot, rows = Plot.of(brief.members, brief.real_rate, with_range=True), main_text.rows(brief)
    notes = wrap(" ".join([*main_text.notes(brief), _SOURCE]), _NOTE, most=8)
    newest = wrap(text, _NOTE, most=4) if (text := main_text.newest_data(brief)) else []
    foot = HEIGHT - _MARGIN - _NOTE.leading * len(notes)
    most_rows = _ROWS_UNDER_A_VERDICT if has_verdict else _MOST_ROWS
    floor = foot - _ROW * (min(len(rows), most_rows + 1) + 1) - 62
    caption = wrap(f"{plot.note} {policy_text.one_sided(brief)}", _NOTE, most=4)
    floor -= _NOTE.leading * (len(caption) - 1 + len(newest)) + bool(newest) * 6
    _benchmarks(page, brief, _NOTE if has_verdict else _ASIDE, floor - _GOOD_CHART - 40)
    room = floor - page.y
    cautions = main_text.cautions(brief)
    is_roomy = _ASIDE.leading * sum(map(len, _bullets(cautions, _ASIDE))) <= room - _GOOD_CHART - 24
    font = _ASIDE if is_roomy else _NOTE
    warnings = _fitting(cautions, font, int((room - _LEAST_CHART - 24) / font.leading), "warning")
    room -= bool(warnings) * 24 + font.leading * sum(map(len, warnings))

    _chart(page, plot, min(room, _MOST_CHART))
    page.write(caption, _NOTE, color=GREY)
    _table(page, brief, rows, most_rows)
    page.y += bool(newest) * 6
    page.write(newest, _NOTE)
    if warnings:
        page.y += 12
        page.write(["Before you use these numbers"], _STRONG, color=ALERT)
    _list(page, warnings, font)
    page.y = foot
    page.write(notes, _NOTE, color=GREY)
    mark(page.figure, brief.imprint.is_sample, brief.imprint.is_draft, bool(brief.imprint.held))
    return page


def _benchmarks(page: Page, brief: Brief, font: Font, end: float) -> None:
    """Write the text above the chart. A sentence that would run past `end` is left to the report."""
    for sentence in main_text.benchmark_sentences(brief):
        if page.y + font.leading * len(lines := wrap(sentence, font)) < end:
            page.write(lines, font)
            page.y += 4
    page.write(wrap(main_text.caveat(brief), font), font, color=GREY)
    page.y += 12
    page.write([main_text.chart_title(brief)], _STRONG)
    page.y += 5


def _heading(page: Page, brief: Brief) -> None:
    metadata = brief.imprint
    page.write(wrap(main_text.title(brief), _TITLE, most=2), _TITLE)
    page.write(wrap(main_text.subtitle(brief), _ASIDE, most=2), _ASIDE, color=GREY)
    page.y += 7
    page.rule(COLOURS[0], 1.5)
    if metadata.is_draft or metadata.is_sample:
        page.shade(19, "#fdf3dc")
        page.y += 4.5
        page.put(LEFT + 6, metadata.status, _VALUE)
        page.y += 10
    if metadata.held:
        reasons = [*main_text.holds(brief), *metadata.accepted]
        _verdict(page, HELD, _fitting(reasons, _NOTE, _VERDICT_LINES, "finding", _INSET), "#fde4d6", ALERT)
    elif metadata.accepted:
        # Each starts with its signature, so a cut leaves that.
        bullets = _bullets(metadata.accepted, _NOTE, _INSET, max(_VERDICT_LINES // len(metadata.accepted), 1))
        _verdict(page, "The review held these numbers, and they were accepted.", bullets, SHADE, INK)
    page.y += 12


def _verdict(page: Page, title: str, bullets: list[list[str]], shade: str, colour: str) -> None:
    """A box above the headline."""
    page.shade(_STRONG.leading + _NOTE.leading * sum(map(len, bullets)) + 11, shade)
    page.y += 5
    page.write([title], _STRONG, LEFT + _INSET, color=colour)
    page.y += 1
    _list(page, bullets, _NOTE, _INSET)
    page.y += 3


def _bullets(sentences: Sequence[str], font: Font, inset: float = 0, most: int = 99) -> list[list[str]]:
    return [wrap(sentence, font, RIGHT - LEFT - 9 - 2 * inset, most) for sentence in sentences]


def _fitting(
    sentences: Sequence[str], font: Font, lines: int, noun: str, inset: float = 0
) -> list[list[str]]:
    wrapped = _bullets(sentences, font, inset, most=max(lines - 1, 1))
    if sum(map(len, wrapped)) <= lines:
        return wrapped
    while wrapped and sum(map(len, wrapped)) >= lines:
        wrapped.pop()
    return [*wrapped, [f"See the report for {counted(len(sentences) - len(wrapped), f'further {noun}')}."]]


def _list(page: Page, bullets: list[list[str]], font: Font, inset: float = 0) -> None:
    for lines in bullets:
        page.put(LEFT + inset, "•", font, color=ALERT)
        page.write(lines, font, LEFT + inset + 9)


def _chart(page: Page, plot: Plot, height: float) -> None:
    left, right, top = LEFT + 16, RIGHT - _LABEL_WIDTH - 38, page.y
    panel = page.panel(left, right, height)
    panel.set(xlim=plot.x_limits, ylim=plot.y_limits)
    panel.set_xticks(plot.x_ticks, [f"{tick:g}" for tick in plot.x_ticks], size=_LABEL.size)
    panel.set_yticks(plot.y_ticks, [f"{tick:g}".replace("-", "−") for tick in plot.y_ticks], size=_LABEL.size)
    for peak, trough in plot.recessions:
        panel.axvspan(peak, trough, color=SHADE, linewidth=0, zorder=0)
    panel.axhline(0, color="#aaaaaa", linewidth=0.7)
    if plot.has_range:
        panel.fill_between(*plot.range, color=RANGE, linewidth=0, zorder=1.6)
    for line, share in zip(plot.lines, plot.label_heights(20 / height), strict=True):
        # Where the band stands for the models, the rate is the line to follow.
        panel.plot(
            line.x, line.y, color=line.colour, linewidth=1.4 if line.is_rate == plot.has_range else 0.8
        )
        panel.plot(line.x[-1], line.y[-1], "o", color=line.colour, markersize=2.5, clip_on=False)
        ends = (1 + 2 / (right - left), 1 + 12 / (right - left)), (plot.up(line.y[-1]), share)
        panel.plot(*ends, color=line.colour, linewidth=0.4, clip_on=False, transform=panel.transAxes)
        name = wrap(line.name, _LABEL, _LABEL_WIDTH, most=2 if 20 * len(plot.lines) <= height else 1)
        page.y = top + (1 - share) * height - 5
        page.put(right + 34, number(line.y[-1], 1), _VALUE, color=line.colour, ha="right")
        page.y -= 4.5 * (len(name) - 1)
        for words in name:
            page.put(right + 38, words, _LABEL, color=line.colour)
            page.y += 9
    page.y = top + height + 18


def _table(page: Page, brief: Brief, rows: list[main_text.EstimateRow], most: int) -> None:
    page.y += 14
    page.put(LEFT, "Latest estimates, percent a year", _STRONG)
    for name, end in _COLUMNS:
        page.put(end, name, _TABLE, color=GREY, ha="right")
    page.y += _ROW - 2
    page.rule(INK)
    for row in rows[:most]:
        model, remarks = row.headline.model, ", ".join(brief.remarks(row.headline))
        page.y += _ROW / 2
        page.rule(model.colour, 2, (LEFT, LEFT + 10))
        page.y -= 5
        (name,) = wrap(model.title, _TABLE, 195 - measure(remarks, _SMALL), most=1)
        page.put(LEFT + 15, name, _TABLE)
        for text, (heading, end) in zip(row[1:], _COLUMNS, strict=True):
            page.put(end, text or "–", _STRONG if heading == "Our r*" else _TABLE, ha="right")
        page.y += _TABLE.size - _SMALL.size
        page.put(LEFT + 20 + measure(name, _TABLE), remarks, _SMALL, color=ALERT)
        page.y += _ROW / 2 + 4
        page.rule()
    if more := len(rows[most:]):
        page.y += 3
        page.write([f"See the report for {counted(more, 'further model')}."], _TABLE, color=GREY)
