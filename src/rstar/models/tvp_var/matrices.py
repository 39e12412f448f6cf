"""Small symmetric matrices, for setting up. Compiled methods use `blas`."""

import numpy as np


def cholesky(matrix: np.ndarray) -> np.ndarray:
    """The lower triangular root."""
    root = np.linalg.cholesky(matrix)
    if not np.isfinite(root).all():
        raise np.linalg.LinAlgError("a covariance matrix is not positive definite")
    return root


def inverse(matrix: np.ndarray) -> np.ndarray:
    root = np.linalg.inv(cholesky(matrix))
    return root.T @ root


def inverse_wishart(
    scale: np.ndarray, freedom: int, rng: np.random.Generator, shape: tuple[int, ...] = ()
) -> np.ndarray:
    """Draws by Bartlett's decomposition: one, or a stack. Their mean is scale / (freedom − size − 1)."""
    size, diagonal = len(scale), np.arange(len(scale))
    bartlett = np.tril(rng.standard_normal((*shape, size, size)))
    bartlett[..., diagonal, diagonal] = np.sqrt(rng.chisquare(freedom - diagonal, (*shape, size)))
    root = np.linalg.solve(bartlett, cholesky(scale).T)
    return root.mT @ root
