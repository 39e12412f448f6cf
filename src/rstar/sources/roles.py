"""The released name of `rstar.tables.roles`."""

import sys

from rstar.tables import roles

sys.modules[__name__] = roles
