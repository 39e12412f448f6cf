"""The covariance of a random walk's steps, given the steps: IW(Ψ + Σ Δαₜ Δαₜ′, ν + T − 1)."""

import math

import numpy as np

from rstar.models._jit.blas import divide, factor, gram
from rstar.models._jit.matmul import MatrixProduct, tiled_zeros
from rstar.models._jit.random_numbers import RandomBuffer
from rstar.models._jit.workspace import Workspace, compiled
from rstar.models.tvp_var.prior import RandomWalkPrior


class DriftCovariance(Workspace):
    """Draws `Q`, in place, given the tiled `steps`."""

    def __init__(self, prior: RandomWalkPrior, steps: np.ndarray, Q: np.ndarray, streams: np.ndarray):
        size = len(Q)
        self._Q, self._root, self._squares = Q, np.zeros((size, size)), tiled_zeros(size, size)
        self._sum_squares = MatrixProduct(self._squares, steps[:, :size].T, steps, upper="C").multiply
        self._scale, self._freedom = prior.scale.copy(), prior.freedom + len(steps)
        self._normals, self._uniforms = RandomBuffer(streams, size * size), RandomBuffer(streams, size)
        self._bartlett, self._candidates = (
            self._normals.values.reshape(size, size),
            RandomBuffer(streams, size),
        )

    @compiled
    def draw(self) -> None:
        """With U′U the scale and BB′ a standard Wishart draw, Q = U′(BB′)⁻¹U (Bartlett's decomposition)."""
        root = self._root
        self._sum_squares()
        for r in range(len(root)):
            for c in range(len(root)):
                root[r, c] = self._scale[r, c] + self._squares[r, c] if c >= r else 0.0
        factor(root)
        self._normals.normal()
        self._draw_diagonal()
        divide(root, self._bartlett)
        gram(self._Q, root)

    @compiled
    def _draw_diagonal(self) -> None:
        """Bᵢᵢ² ~ χ²(freedom − i), by Marsaglia and Tsang's (2000) rejection method for the gamma."""
        B, i = self._bartlett, 0
        while i < len(B):
            self._candidates.normal()
            self._uniforms.uniform()
            for k in range(len(B) - i):
                z, d = self._candidates.values[k], (self._freedom - i) / 2 - 1 / 3
                v = 1 + z / math.sqrt(9 * d)
                v = v * v * v
                if v > 0 and math.log(self._uniforms.values[k]) < z * z / 2 + d * (1 - v + math.log(v)):
                    B[i, i] = math.sqrt(2 * d * v)
                    i += 1
