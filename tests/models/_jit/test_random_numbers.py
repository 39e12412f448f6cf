import numpy as np
import pytest
from numba import njit
from scipy import stats

from rstar.core.seeds import generator
from rstar.models._jit.elementary import cos_sin, exp, log
from rstar.models._jit.random_numbers import RandomBuffer, new_streams, seed_streams


def draws(count, chain=1):
    seed_streams(streams := new_streams(), generator(2003, "tvp_var", "chain", chain))
    return RandomBuffer(streams, count), streams


def normals(count, chain=1):
    source = draws(count, chain)[0]
    source.normal()
    return source.values


def test_each_stream_is_numpys_sfc64():
    source, streams = draws(128 * 5)
    seeds = streams.T.copy()
    uniforms = np.hstack([source.uniform() or source.values.copy() for _ in range(2)])
    for seed, ours in zip(seeds, uniforms.reshape(-1, len(seeds)).T, strict=True):
        theirs = np.random.SFC64()
        theirs.state = theirs.state | {"state": {"state": seed}}
        np.testing.assert_array_equal(ours, ((theirs.random_raw(len(ours)) >> 12) + 0.5) / 2**52)


def test_normals_have_the_right_moments_and_tails():
    z = normals(4_000_000)
    power = np.ones(len(z))
    for order in range(1, 7):
        power *= z
        assert abs(power.mean() - stats.norm.moment(order)) < 4 * power.std() / np.sqrt(len(z))
    edges = np.r_[-np.inf, np.linspace(-4.5, 4.5, 37), np.inf]
    counts, expected = np.histogram(z, edges)[0], len(z) * np.diff(stats.norm.cdf(edges))
    assert np.abs((counts - expected) / np.sqrt(expected)).max() < 4


@pytest.mark.parametrize("power", [1, 2])
def test_normals_are_independent_across_chains_streams_pairs_and_time(power):
    """Rows: four chains, the cosine and the sine of a pair, 64 streams, and two rounds in a row."""
    z = np.array([normals(2 * 64 * 4000, chain) for chain in range(1, 5)])
    rows = z.reshape(4, 2, 2000, 2, 64).transpose(0, 1, 3, 4, 2).reshape(-1, 2000)
    scores = np.corrcoef(rows**power)[np.triu_indices(len(rows), 1)] * np.sqrt(2000)
    assert np.abs(scores).max() < 6.5
    assert scores.std() == pytest.approx(1, abs=0.01)
    assert abs(scores.mean()) < 0.01


def test_the_elementary_functions_match_numpys():
    evaluate = njit(lambda x, u: (exp(x), log(u), log(exp(x)), *cos_sin(u)))
    x, u = np.linspace(-700, 700, 2001), np.r_[2.0**-53, np.linspace(1e-9, 1 - 2.0**-53, 2000)]
    power, logarithm, back, cosine, sine = np.array([*map(evaluate, x, u)]).T
    np.testing.assert_allclose(power, np.exp(x), rtol=1e-13)
    np.testing.assert_allclose(logarithm, np.log(u), rtol=1e-14)
    np.testing.assert_allclose(back, x, rtol=1e-14)
    np.testing.assert_allclose(cosine + 1j * sine, np.exp(2j * np.pi * (u - 0.5)), atol=1e-14)
    assert 0 < evaluate(-1e9, 1.0)[0] < 1e-300
