"""Small symmetric matrices, straight from LAPACK: numpy's checks would cost more than the arithmetic."""

import math

import numpy as np
from scipy.linalg import blas, lapack

from rstar.tvp_var.random_kernels import fill_bartlett


def cholesky(matrix: np.ndarray) -> np.ndarray:
    """The lower triangular root."""
    root, failed = lapack.dpotrf(matrix.T, lower=True)
    if failed or not math.isfinite(root[-1, -1]):
        raise np.linalg.LinAlgError("a covariance matrix is not positive definite")
    return root


def inverse(matrix: np.ndarray) -> np.ndarray:
    root = lapack.dtrtri(cholesky(matrix), lower=True, overwrite_c=True)[0]
    return root.T @ root


def inverse_wishart(scale: np.ndarray, freedom: int, rng: np.random.Generator) -> np.ndarray:
    """One draw by Bartlett's decomposition. Its mean is scale / (freedom − size − 1)."""
    size = len(scale)
    bartlett = np.empty((size, size))
    fill_bartlett(rng, bartlett, freedom)
    root = blas.dtrsm(1.0, bartlett.T, cholesky(scale), side=1, overwrite_b=True)
    return root @ root.T
