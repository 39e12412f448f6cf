"""The released name of `rstar.tables.dates`."""

import sys

from rstar.tables import dates

sys.modules[__name__] = dates
