"""The released name of `rstar.tables.prepared`."""

import sys

from rstar.tables import prepared

sys.modules[__name__] = prepared
