"""Estimates of the natural rate of interest, with the Federal Reserve's models."""

import sys
from typing import TYPE_CHECKING

from rstar._compat.finder import AliasFinder

if TYPE_CHECKING:  # At run time the finder imports each of these when it is asked for.
    from rstar.models import bluebook, frbus, hlw_bayes, lw, tvp_var  # noqa: F401

__version__ = "0.3.0"

sys.meta_path.insert(0, AliasFinder())
