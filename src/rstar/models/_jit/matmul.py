"""Tiled products of tall, thin matrices, which BLAS would spend much of its time rearranging."""

from typing import Literal

import numpy as np
from numba import uint64
from numpy.lib.stride_tricks import as_strided

from rstar.models._jit.simd import REGISTER, aligned_zeros, load, padded, store, zeros
from rstar.models._jit.workspace import Workspace, compiled

_ROWS, LANES = 4, (3 if len(REGISTER) == 4 else 2) * REGISTER
"""The tile of the result that stays in registers."""
_DEPTH = 64
"""The rows of B that stay in the fastest cache."""


def tiled_zeros(rows: int, columns: int) -> np.ndarray:
    """A matrix of zeros, padded to a whole number of tiles."""
    return aligned_zeros(rows + -rows % _ROWS, padded(columns, LANES))


def tiled(matrix: np.ndarray) -> np.ndarray:
    result = tiled_zeros(*matrix.shape)
    result[: len(matrix), : matrix.shape[1]] = matrix
    return result


class MatrixProduct(Workspace):
    """C = AB, or C += AB, in its arguments' memory. B and C are tiled, and A is any view, of its true size.

    `upper` says that B is upper triangular, or that only the upper triangle of C is wanted.
    """

    def __init__(
        self,
        C: np.ndarray,
        A: np.ndarray,
        B: np.ndarray,
        add: bool = False,
        upper: Literal["", "B", "C"] = "",
    ):
        self._C, self._B, (self._rows, self._depth) = C, B, A.shape
        self._down, self._across = (stride // A.itemsize for stride in A.strides)
        last = (self._rows - 1) * self._down + (self._depth - 1) * self._across
        self._A = as_strided(A, (last + 1,), (A.itemsize,))
        self._add, self._upper_B, self._upper_C = add, upper == "B", upper == "C"

    @compiled
    def multiply(self) -> None:
        A, B, C, width, last = self._A, self._B, self._C, len(LANES), self._rows - 1
        for start in range(0, self._depth, _DEPTH):
            stop = min(start + _DEPTH, self._depth)
            for row in range(0, self._rows, _ROWS):
                # The last row of A stands in for those that a tile has beyond it.
                a0, a1 = row * self._down, min(row + 1, last) * self._down
                a2, a3 = min(row + 2, last) * self._down, min(row + 3, last) * self._down
                for column in range(row - row % width if self._upper_C else 0, C.shape[1], width):
                    c0 = c1 = c2 = c3 = zeros(load(B, (0, 0), LANES))
                    if start or self._add:
                        c0, c1 = load(C, (row, column), LANES), load(C, (row + 1, column), LANES)
                        c2, c3 = load(C, (row + 2, column), LANES), load(C, (row + 3, column), LANES)
                    for k in range(start, min(stop, column + width) if self._upper_B else stop):
                        b, along = load(B, (k, column), LANES), k * self._across
                        c0 += A[uint64(a0 + along)] * b
                        c1 += A[uint64(a1 + along)] * b
                        c2 += A[uint64(a2 + along)] * b
                        c3 += A[uint64(a3 + along)] * b
                    store(C, (row, column), c0)
                    store(C, (row + 1, column), c1)
                    store(C, (row + 2, column), c2)
                    store(C, (row + 3, column), c3)
