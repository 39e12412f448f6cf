"""statsmodels' test of stability, as a reference for ours."""

from statsmodels.tsa.vector_ar.var_model import is_stable


def lag_matrices(theta, n):
    return theta.reshape(n, -1)[:, 1:].reshape(n, -1, n).transpose(1, 0, 2)


def is_explosive(theta, n):
    return not is_stable(lag_matrices(theta, n))
