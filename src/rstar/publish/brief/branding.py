"""The user's logo and colours, made ready for a page."""

from pathlib import Path

import numpy as np
from matplotlib.colors import to_hex, to_rgb
from PIL import Image, ImageOps

from rstar.core.errors import InputError
from rstar.core.palette import INK

_MAX_PIXELS = 900
_LIGHTEST_TEXT = 0.183
"""The relative luminance that has a contrast of 4.5 with white, the least that WCAG allows for text."""


def read_logo(file: str) -> Image.Image:
    """The logo, reduced to a size that is still sharp in print."""
    try:
        with Image.open(file, formats=("PNG", "JPEG")) as stored:
            logo = ImageOps.exif_transpose(stored).convert("RGBA")
    except (OSError, Image.DecompressionBombError) as error:
        raise InputError(
            f"brief.logo: cannot read {Path(file).absolute()} as a PNG or JPEG picture. Export the logo in "
            "one of those formats."
        ) from error
    logo.thumbnail((_MAX_PIXELS, _MAX_PIXELS))
    return logo


def for_text(colour: str) -> str:
    """The colour, unless it is too light to read on white."""
    rgb = np.array(to_rgb(colour))
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return colour if linear @ (0.2126, 0.7152, 0.0722) <= _LIGHTEST_TEXT else INK


def tint(colour: str, strength: float) -> str:
    """The colour mixed with white. A strength of one leaves it as it is."""
    red, green, blue = (1 - strength * (1 - channel) for channel in to_rgb(colour))
    return to_hex((red, green, blue))
