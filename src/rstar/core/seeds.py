"""Random numbers that depend on the seed and the job alone, never on job order or executor."""

import hashlib

import numpy as np


def generator(seed: int, *identity: str | int) -> np.random.Generator:
    """Return the random generator of the job named by `identity`, such as ("kansas_city", "chain", 3).

    `generator(seed, name)` is the one that the workflow gives the Bluebook model of that name.
    """
    digest = hashlib.sha256("\0".join(map(str, identity)).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest)])
