"""The released name of `rstar.tables.grid`."""

import sys

from rstar.tables import grid

sys.modules[__name__] = grid
