import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import linalg, stats

from rstar.models._jit.matmul import MatrixProduct, tiled, tiled_zeros
from rstar.models._jit.random_numbers import new_streams, seed_streams
from rstar.models.tvp_var import smoother
from rstar.models.tvp_var.antithetic import AntitheticPath
from rstar.models.tvp_var.drift import DriftCovariance
from rstar.models.tvp_var.mixtures import MIXTURES, Components
from rstar.models.tvp_var.prior import RandomWalkPrior, cholesky, inverse_wishart


def covariance(size, rng):
    root = rng.normal(size=(size, 2 * size))
    return root @ root.T / size


def exact_posterior(y, x, root, Q, first_mean, first_covariance):
    """The whole path's mean and covariance, by conditioning one large normal distribution."""
    dates, n = y.shape
    elapsed = np.minimum.outer(np.arange(dates), np.arange(dates))
    prior = np.kron(np.ones((dates, dates)), first_covariance) + np.kron(elapsed, Q)
    mean = np.tile(first_mean, dates)
    design = linalg.block_diag(*(np.kron(np.eye(n), row) for row in x))
    gain = prior @ design.T @ np.linalg.inv(design @ prior @ design.T + linalg.block_diag(*(root @ root.mT)))
    return mean + gain @ (y.ravel() - design @ mean), prior - gain @ design @ prior


@given(st.sampled_from([1, 3, 4]), st.integers(1, 6), st.integers(2, 7), st.integers(0, 1000))
@example(3, 19, 5, 0)
@example(1, 37, 3, 0)
@example(3, 1, 70, 0)
@pytest.mark.thorough
def test_draws_of_any_shape_have_the_exact_mean_and_covariance(n, m, dates, seed):
    """This is slow because each shape compiles kernels of its own."""
    assert_exact_mean_and_covariance(n, m, dates, seed)


def test_draws_have_the_exact_mean_and_covariance():
    assert_exact_mean_and_covariance(3, 7, 5, 0)


def assert_exact_mean_and_covariance(n, m, dates, seed):
    """A draw is linear in its normal numbers: zeros give the mean, and unit vectors a covariance root."""
    rng = np.random.default_rng(seed)
    y, x = rng.normal(size=(dates, n)), rng.normal(size=(dates, m))
    root = np.linalg.cholesky([covariance(n, rng) for _ in range(dates)])
    Q, first = 0.1 * covariance(n * m, rng), (rng.normal(size=n * m), covariance(n * m, rng))
    sampler = smoother.SimulationSmoother(dates, n, *first)

    def draw(normals):
        sampler.normals.values[:] = normals
        sampler.transform_normals()
        return smoother.PathDraw(sampler.path.copy(), sampler.steps[:, : n * m].copy())

    sampler.draw(y, x, root, Q, rng)
    path = draw(0.0)
    np.testing.assert_allclose(path.steps, np.diff(path.values, axis=0), atol=1e-12)
    effects = np.array([(draw(unit).values - path.values).ravel() for unit in np.eye(dates * (n * m + n))])
    fit = sampler.path.reshape(dates, n, m) @ x[:, :, None]
    np.testing.assert_allclose(sampler.residuals, y - fit[:, :, 0], atol=1e-9)

    mean, variance = exact_posterior(y, x, root, Q, *first)
    np.testing.assert_allclose(path.values.ravel(), mean, atol=1e-9)
    np.testing.assert_allclose(effects.T @ effects, variance, atol=1e-9)


