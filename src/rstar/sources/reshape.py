"""The released name of `rstar.tables.reshape`."""

import sys

from rstar.tables import reshape

sys.modules[__name__] = reshape
