"""The normal draws of R's `set.seed(seed); rnorm(n)`, with which the official standard errors were made."""

import numpy as np

_WORDS = 624
_UPPER_BITS = 2**27


class RNormals:
    """R's defaults: the Mersenne Twister, seeded by a congruential generator, and inversion."""

    def __init__(self, seed: int) -> None:
        words = [seed]
        for _ in range(51 + _WORDS):
            words.append((69069 * words[-1] + 1) % 2**32)
        self._bits = np.random.MT19937()
        key = np.array(words[-_WORDS:], dtype=np.uint32)
        self._bits.state = {"bit_generator": "MT19937", "state": {"key": key, "pos": _WORDS}}

    def standard_normal(self, size: int) -> np.ndarray:
        """Each draw joins two uniform numbers, since one has too few digits for the tails."""
        from scipy.special import ndtri  # Slow to import, and only r_seed needs it.

        upper, lower = self._bits.random_raw((size, 2)).T / 2**32
        return ndtri((np.floor(_UPPER_BITS * upper) + lower) / _UPPER_BITS)
