"""A vintage with all that the replay needs, from the simulated economy. Nothing in it was ever revised."""

import datetime as dt
import shutil
import zipfile

import numpy as np
import pandas as pd

from rstar.data.inputs import frbus as frbus_inputs
from rstar.data.inputs import replay as replay_inputs
from rstar.data.inputs.transforms import quoted
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.readers.frbus import read_model
from rstar.models.frbus.model import Model
from rstar.models.replay.estimation import estimate
from rstar.settings.bluebook import FrbusSettings
from rstar.settings.replay import ReplaySettings
from tests.data.sources.workbooks import workbook

DAYS = [dt.date(2004, 12, 8), dt.date(2005, 1, 26), dt.date(2007, 12, 5), dt.date(2009, 4, 22)]
INFLATION = 4.0
_RELEASES = pd.period_range("2004Q3", "2009Q3", freq="Q")


def responsive(economy):
    """With a gap that answers to the real rate enough for forty years to identify r*."""
    drag = (economy["real_rate"].shift(fill_value=2) - 2).ewm(alpha=0.3).mean()
    return economy.assign(output_gap=economy["output_gap"] - 0.5 * drag)


def sources(economy):
    """The publishers' series behind the simulated inputs."""
    data = economy.loc[:"2012Q4"]
    potential = 3000 * np.exp(data["potential_growth"].cumsum() / 400)

    def monthly(series):
        return series.resample("M").ffill()

    def bond(real):
        return monthly(200 * (np.sqrt(1 + (real + INFLATION) / 100) - 1))

    funds = monthly(quoted(data["real_rate"] + INFLATION))
    return {
        "GDPPOT": potential,
        "GDPC1": potential * (1 + data["output_gap"] / 100),
        "PCEPILFE": pd.Series(20 * np.exp(np.arange(len(funds)) * INFLATION / 1200), funds.index),
        "FEDFUNDS": funds,
        "BAA": bond(data["real_bond_rate"]),
        "GS10": bond(0 * data["real_rate"] + 3),
        "BOGZ1LM893064105Q": 0 * potential + 1e7,
        "cbo": data["surplus"],
    }


def write_vintage(folder, economy, toy_vintage):
    for name, values in sources(economy).items():
        path = folder / SOURCES[name].path
        path.parent.mkdir(parents=True, exist_ok=True)
        values.to_timestamp().rename(SOURCES[name].column).to_csv(path, index_label="date")
    shutil.copytree(toy_vintage / "frbus", folder / "frbus")
    with zipfile.ZipFile(toy_vintage / SOURCES["frbus_data"].path) as archive:
        table = pd.read_csv(archive.open("package/LONGBASE.TXT"), index_col="OBS")
    table = table.reindex(pd.period_range("1960Q1", "2032Q4", freq="Q").astype(str)).bfill()
    dividends = 100 * (economy["equity_premium"] + 3 - economy["potential_growth"])
    table = table.assign(PTR=INFLATION, YNIDN=dividends.rename(str), YMSDN=0, HGGDPT=3, GFSRPN=-1, XGDPN=100)
    table = table.ffill().rename_axis("OBS")
    with zipfile.ZipFile(folder / SOURCES["frbus_data"].path, "w") as archive:
        archive.writestr("LONGBASE.TXT", table.to_csv())
        archive.writestr("HISTDATA.TXT", table.loc[:"2025Q4"].to_csv())
    write_workbooks(folder, economy)
    return folder


def write_workbooks(folder, economy, change=lambda name, day, values: values, later=0):
    """`change` may alter what a source published on a day, or drop it. The projections are dated `later`."""
    series = sources(economy)
    levels = {
        "realtime_gdp": series["GDPC1"],
        "realtime_core_prices": series["PCEPILFE"].resample("Q").mean(),
    }
    books = {}

    def sheet(name, columns):
        table = pd.DataFrame({title: change(name, day, values) for title, day, values in columns}).astype(
            float
        )
        cells = table.astype(object).where(table.notna(), None)
        return [["DATE", *table], *([f"{at.year}:Q{at.quarter}", *row] for at, *row in cells.itertuples())]

    for name, level in levels.items():
        columns = [
            (
                f"{SOURCES[name].column}{at.year % 100:02}Q{at.quarter}",
                dt.date(at.year, at.month - 1, 15),
                level[: at - 1],
            )
            for at in _RELEASES
        ]
        books[name] = {"levels": sheet(name, columns)}
    gaps = economy["output_gap"]["1975":]
    columns = [(f"GBgap_{day:%y%m%d}", day, gaps[: pd.Period(day, "Q") + 7]) for day in DAYS]
    books["greenbook_gap"] = {"gap": sheet("greenbook_gap", columns)}

    books["greenbook_projections"] = {}
    for title, level in zip(("gRGDP", "gPPCEX"), levels.values(), strict=True):
        rows = [["DATE", *(f"{title}{'B' if k < 0 else 'F'}{abs(k)}" for k in range(-4, 8)), "GBdate"]]
        for day in DAYS:
            at, rates = pd.Period(day, "Q"), 100 * ((level / level.shift()) ** 4 - 1)
            if (own := change("greenbook_projections", day, rates[at - 4 : at + 7])) is not None:
                rows.append([f"{at.year}.{at.quarter}", *own, f"{day + dt.timedelta(later):%Y%m%d}"])
        books["greenbook_projections"][title] = rows
    (folder / "philadelphia_fed").mkdir(exist_ok=True)
    for name, sheets in books.items():
        (folder / SOURCES[name].path).write_bytes(workbook(sheets))


QUICK = ReplaySettings(draws=100)


def replayed(vintage, settings=QUICK):
    inputs = replay_inputs.build(vintage, settings)
    frbus = Model.parse(read_model(vintage.path("frbus_model"))), frbus_inputs.build(vintage, FrbusSettings())
    return inputs, estimate(inputs.histories, inputs.forecasts, *frbus, settings, seed=1)
