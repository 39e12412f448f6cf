"""The released name of `rstar.tables.table`."""

import sys

from rstar.tables import table

sys.modules[__name__] = table
