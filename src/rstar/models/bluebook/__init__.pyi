from . import greenbook as greenbook
from . import pool as pool
from .estimation import Result as Result
from .estimation import estimate as estimate
