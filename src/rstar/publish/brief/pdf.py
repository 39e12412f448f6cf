"""brief.pdf: one page for a policymaker."""

from typing import NamedTuple

from rstar.analysis.brief import Brief
from rstar.analysis.metadata import HELD
from rstar.core.errors import InputError
from rstar.core.labels import counted
from rstar.core.palette import ALERT, GREY, INK, SHADE
from rstar.core.storage import FilePath
from rstar.publish.brief import blocks, findings_text, main_text, policy_text, tables
from rstar.publish.brief.blocks import BOLD_TABLE, STRONG, TABLE, Block, ModelLabel, paragraph, stacked, text
from rstar.publish.brief.branding import for_text, read_logo, tint
from rstar.publish.figures.page import HEIGHT, LEFT, RIGHT, Font, Page, unprintable
from rstar.publish.figures.plot import Plot
from rstar.publish.figures.style import mark, save_pdf

_TITLE = Font(19, is_serif=True, is_bold=True)
_MARGIN, _MAX_CHART_HEIGHT = 36, 210
_LOGO_WIDTH, _LOGO_HEIGHT = 84, 34
_ACCEPTED = "An automatic check questioned these figures, and a person has accepted them."


class _Layout(NamedTuple):
    """How much the page shows, and in what size."""

    size: float
    """Of the main text, in points."""
    min_chart: float
    """The height that the chart needs, in points."""
    hold_lines: int = 99
    warning_lines: int = 99
    models: int = 8
    has_benchmarks: bool = True
    has_explanations: bool = True

    def font(self, smaller: float = 0, is_bold: bool = False) -> Font:
        return Font(self.size - smaller, is_serif=True, is_bold=is_bold)

    @property
    def small_print(self) -> Font:
        return Font(7.8 if self.size > 10 else 7.4, is_serif=True)


_LAYOUTS = (
    _Layout(10.5, min_chart=125),
    _Layout(10, min_chart=105),
    _Layout(10, min_chart=105, hold_lines=11, warning_lines=12, has_benchmarks=False),
    _Layout(9.5, min_chart=96, hold_lines=8, warning_lines=6, models=6, has_benchmarks=False),
    _Layout(9.5, 96, hold_lines=8, warning_lines=4, models=4, has_benchmarks=False, has_explanations=False),
    _Layout(9.5, 80, hold_lines=4, warning_lines=2, models=4, has_benchmarks=False, has_explanations=False),
)
"""The first that fits is used. The report has whatever it leaves out."""


def save_brief(brief: Brief, path: FilePath) -> None:
    title = "HELD: " * bool(brief.metadata.held) + main_text.title(brief)
    save_pdf(draw(brief).figure, path, Title=title, Subject=" ".join(main_text.sentences(brief)))


def draw(brief: Brief) -> Page:
    """The chart takes the room that the text leaves."""
    _check_printable(brief)
    plot, heading = Plot.of(brief.members, brief.real_rate, with_range=True), _heading(brief)
    for layout in _LAYOUTS:
        above = stacked([heading, *_status(brief, layout), *_conclusions(brief, layout)])
        below, foot = stacked(_details(brief, layout, plot)), _small_print(brief, layout)
        room = HEIGHT - 2 * _MARGIN - above.height - below.height - foot.height
        # Only the last layout may crowd the labels of the chart's lines.
        labels = 0 if layout is _LAYOUTS[-1] else 16 + 9 * len(plot.lines)
        if room >= max(layout.min_chart, labels):
            break
    else:
        raise InputError(
            "The brief does not fit on one page. Shorten brief.commentary or the models' titles, or put "
            "fewer models in headline.models."
        )
    chart = blocks.chart(plot, min(room, _MAX_CHART_HEIGHT), tint(brief.branding.colours.secondary, 0.2))
    page = Page()
    stacked([Block(_MARGIN), above, chart, below, Block(room - chart.height), foot]).draw(page)
    mark(page.figure, brief.metadata.is_sample, brief.metadata.is_draft, bool(brief.metadata.held))
    return page


def _check_printable(brief: Brief) -> None:
    texts = {"brief.bank": brief.branding.bank, "brief.commentary": brief.branding.commentary}
    for key, words in (texts | {"economy.name": brief.home.name}).items():
        if letters := unprintable(words):
            raise InputError(f"{key} has characters that the brief's fonts lack: {letters[:20]}")


def _accent(brief: Brief) -> str:
    return for_text(brief.branding.colours.primary)


