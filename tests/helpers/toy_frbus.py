"""A model file and a database of our own, with FRB/US's switches and a closed-form r*."""

import zipfile

import numpy as np
import pandas as pd

from rstar.data.sources.readers.frbus import read_database, read_model
from rstar.models.frbus.model import Model

SWITCHES = [
    "dmprr",
    "dmpex",
    "dmptay",
    "dmptlr",
    "dmpintay",
    "dmpalt",
    "dmptrsh",
    "dfpex",
    "dfpdbt",
    "dfpsrp",
]
IDLE = ["rffintay", "rfftay", "rfftlr", "rffalt", "dmptr", "dmptmax", "dmptlur", "dmptpi", "rstar"]
TOY = {
    "xgap2": "xgap2 - xgap2_aerr = y_xgap2_1*xgap2(-1)\n - 0.25*(rrff - 2) + demand",
    "rrff": "rrff = rff - picxfe",
    "picxfe": "picxfe = 2 + 0.1*xgap2",
    "rff": "rff = max(rffrule, rffmin)",
    "rffrule": f"rffrule = dmprr*(rrfix + picxfe) + ({' + '.join(SWITCHES[1:7])})*rfftay",
    "trpt": "trpt = dfpex*trptx + (dfpdbt + dfpsrp)*trpt(-1)",
    **{name: f"{name} = 0" for name in IDLE},
}


def model_xml(equations, exogenous=()):
    """`exogenous` gives projection rules by name. The gap's equation is stochastic and has a coefficient."""
    gap = "<coeff><cf_name>y_xgap2(1)</cf_name><cf_value>.8</cf_value></coeff>"
    variables = [
        f"<name>{name}</name><equation_type>Behavioral</equation_type>"
        f"<stochastic_type>{'IS' if name == 'xgap2' else 'NO'}</stochastic_type><standard_equation>"
        f"<python_equation><![CDATA[{text}]]></python_equation>{gap * (name == 'xgap2')}</standard_equation>"
        for name, text in equations.items()
    ] + [
        f"<name>{name}</name><equation_type>Exogenous</equation_type>"
        f"<exogenous_projection>{rule}</exogenous_projection>"
        for name, rule in dict(exogenous).items()
    ]
    return "<model>" + "".join(f"<variable>{variable}</variable>" for variable in variables) + "</model>"


def write_toy_vintage(vintage):
    """x = 0.8 x(−1) − 0.25 (r − 2) + demand + e, where e has mean 0.1 and standard deviation 0.5."""
    dates = pd.period_range("1974Q1", "2032Q4", freq="Q", name="OBS")
    rng = np.random.default_rng(4)
    data = pd.DataFrame(0.0, dates, [*SWITCHES, *IDLE, "rrfix", "trptx", "trpt", "rffmin"])
    data["demand"], data["rrff"] = rng.normal(0, 0.2, len(dates)), rng.normal(2, 1, len(dates))
    pushes = data["demand"] - 0.25 * (data["rrff"] - 2) + rng.normal(0.1, 0.5, len(dates))
    gap = 0.0
    data["xgap2"] = [gap := 0.8 * gap + push for push in pushes]
    data["picxfe"] = 2 + 0.1 * data["xgap2"]
    data["rff"] = data["rffrule"] = data["rrff"] + data["picxfe"]

    folder = vintage / "frbus"
    folder.mkdir()
    exogenous = dict.fromkeys([*SWITCHES, "rrfix", "trptx", "rffmin"], 2) | {"demand": 3}
    (folder / "model.xml").write_text(model_xml(TOY, exogenous))
    table = data.rename(columns=str.upper)
    with zipfile.ZipFile(folder / "data_only_package.zip", "w") as archive:
        archive.writestr("package/LONGBASE.TXT", table.to_csv())
        archive.writestr("package/HISTDATA.TXT", table.loc[:"2025Q4"].to_csv())
    return vintage


def load(folder):
    return Model.parse(read_model(folder / "model.xml")), read_database(folder / "data_only_package.zip")
