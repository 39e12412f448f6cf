"""Figures printed in the Board staff's background memo to the FOMC on the Bluebook's r*, December 2004."""

SIMPLE_SAMPLE_END, SMALL_SAMPLE_END = "2004Q3", "2004Q2"
SAMPLE_START = "1966Q1"

# Tables 1 and 2: each coefficient and its t-statistic. The available text lacks f4, which follows from
# Σf = 1, and the sign of the t-statistic of Table 1's a3.
SIMPLE = {
    "c": (0.1934, 2.0), "a1": (1.1035, 13.7), "a2": (0.06259, 0.5), "a3": (-0.2260, -2.9),
    "d1": (0.0388, 0.7), "d2": (-0.2849, -3.7), "d3": (0.1633, 2.9),
}  # fmt: skip
SMALL = {
    "a0": (2.3277, 5.6), "a1": (0.7672, 21.9), "a2": (-0.5160, -6.8), "a3": (-0.3951, -5.6),
    "a4": (-0.1431, -3.1),
    "f1": (0.4134, 5.5), "f2": (0.5408, 7.0), "f3": (0.3475, 4.0), "f4": (-0.3017, float("nan")),
    "h0": (0.8407, 5.7), "h1": (0.7176, 15.2), "h2": (0.1378, 6.8), "h3": (0.1446, 3.6),
    "h4": (-0.0678, -3.1),
    "e0": (0.3376, 2.6), "e1": (0.9002, 25.7),
}  # fmt: skip
# Each equation's standard error and adjusted R².
SIMPLE_FIT = {"Output gap": (0.71858, 0.94416)}
SMALL_FIT = {
    "Output gap": (0.71588, 0.94492),
    "Surplus": (0.50143, 0.86095),
    "Bond rate": (0.40077, 0.9261),
    "Equity premium": (0.55916, 0.81289),
}


def _errors(*values: float) -> dict[str, float]:
    sources = ("coefficients", "potential_output", "current_conditions", "future_shocks", "all_sources")
    return dict(zip(sources, values, strict=False))


# Tables 3 and 4, by concept and model family.
STANDARD_ERRORS = {
    "short_run": {
        "bluebook_simple": _errors(0.81, 1.19, 1.44, 2.04, 2.50),
        "bluebook_small": _errors(0.73, 1.03, 1.26, 2.46, 2.77),
        "frbus": _errors(0.73, 1.11, 1.33, 1.66, 2.13),
        "bluebook": {"current_conditions": 1.67, "all_sources": 2.72},
    },
    "medium_run": {
        "bluebook_simple": _errors(0.75, 0.72, 1.04),
        "bluebook_small": _errors(0.19, 0.45, 0.49),
        "bluebook": {"current_conditions": 0.77},
    },
}
# Its guesses at the error in the gap's sample mean, at the further one in real time, and at both together.
GAP_ERRORS = (1.1, 1.3, 1.7)
# The response of short-run r* to the gap's sample mean, α, and to the current gap, β.
SENSITIVITIES = {"bluebook_simple": (0.730, 0.296), "bluebook_small": (0.669, 0.209)}