def _heading(brief: Brief) -> Block:
    branding, parts, right = brief.branding, [], RIGHT
    if branding.logo:
        logo, right = read_logo(branding.logo), RIGHT - _LOGO_WIDTH - 8
        parts.append(Block(0, lambda page: page.picture(logo, _LOGO_WIDTH, _LOGO_HEIGHT)))
    parts += [
        text(branding.bank.strip(), Font(9, is_bold=True), _accent(brief), right=right),
        text(main_text.title(brief), _TITLE, right=right, most=2),
    ]
    title = stacked(parts)
    subtitle = text(main_text.subtitle(brief), Font(9.3, is_serif=True), GREY, most=2)
    rule = Block(7, lambda page: page.rule(branding.colours.primary, 1.5))
    under_logo = Block(max(_LOGO_HEIGHT + 1 - title.height, 0) if branding.logo else 0)
    return stacked([title, under_logo, subtitle, Block(5), rule])


def _status(brief: Brief, layout: _Layout) -> list[Block]:
    """Boxes for a draft, and for holds. A held page is for the operator, so it has each hold in full."""
    metadata, font, lines, boxes = brief.metadata, layout.font(1.8), layout.hold_lines, []
    if metadata.is_draft or metadata.is_sample:
        status = text(metadata.status, BOLD_TABLE, left=LEFT + 6, right=RIGHT - 6)
        boxes.append(blocks.boxed(status, "#fdf3dc"))
    accepted = findings_text.accepted(brief)
    if metadata.held:
        reasons = [*main_text.holds(brief), *accepted]
        boxes.append(blocks.box_with_list(HELD, reasons, font, lines, (ALERT, "#fde4d6")))
    elif accepted:
        boxes.append(blocks.box_with_list(_ACCEPTED, accepted, font, lines, (INK, SHADE)))
    return [*boxes, Block(5)] if boxes else []


def _conclusions(brief: Brief, layout: _Layout) -> list[Block]:
    """What stands above the chart: the level, how sure it is, the stance and the user's commentary."""
    font, accent = layout.font(), _accent(brief)
    parts = [text(main_text.level(brief), layout.font(-1.5, is_bold=True), most=3), Block(2)]
    parts.append(text(main_text.caveat(brief), font))
    if stance := policy_text.stance(brief):
        parts += [Block(5), paragraph("Is policy restrictive?", stance, font, accent), Block(2)]
        parts.append(blocks.stance_table(tables.stance_table(brief)))
    if commentary := brief.branding.commentary.strip():
        words = paragraph("Commentary.", commentary, layout.font(1), accent, inset=6)
        parts += [Block(7), blocks.boxed(words, tint(brief.branding.colours.secondary, 0.1))]
    return [*parts, Block(8), text(main_text.chart_title(brief), STRONG, accent), Block(3)]


def _details(brief: Brief, layout: _Layout, plot: Plot) -> list[Block]:
    """What stands under the chart: the models, what has changed, why they differ, and the warnings."""
    font, accent = layout.font(1), _accent(brief)
    caption = text(f"{plot.note} {policy_text.one_sided(brief)}", layout.small_print, GREY, most=3)
    labels = [
        ModelLabel(
            each.model.title, each.model.colour, tables.byline(brief, each), ", ".join(brief.remarks(each))
        )
        for each in brief.members[: layout.models]
    ]
    parts = [caption, Block(6), blocks.model_table(labels, tables.model_table(brief), accent)]
    if more := len(brief.members) - len(labels):
        parts.append(text(f"See the report for {counted(more, 'further model')}.", TABLE, GREY))
    explains = layout.has_explanations
    paragraphs = {
        "What has changed.": [main_text.change(brief), main_text.history(brief) if explains else ""],
        "Why the models differ.": [main_text.why_they_differ(brief)] if explains else [],
        "About the models.": [main_text.about_the_models(brief)],
        "Other guides.": main_text.benchmark_sentences(brief) if layout.has_benchmarks else [],
    }
    parts.append(Block(3))
    for heading, sentences in paragraphs.items():
        if words := " ".join(filter(None, sentences)):
            parts += [Block(3), paragraph(heading, words, font, accent, most=7)]
    if cautions := main_text.cautions(brief):
        parts += [Block(4), text("Before you use these numbers", layout.font(1, is_bold=True), ALERT)]
        parts.append(blocks.bullets(cautions, layout.font(1.5), layout.warning_lines, "warning"))
    return parts


def _small_print(brief: Brief, layout: _Layout) -> Block:
    font = layout.small_print
    source = f"These are our own estimates, {brief.metadata.disclaimer}. The report has the detail."
    notes = text(" ".join([source, *main_text.notes(brief)]), font, GREY, most=10)
    return stacked([Block(6), text(main_text.newest_data(brief), font, most=4), Block(2), notes])
