"""A page that is written from the top down, in points."""

from functools import cache
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from rstar.publish.palette import GRID, INK

# US Letter. The margins leave room to print on A4 too.
WIDTH, HEIGHT = 612, 792
LEFT, RIGHT = 58, 554
LEADING = 1.42


class Page:
    def __init__(self) -> None:
        self.figure = Figure(figsize=(WIDTH / 72, HEIGHT / 72))
        self.y = 0.0
        """How far down the writing has come."""
        self._place = Affine2D().scale(1 / WIDTH, -1 / HEIGHT).translate(0, 1) + self.figure.transFigure

    def put(self, x: float, text: str, size: float, **style: Any) -> None:
        """One line of text, which does not move the writing down."""
        style = {"color": INK, "parse_math": False, **style}
        self.figure.text(x, self.y + size, text, size=size, transform=self._place, **style)

    def write(self, lines: list[str], size: float, x: float = LEFT, **style: Any) -> None:
        for line in lines:
            self.put(x, line, size, **style)
            self.y += LEADING * size

    def rule(self, colour: str = GRID, width: float = 0.6, ends: tuple[float, float] = (LEFT, RIGHT)) -> None:
        style: dict[str, Any] = {"color": colour, "linewidth": width, "solid_capstyle": "butt"}
        self.figure.add_artist(Line2D(ends, (self.y, self.y), transform=self._place, **style))

    def shade(self, height: float, colour: str) -> None:
        box = Rectangle(
            (LEFT, self.y), RIGHT - LEFT, height, color=colour, linewidth=0, transform=self._place
        )
        self.figure.add_artist(box)

    def panel(self, left: float, right: float, height: float) -> Axes:
        self.y += height
        return self.figure.add_axes(
            (left / WIDTH, 1 - self.y / HEIGHT, (right - left) / WIDTH, height / HEIGHT)
        )


def wrap(
    text: str, size: float, width: float = RIGHT - LEFT, most: int = 99, bold: bool = False
) -> list[str]:
    """The lines that fit `width`. Text past the `most` lines, or a word too long for one, ends in dots."""
    lines: list[list[str]] = [[]]
    for word in text.split():
        if lines[-1] and size * measure(" ".join([*lines[-1], word]), bold) > width:
            lines.append([])
        lines[-1].append(word)
    joined = [" ".join(words) for words in lines]
    kept = [*joined[: most - 1], " ".join(joined[most - 1 :])] if len(joined) > most else joined
    return [_cut(line, width / size, bold) for line in kept]


def measure(text: str, bold: bool = False) -> float:
    """The width of a line of size 1, without kerning."""
    return sum(_advance(letter, bold) for letter in text)


def _cut(line: str, width: float, bold: bool) -> str:
    while measure(line, bold) > width:
        line = line[:-2] + "…"
    return line


@cache
def _advance(letter: str, bold: bool) -> float:
    font = FontProperties(size=1, weight="bold" if bold else "normal")
    framed, frame = (
        text_to_path.get_text_width_height_descent(t, font, False)[0] for t in (f"|{letter}|", "||")
    )
    return framed - frame
