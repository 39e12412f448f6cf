"""Random numbers in bulk, drawn in vector registers.

The generator is Doty-Humphrey's SFC64, which numpy also has, in 64 streams side by side. Each stream starts
from 192 random bits, and its counter guarantees a period of at least 2⁶⁴. Normals come from Box and Muller's
(1958) transform, which has no branches.
"""

import math

import numpy as np
from numba import uint64

from rstar.models._jit.elementary import cos_sin, log, reinterpret
from rstar.models._jit.simd import aligned_zeros
from rstar.models._jit.workspace import Workspace, compiled

_STREAMS = 64
_ONE_BITS = np.float64(1).view(np.uint64)


def new_streams() -> np.ndarray:
    """An array for the generator's state, with a column for each stream. A sampler's parts share it."""
    return aligned_zeros(4, _STREAMS, dtype=np.uint64)


def seed_streams(streams: np.ndarray, rng: np.random.Generator) -> None:
    streams[:3], streams[3] = rng.integers(2**64, size=(3, _STREAMS), dtype=np.uint64), 1


class RandomBuffer(Workspace):
    """A buffer, `values`, that each method refills with `count` random numbers."""

    def __init__(self, streams: np.ndarray, count: int):
        self._streams = streams
        self._pairs = aligned_zeros(2, math.ceil(count / (2 * _STREAMS)) * _STREAMS)
        self._rounds = self._pairs.reshape(-1, _STREAMS)
        self.values = self._pairs.reshape(-1)[:count]

    @compiled
    def uniform(self) -> None:
        """The midpoints of 2⁵² equal parts of (0, 1)."""
        state, out = self._streams, self._rounds
        for row in range(len(out)):
            for stream in range(out.shape[1]):
                a, b, c, counter = state[0, stream], state[1, stream], state[2, stream], state[3, stream]
                bits = a + b + counter
                state[0, stream] = b ^ (b >> uint64(11))
                state[1, stream] = c + (c << uint64(3))
                state[2, stream] = ((c << uint64(24)) | (c >> uint64(40))) + bits
                state[3, stream] = counter + uint64(1)
                out[row, stream] = reinterpret(bits >> uint64(12) | _ONE_BITS) - (1 - 2.0**-53)

    @compiled
    def normal(self) -> None:
        """√(−2 ln u) times the cosine and the sine of a uniform angle."""
        self.uniform()
        pairs = self._pairs
        for i in range(pairs.shape[1]):
            radius = math.sqrt(-2.0 * log(pairs[0, i]))
            cosine, sine = cos_sin(pairs[1, i])
            pairs[0, i], pairs[1, i] = radius * cosine, radius * sine
