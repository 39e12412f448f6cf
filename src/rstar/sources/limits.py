"""The released name of `rstar.tables.limits`."""

import sys

from rstar.tables import limits

sys.modules[__name__] = limits
