"""Kalman filter, smoother and exact gradient of the likelihood, for

    yₜ = A′xₜ + H′ξₜ + vₜ,    Var vₜ = diag(R[regimeₜ])
    ξₜ = Fξₜ₋₁ + c + ηₜ,      Var ηₜ = Q,    ξ₀ ~ N(mean, covariance).

Observations are taken one at a time, so no matrix is inverted and a singular Q does no harm.
The kernels allocate nothing and take plain tuples, which makes them quicker to compile and to call.
"""

from typing import NamedTuple

import numpy as np

from rstar.models._jit.compilation import kernel

compiled = kernel(error_model="numpy", fastmath={"contract", "reassoc", "nsz"})
Arrays = tuple[np.ndarray, ...]


class Data(NamedTuple):
    observed: np.ndarray
    regressors: np.ndarray
    regime: np.ndarray
    transition: np.ndarray
    """F. It contains no parameter, and its zeros cost nothing."""


class System(NamedTuple):
    """The matrices that depend on parameters."""

    coefficients: np.ndarray  # A′
    loadings: np.ndarray  # H′
    noise: np.ndarray  # R
    drift: np.ndarray  # c
    shocks: np.ndarray  # Q
    mean: np.ndarray
    covariance: np.ndarray


class Filtered(NamedTuple):
    """`means[t, j]` and `covariances[t, j]` are conditional on the first j observations of period t."""

    log_likelihoods: np.ndarray
    means: np.ndarray
    covariances: np.ndarray
    errors: np.ndarray
    variances: np.ndarray
    gains: np.ndarray
    """Covariance of the state with each error: the Kalman gain times the error's variance."""


class Smoothed(NamedTuple):
    means: np.ndarray
    variances: np.ndarray
    gradient: System
    """Derivative of the log-likelihood by each entry of the system."""


def run_filter(data: Data, system: System) -> Filtered:
    (periods, series), n = data.observed.shape, len(system.drift)
    filtered = Filtered(
        log_likelihoods=np.zeros(periods),
        means=np.empty((periods, series + 1, n)),
        covariances=np.empty((periods, series, n, n)),
        errors=np.empty((periods, series)),
        variances=np.empty((periods, series)),
        gains=np.zeros((periods, series, n)),
    )
    work = system.mean.copy(), system.covariance.copy(), np.empty((n, n))
    _filter(data[:3], _entries(data.transition), system[:5], work, tuple(filtered))
    return filtered


def run_smoother(data: Data, system: System, filtered: Filtered, states: np.ndarray) -> Smoothed:
    """Differentiate the filter backwards, which also gives the smoothed means and variances of `states`.

    With r and D the derivatives of the log-likelihood by the predicted mean a and covariance P,
    ξₜ|T = a + Pr and Pₜ|T = P + P(2D − rr′)P.
    """
    n = len(system.drift)
    gradient = tuple(np.zeros(matrix.shape) for matrix in system)
    means, variances = np.empty((2, len(data.observed), len(states)))
    work = np.empty(n), np.empty(n), np.empty((n, n))
    _smooth(
        data[:3],
        _entries(data.transition),
        system.loadings,
        filtered[1:],
        states,
        work,
        gradient,
        means,
        variances,
    )
    return Smoothed(means, variances, System(*gradient))


def _entries(matrix: np.ndarray) -> Arrays:
    """Row, column and value of each entry that is not zero. Unsigned indices need no wrap-around test."""
    rows, columns = matrix.nonzero()
    return rows.astype(np.uint64), columns.astype(np.uint64), matrix[rows, columns]


