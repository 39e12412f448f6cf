"""The review before release: every finding on a run, graded, in one table."""

from rstar.review.evidence import Evidence
from rstar.review.table import COLUMNS, accept, review

__all__ = ["COLUMNS", "Evidence", "accept", "review"]
