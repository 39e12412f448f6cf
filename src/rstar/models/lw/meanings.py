"""What each row of the parameter table means."""

from collections.abc import Iterable

MEANINGS = {
    "a1": "Output gap on its first lag",
    "a2": "Output gap on its second lag",
    "a3": "Output gap on the real rate less r* (IS slope)",
    "a4": "Intercept of the IS curve in stage 2",
    "a5": "Output gap on trend growth in stage 2",
    "b1": "Inflation on its first lag",
    "b2": "Inflation on its lags 2 to 4",
    "b3": "Inflation on the output gap (Phillips slope)",
    "b4": "Inflation on relative oil prices",
    "b5": "Inflation on relative import prices",
    "c": "r* on trend growth",
    "g": "Trend growth a quarter in stage 1",
    "sigma1": "Size of shocks to the output gap",
    "sigma2": "Size of shocks to inflation",
    "sigma4": "Size of shocks to potential output",
    "rho": "Persistence of the real rate's distance from r*",
    "sigma5": "Size of shocks to that distance, relative to changes in the real rate",
    "phi": "Potential output on the COVID indicator",
    "log_likelihood": "Log-likelihood at the maximum",
    "lambda_g": "Shocks to trend growth relative to potential output",
    "lambda_z": "Effect of shocks to z relative to shocks to the gap",
    "sigma_g": "Size of shocks to trend growth, at an annual rate",
    "sigma_z": "Size of shocks to z, the other determinants of r*",
    "sigma_rstar": "Size of shocks to r*",
}


def meanings(names: Iterable[str]) -> dict[str, str]:
    """A few words on each of `names`, including the κ, which the settings name."""
    return {name: MEANINGS.get(name) or _kappa(name) for name in names}


def _kappa(name: str) -> str:
    return f"Scale of shocks in the window {name.removeprefix('kappa_')}" if name.startswith("kappa_") else ""
