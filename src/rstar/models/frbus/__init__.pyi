from .estimation import Frbus as Frbus
from .estimation import Result as Result
from .estimation import estimate as estimate
from .model import Model as Model
