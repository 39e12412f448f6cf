"""The released name of `rstar.tables.column`."""

import sys

from rstar.tables import column

sys.modules[__name__] = column
