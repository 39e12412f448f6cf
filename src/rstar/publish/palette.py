"""Colours of the figures and the report: Okabe and Ito's colour-blind safe set, and two of Paul Tol's."""

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#882255")
GREY = "#555555"
