"""Colours of the figures and the report, from Okabe and Ito's and Paul Tol's colour-blind safe sets."""

import zlib

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#882255")
GREY = "#555555"
INK = "#1c2430"
GRID = "#e3e3e3"
SHADE = "#f0f0f0"
RANGE = "#d9e3ee"
ALERT = "#a63c00"

_MODELS = {
    "lw": "#0072B2",
    "hlw": "#009E73",
    "kansas_city": "#D55E00",
    "lubik_matthes": "#AA4499",
    "lw_replication": "#332288",
    "lw_standard": "#3D9BD1",
    "hlw_us": "#117733",
    "hlw_canada": "#CC3311",
    "hlw_euro_area": "#004488",
    "hlw_bayes": "#7A5CC6",
    "hlw_anchored": "#0077A0",
    "kansas_city_change": "#C98500",
    "bluebook_simple": "#8A8A23",
    "bluebook_small": "#CC6677",
    "frbus": "#2A9D9A",
    "greenbook": "#225522",
    "bluebook": "#882255",
}
_OTHERS = ("#EE3377", "#8C564B", "#5B7F95", "#997700", "#663333", "#6A9A1F", "#4455DD", "#225555", "#B5179E")
MANY_COLOURS = (*COLOURS, *_OTHERS, "#117733", "#CC3311", "#2A9D9A")
"""For a chart of many economies."""


def colour_of(model: str) -> str:
    """By its name alone, so that a model has one colour in every figure and every edition."""
    return _MODELS.get(model) or _OTHERS[zlib.crc32(model.encode()) % len(_OTHERS)]
