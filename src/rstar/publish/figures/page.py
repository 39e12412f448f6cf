"""A page that is written from the top down, in points."""

from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D
from PIL import Image

from rstar.core.palette import GRID, INK

# US Letter. The margins leave room to print on A4 too.
WIDTH, HEIGHT = 612, 792
LEFT, RIGHT = 58, 554


class Font(NamedTuple):
    size: float
    is_serif: bool = False
    is_bold: bool = False

    @property
    def leading(self) -> float:
        # The serif's letters are small for their size.
        return self.size * (1.24 if self.is_serif else 1.42)


class Page:
    def __init__(self) -> None:
        self.figure = Figure(figsize=(WIDTH / 72, HEIGHT / 72))
        self.y = 0.0
        """How far down the writing has come."""
        self._place = Affine2D().scale(1 / WIDTH, -1 / HEIGHT).translate(0, 1) + self.figure.transFigure

    def put(self, x: float, text: str, font: Font, **style: Any) -> None:
        """One line of text, which does not move the writing down."""
        style = {"color": INK, "parse_math": False, **style}
        self.figure.text(x, self.y + font.size, text, font=_properties(font), transform=self._place, **style)

    def write(self, lines: list[str], font: Font, x: float = LEFT, **style: Any) -> None:
        for line in lines:
            self.put(x, line, font, **style)
            self.y += font.leading

    def rule(self, colour: str = GRID, width: float = 0.6, ends: tuple[float, float] = (LEFT, RIGHT)) -> None:
        style: dict[str, Any] = {"color": colour, "linewidth": width, "solid_capstyle": "butt"}
        self.figure.add_artist(Line2D(ends, (self.y, self.y), transform=self._place, **style))

    def shade(self, height: float, colour: str) -> None:
        box = Rectangle(
            (LEFT, self.y), RIGHT - LEFT, height, color=colour, linewidth=0, transform=self._place
        )
        self.figure.add_artist(box)

    def picture(self, image: Image.Image, width: float, height: float) -> None:
        """A picture at the right margin, as large as fits in that box. It does not move the writing down."""
        box = ((RIGHT - width) / WIDTH, 1 - (self.y + height) / HEIGHT, width / WIDTH, height / HEIGHT)
        frame = self.figure.add_axes(box, anchor="NE")
        frame.imshow(image, interpolation="none")
        frame.set_axis_off()

    def panel(self, left: float, right: float, height: float) -> Axes:
        self.y += height
        return self.figure.add_axes(
            (left / WIDTH, 1 - self.y / HEIGHT, (right - left) / WIDTH, height / HEIGHT)
        )


def wrap(text: str, font: Font, width: float = RIGHT - LEFT, most: int = 99) -> list[str]:
    """The lines that fit `width`. Text past the `most` lines, or a word too long for one, ends in dots."""
    lines: list[list[str]] = [[]]
    for word in text.split():
        if lines[-1] and measure(" ".join([*lines[-1], word]), font) > width:
            lines.append([])
        lines[-1].append(word)
    joined = [" ".join(words) for words in lines]
    kept = [*joined[: most - 1], " ".join(joined[most - 1 :])] if len(joined) > most else joined
    return [_cut(line, width, font) for line in kept]


def measure(text: str, font: Font) -> float:
    """The width of a line, without kerning."""
    unit = font._replace(size=1)
    return font.size * sum(_advance(letter, unit) for letter in text)


def unprintable(text: str) -> str:
    """The characters of the text that the sans-serif font, which is the serif's fallback too, lacks."""
    known = get_font(findfont(_properties(Font(1)))).get_charmap()
    return "".join(dict.fromkeys(letter for letter in "".join(text.split()) if ord(letter) not in known))


def _cut(line: str, width: float, font: Font) -> str:
    if measure(line, font) <= width:
        return line
    ends = accumulate(measure(letter, font) for letter in f"…{line}")
    return line[: sum(end <= width for end in ends) - 1] + "…"


def _properties(font: Font) -> FontProperties:
    """Both families come with matplotlib, so the page is the same on every machine."""
    families = ["STIXGeneral", "DejaVu Sans"] if font.is_serif else ["DejaVu Sans"]
    return FontProperties(family=families, size=font.size, weight="bold" if font.is_bold else "normal")


@cache
def _advance(letter: str, font: Font) -> float:
    """The letter's width with the space around it, which is why it is measured between two bars."""
    framed, frame = (
        text_to_path.get_text_width_height_descent(text, _properties(font), False)[0]
        for text in (f"|{letter}|", "||")
    )
    return framed - frame
