"""The released name of `rstar.tables.numbers`."""

import sys

from rstar.tables import numbers

sys.modules[__name__] = numbers
