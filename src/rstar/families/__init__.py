"""Every family of models. To add one, write its declaration and list it here."""

from rstar.families import bluebook, hlw_bayes, lw, tvp_var
from rstar.families.declaration import Family

FAMILIES: dict[str, Family] = {
    family.name: family for family in (lw.LW, hlw_bayes.HLW_BAYES, tvp_var.TVP_VAR, *bluebook.FAMILIES)
}
