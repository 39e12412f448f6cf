"""Every family of models. docs/architecture.md says how to add one."""

from typing import get_args

from rstar.settings.config import AnySettings
from rstar.settings.families import bluebook, hlw_bayes, lw, tvp_var
from rstar.settings.families.declaration import Family

FAMILIES: dict[str, Family] = {
    family.name: family for family in (lw.LW, hlw_bayes.HLW_BAYES, tvp_var.TVP_VAR, *bluebook.FAMILIES)
}

for _kind in {family.settings for family in FAMILIES.values()} ^ {*get_args(AnySettings)}:
    raise TypeError(
        f"{_kind.__name__} must be both in settings/config.py and in a family that is listed here."
    )
