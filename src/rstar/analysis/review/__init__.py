"""The review before release: every finding on a run, graded, in one table."""

from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.table import COLUMNS, accept, review

__all__ = ["COLUMNS", "ReviewInputs", "accept", "review"]