@compiled
def _filter(data: Arrays, transition: Arrays, system: Arrays, work: Arrays, filtered: Arrays) -> None:
    observed, regressors, regime = data
    rows, columns, values = transition
    coefficients, loadings, noise, drift, shocks = system
    a, p, half = work
    log_likelihoods, means, covariances, errors, variances, gains = filtered
    periods, series, n = gains.shape

    for t in range(periods):
        for i in range(n):
            means[t, 0, i] = drift[i]
            for k in range(n):
                half[i, k] = 0.0
        for e in range(len(rows)):
            means[t, 0, rows[e]] += values[e] * a[columns[e]]
            for k in range(n):
                half[rows[e], k] += values[e] * p[columns[e], k]
        for i in range(n):
            for k in range(n):
                p[i, k] = shocks[i, k]
        for e in range(len(rows)):
            for k in range(n):
                p[rows[e], k] += values[e] * half[k, columns[e]]

        for j in range(series):
            error, variance = observed[t, j], noise[regime[t], j]
            for i in range(regressors.shape[1]):
                error -= coefficients[j, i] * regressors[t, i]
            for i in range(n):
                if loadings[j, i] != 0.0:
                    error -= loadings[j, i] * means[t, j, i]
                    for k in range(n):
                        gains[t, j, k] += loadings[j, i] * p[i, k]
            for i in range(n):
                variance += loadings[j, i] * gains[t, j, i]
            precision = 1.0 / variance
            for i in range(n):
                gain = gains[t, j, i] * precision
                a[i] = means[t, j + 1, i] = means[t, j, i] + gain * error
                for k in range(n):
                    covariances[t, j, i, k] = p[i, k]
                    p[i, k] -= gain * gains[t, j, k]
            errors[t, j], variances[t, j] = error, variance
            log_likelihoods[t] -= 0.5 * (np.log(2 * np.pi * variance) + error * error * precision)


@compiled
def _smooth(
    data: Arrays,
    transition: Arrays,
    loadings: np.ndarray,
    filtered: Arrays,
    states: np.ndarray,
    work: Arrays,
    gradient: Arrays,
    smoothed: np.ndarray,
    spread: np.ndarray,
) -> None:
    _, regressors, regime = data
    rows, columns, values = transition
    means, covariances, errors, variances, gains = filtered
    by_gain, earlier, half = work
    by_coefficients, by_loadings, by_noise, by_drift, by_shocks, r, d = gradient
    periods, series, n = gains.shape

    for t in range(periods - 1, -1, -1):
        for j in range(series - 1, -1, -1):
            precision = 1.0 / variances[t, j]
            surprise = errors[t, j] * precision
            through_mean, through_covariance = 0.0, 0.0
            for i in range(n):
                product = 0.0
                for k in range(n):
                    product += d[i, k] * gains[t, j, k]
                by_gain[i] = r[i] * surprise - 2 * product * precision
                through_mean += r[i] * gains[t, j, i] * precision
                through_covariance += product * gains[t, j, i] * precision**2
            by_error = through_mean - surprise
            by_variance = through_covariance - through_mean * surprise + 0.5 * (surprise**2 - precision)
            by_noise[regime[t], j] += by_variance
            for i in range(regressors.shape[1]):
                by_coefficients[j, i] -= by_error * regressors[t, i]
            for i in range(n):
                by_gain[i] += by_variance * loadings[j, i]
            for i in range(n):
                product = by_variance * gains[t, j, i] - by_error * means[t, j, i]
                for k in range(n):
                    product += covariances[t, j, i, k] * by_gain[k]
                    d[i, k] += 0.5 * (by_gain[i] * loadings[j, k] + by_gain[k] * loadings[j, i])
                by_loadings[j, i] += product
                r[i] -= by_error * loadings[j, i]

        for s, state in enumerate(states):
            shift, quadratic = 0.0, 0.0
            for i in range(n):
                product = 0.0
                for k in range(n):
                    product += d[i, k] * covariances[t, 0, state, k]
                shift += covariances[t, 0, state, i] * r[i]
                quadratic += covariances[t, 0, state, i] * product
            smoothed[t, s] = means[t, 0, state] + shift
            spread[t, s] = covariances[t, 0, state, state] + 2 * quadratic - shift**2

        for i in range(n):
            by_drift[i] += r[i]
            earlier[i] = 0.0
            for k in range(n):
                by_shocks[i, k] += d[i, k]
                half[i, k] = 0.0
        for e in range(len(rows)):
            earlier[columns[e]] += values[e] * r[rows[e]]
            for k in range(n):
                half[columns[e], k] += values[e] * d[rows[e], k]
        for i in range(n):
            r[i] = earlier[i]
            for k in range(n):
                d[i, k] = 0.0
        for e in range(len(rows)):
            for k in range(n):
                d[columns[e], k] += values[e] * half[k, rows[e]]
