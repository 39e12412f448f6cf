from .attribution import attribute_change as attribute_change
from .procedure import Settings as Settings
from .procedure import estimate as estimate
from .real_time_estimates import real_time as real_time
from .results import Result as Result
