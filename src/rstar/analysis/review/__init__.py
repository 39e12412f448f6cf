"""The review before release: every finding on a run, graded, in one table."""

from rstar.analysis.review.evidence import Evidence
from rstar.analysis.review.table import COLUMNS, accept, review

__all__ = ["COLUMNS", "Evidence", "accept", "review"]
