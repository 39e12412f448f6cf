"""The model file's rules for extrapolating exogenous variables."""

import numpy as np

from rstar.core.errors import InputError

QUARTERS_NEEDED = 17


def project(name: str, rule: int, past: np.ndarray, quarters: int) -> np.ndarray:
    """Extend past[quarter, scenario], whose last row is y₀, over h = 1 … `quarters`."""
    h = np.arange(1, quarters + 1)[:, None]
    last = past[-1]
    match rule:
        case 1:
            path = last * (last / past[-9]) ** (h / 8)
        # The file leaves 10 undefined, and does not say how 8 damps growth.
        case 2 | 8 | 10:
            path = last
        case 3:
            path = past[-5:].mean(axis=0)
        case 4:
            path = past[-4:].mean(axis=0) * (last / past[-17]) ** ((h + 1.5) / 16)
        case 5:
            path = last + h * (last - past[-2])
        case 7:
            path = np.zeros_like(last)
        case _:
            raise InputError(
                f"The FRB/US model file projects {name} by rule {rule}, which rstar does not know. "
                "It knows rules 1 to 5, 7, 8 and 10."
            )
    return np.broadcast_to(path, (quarters, len(last)))
