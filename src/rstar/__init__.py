"""Estimates of the natural rate of interest, with the Federal Reserve's models."""

import sys
import time
from typing import TYPE_CHECKING

from rstar._compat.finder import AliasFinder

if TYPE_CHECKING:  # At run time the finder imports each of these when it is asked for.
    from rstar.models import bluebook, frbus, hlw_bayes, lw, tvp_var  # noqa: F401

__version__ = "0.4.0"
IMPORTED_AT = time.time()
"""A module that is edited after this may not be the one that this process runs."""

sys.meta_path.insert(0, AliasFinder())
