from .procedure import Settings as Settings
from .procedure import estimate as estimate
from .results import Result as Result
