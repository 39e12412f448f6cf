"""The parts of the brief's page. Each knows its height before it is drawn, so that the page can be fitted."""

from collections.abc import Callable, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from rstar.core.labels import counted, number
from rstar.core.palette import ALERT, GREY, INK, SHADE
from rstar.publish.brief.tables import Column
from rstar.publish.figures.page import LEFT, RIGHT, Font, Page, measure, wrap
from rstar.publish.figures.plot import Plot

STRONG, TABLE, SMALL = Font(8, is_bold=True), Font(7.6), Font(6.6)
BOLD_TABLE = TABLE._replace(is_bold=True)
_LABEL, _VALUE = Font(7), Font(7, is_bold=True)
_INSET, _BULLET, _LABEL_WIDTH = 6, 9, 122


class Block(NamedTuple):
    height: float
    draw: Callable[[Page], None] = lambda page: None
    """Draws it from `page.y` down."""


class ModelLabel(NamedTuple):
    title: str
    colour: str
    byline: str
    remarks: str


def stacked(blocks: Sequence[Block]) -> Block:
    def draw(page: Page) -> None:
        for block in blocks:
            top = page.y
            block.draw(page)
            page.y = top + block.height

    return Block(sum(block.height for block in blocks), draw)


def text(
    words: str, font: Font, colour: str = INK, left: float = LEFT, right: float = RIGHT, most: int = 99
) -> Block:
    lines = wrap(words, font, right - left, most) if words else []
    return Block(font.leading * len(lines), lambda page: page.write(lines, font, left, color=colour))


def paragraph(heading: str, words: str, font: Font, colour: str, inset: float = 0, most: int = 99) -> Block:
    """Text whose first line starts with a heading in bold."""
    bold, left, right = font._replace(is_bold=True), LEFT + inset, RIGHT - inset
    start = left + measure(f"{heading} ", bold) + 1
    first = wrap(words, font, right - start)[0]

    def draw(page: Page) -> None:
        page.put(left, heading, bold, color=colour)
        page.put(start, first, font)

    rest = " ".join(words.split()[len(first.split()) :])
    return stacked([Block(font.leading, draw), text(rest, font, INK, left, right, most - 1)])


def boxed(content: Block, colour: str) -> Block:
    height = content.height + 9
    return stacked([Block(4, lambda page: page.shade(height, colour)), content, Block(5)])


def box_with_list(
    title: str, items: Sequence[str], font: Font, lines: int, colours: tuple[str, str]
) -> Block:
    """`colours` are those of the title and of the box."""
    heading = text(title, STRONG, colours[0], LEFT + _INSET)
    return boxed(stacked([heading, bullets(items, font, lines, "finding", _INSET)]), colours[1])


def bullets(items: Sequence[str], font: Font, lines: int, noun: str, inset: float = 0) -> Block:
    """A list of at most `lines` lines. The items that do not fit are counted."""
    left = LEFT + inset + _BULLET
    wrapped = [wrap(item, font, RIGHT - inset - left, max(lines - bool(items[1:]), 1)) for item in items]
    if sum(map(len, wrapped)) > lines:
        wrapped = wrapped[: sum(total < lines for total in accumulate(map(len, wrapped)))]
        wrapped.append([f"See the report for {counted(len(items) - len(wrapped), f'further {noun}')}."])

    def draw(page: Page) -> None:
        for item in wrapped:
            page.put(LEFT + inset, "•", font, color=ALERT)
            page.write(item, font, left)

    return Block(font.leading * sum(map(len, wrapped)), draw)


def stance_table(columns: list[Column]) -> Block:
    """The first column is text, and the last is the result."""
    names, *figures = columns
    ends, row_height = _column_ends(figures, LEFT + 150, 70), 12.5

    def draw(page: Page) -> None:
        _headings(page, names.heading, figures, ends, 70)
        for row, name in enumerate(names.cells):
            page.y += 1.5
            page.put(LEFT, name, TABLE)
            for column, end in zip(figures, ends, strict=True):
                page.put(end, column.cells[row], BOLD_TABLE if column is figures[-1] else TABLE, ha="right")
            page.y += row_height - 1.5
            page.rule()

    return Block(19 + row_height * len(names.cells), draw)