@pytest.mark.parametrize(
    ("n", "m", "dates"), [(3, 19, 5), (3, 7, 70), pytest.param(1, 2, 4, marks=pytest.mark.thorough)]
)
def test_the_mirror_is_the_exact_mean_and_leaves_the_draw_alone(n, m, dates):
    rng = np.random.default_rng(0)
    y, x = rng.normal(size=(dates, n)), rng.normal(size=(dates, m))
    root = np.linalg.cholesky([covariance(n, rng) for _ in range(dates)])
    Q, first = 0.1 * covariance(n * m, rng), (rng.normal(size=n * m), covariance(n * m, rng))
    sampler = smoother.SimulationSmoother(dates, n, *first)
    image = sampler.draw(y, x, root, Q, rng).values
    draw = [array.copy() for array in (sampler.path, sampler.steps, sampler.residuals)]
    mirror = AntitheticPath(sampler, RandomWalkPrior(*first, Q, 0), image)
    mirror.find_mean()
    mirror.reflect()
    np.testing.assert_equal([sampler.path, sampler.steps, sampler.residuals], draw)
    mean = exact_posterior(y, x, root, Q, *first)[0]
    np.testing.assert_allclose((image + sampler.path).ravel() / 2, mean, atol=1e-9)


def test_inverse_wishart_matches_scipy():
    rng = np.random.default_rng(1)
    scale = covariance(3, rng)
    ours = np.array([inverse_wishart(scale, 5, rng) for _ in range(3000)])
    theirs = stats.invwishart(5, scale).rvs(3000, random_state=rng)
    assert stats.ks_2samp(ours, theirs).pvalue.min() > 0.001


def test_the_drift_is_inverse_wishart_given_the_steps():
    rng, Q = np.random.default_rng(1), np.zeros((3, 3))
    scale, steps = covariance(3, rng), rng.normal(size=(2, 3))
    seed_streams(streams := new_streams(), rng)
    drift = DriftCovariance(RandomWalkPrior(np.zeros(3), np.eye(3), scale, 3), tiled(steps)[:2], Q, streams)
    ours = np.array([drift.draw() or Q.copy() for _ in range(5000)])
    theirs = stats.invwishart(5, scale + steps.T @ steps).rvs(5000, random_state=rng)
    assert stats.ks_2samp(ours, theirs).pvalue.min() > 0.001


@given(*[st.integers(1, 150)] * 3, st.booleans(), st.booleans(), st.sampled_from(["", "B", "C"]))
def test_products_match_numpys(rows, depth, columns, is_transposed, add, upper):
    rng = np.random.default_rng(0)
    A = rng.normal(size=(depth, rows + 1))[:, 1:].T if is_transposed else rng.normal(size=(rows, depth))
    B, C = rng.normal(size=(depth, columns)), tiled_zeros(rows, columns)
    B, C[:] = np.triu(B) if upper == "B" else B, 1
    MatrixProduct(C, A, tiled(B), add, upper).multiply()
    gap = C[:rows, :columns] - (A @ B + add)
    np.testing.assert_allclose(np.triu(gap) if upper == "C" else gap, 0, atol=1e-12)


@pytest.mark.parametrize("bad", [-1.0, np.nan])
def test_a_broken_covariance_is_noticed(bad):
    with pytest.raises(np.linalg.LinAlgError):
        cholesky(np.diag([1, bad, 1]))


@pytest.mark.parametrize("name", MIXTURES)
def test_mixture_approximates_log_chi_square(name):
    weight, mean, variance = MIXTURES[name].T
    grid = np.linspace(-15, 4, 200)
    assert weight.sum() == pytest.approx(1)
    mixed = stats.norm.cdf(grid[:, None], mean, np.sqrt(variance)) @ weight
    np.testing.assert_allclose(mixed, stats.chi2(1).cdf(np.exp(grid)), atol=0.005)


def test_components_follow_bayes_rule():
    weight, mean, variance = MIXTURES["omori"].T
    seed_streams(streams := new_streams(), np.random.default_rng(1))
    components = Components(MIXTURES["omori"], 50_000, streams)
    components.errors[:] = -1.5
    components.draw()
    posterior = weight * stats.norm.pdf(-1.5, mean, np.sqrt(variance))
    np.testing.assert_allclose(
        np.bincount(components.chosen, minlength=10) / 50_000, posterior / posterior.sum(), atol=0.01
    )
