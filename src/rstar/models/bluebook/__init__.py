"""The Board staff's December 2004 models of r*: `estimate(data, SimpleSettings(), rng)`."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