def model_table(labels: list[ModelLabel], columns: list[Column], colour: str) -> Block:
    """A row for each label. The first of the columns is r*."""
    left, row_height = LEFT + 140, 19 if any(each.byline or each.remarks for each in labels) else 13
    ends = _column_ends(columns, left, 28)

    def draw(page: Page) -> None:
        start: float = left
        for group, members in groupby(zip(columns, ends, strict=True), lambda pair: pair[0].group):
            end = max(end for _, end in members)
            page.put(end, group, SMALL._replace(is_bold=True), color=colour, ha="right")
            page.y += 9.5
            page.rule(ends=(start + 6, end))
            page.y -= 9.5
            start = end
        page.y += 11
        _headings(page, "Model", columns, ends, 28)
        for row, label in enumerate(labels):
            top = page.y
            _model_label(page, label, left - LEFT - 14)
            page.y = top + 1.5
            for column, end in zip(columns, ends, strict=True):
                font = BOLD_TABLE if column is columns[0] else TABLE
                page.put(end, column.cells[row] or "–", font, ha="right")
            page.y = top + row_height
            page.rule()

    return Block(30 + row_height * len(labels), draw)


def chart(plot: Plot, height: float, range_colour: str) -> Block:
    """`height` includes the dates under the panel."""
    return Block(height, lambda page: _chart(page, plot, height - 16, range_colour))


def _column_ends(columns: list[Column], left: float, heading_width: float) -> list[float]:
    """The right edge of each column. The room that the text leaves is shared equally."""
    widths = [
        max(min(measure(each.heading, SMALL), heading_width), *(measure(cell, TABLE) for cell in each.cells))
        for each in columns
    ]
    gap = (RIGHT - left - sum(widths)) / len(widths)
    return [left + end for end in accumulate(width + gap for width in widths)]


def _headings(page: Page, first: str, columns: list[Column], ends: list[float], width: float) -> None:
    """Headings of up to two lines, and the rule under them."""
    top = page.y
    for column, end in zip(columns, ends, strict=True):
        lines = wrap(column.heading, SMALL, width, most=2)
        for line, words in enumerate(lines, 2 - len(lines)):
            page.y = top + 8 * line
            page.put(end, words, SMALL, color=GREY, ha="right")
    page.put(LEFT, first, SMALL, color=GREY)
    page.y = top + 19
    page.rule(INK)


def _model_label(page: Page, label: ModelLabel, width: float) -> None:
    page.y += 6.5
    page.rule(label.colour, 2, (LEFT, LEFT + 9))
    page.y -= 5
    page.put(LEFT + 13, wrap(label.title, TABLE, width + 6, most=1)[0], TABLE)
    page.y += 8.6
    page.put(LEFT + 13, label.byline, SMALL, color=GREY)
    indent = measure(f"{label.byline}  ", SMALL) if label.byline else 0
    page.put(LEFT + 13 + indent, label.remarks, SMALL, color=ALERT)


def _chart(page: Page, plot: Plot, height: float, range_colour: str) -> None:
    left, right, top = LEFT + 16, RIGHT - _LABEL_WIDTH - 38, page.y
    panel = page.panel(left, right, height)
    panel.set(xlim=plot.x_limits, ylim=plot.y_limits)
    panel.set_xticks(plot.x_ticks, [f"{tick:g}" for tick in plot.x_ticks], size=_LABEL.size)
    panel.set_yticks(plot.y_ticks, [f"{tick:g}".replace("-", "−") for tick in plot.y_ticks], size=_LABEL.size)
    for peak, trough in plot.recessions:
        panel.axvspan(peak, trough, color=SHADE, linewidth=0, zorder=0)
    panel.axhline(0, color="#aaaaaa", linewidth=0.7)
    if plot.has_range:
        panel.fill_between(*plot.range, color=range_colour, linewidth=0, zorder=1.6)
    for line, share in zip(plot.lines, plot.label_heights(11 / height), strict=True):
        # Where the band stands for the models, the rate is the line to follow.
        is_main = line.is_rate if plot.has_range else not line.is_rate
        panel.plot(line.x, line.y, color=line.colour, linewidth=1.4 if is_main else 0.8)
        panel.plot(line.x[-1], line.y[-1], "o", color=line.colour, markersize=2.5, clip_on=False)
        ends = (1 + 2 / (right - left), 1 + 12 / (right - left)), (plot.up(line.y[-1]), share)
        panel.plot(*ends, color=line.colour, linewidth=0.4, clip_on=False, transform=panel.transAxes)
        page.y = top + (1 - share) * height - 5
        page.put(right + 34, number(line.y[-1], 1), _VALUE, color=line.colour, ha="right")
        page.put(right + 38, wrap(line.name, _LABEL, _LABEL_WIDTH, most=1)[0], _LABEL, color=line.colour)
