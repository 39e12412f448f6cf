"""The released name of `rstar.tables.own_table`."""

import sys

from rstar.tables import own_table

sys.modules[__name__] = own_table
