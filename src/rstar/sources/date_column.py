"""The released name of `rstar.tables.date_column`."""

import sys

from rstar.tables import date_column

sys.modules[__name__] = date_column
