import numpy as np
import pandas as pd
import pytest

from tests.data.sources.workbooks import workbook
from tests.own_data.one_table.conftest import levels  # noqa: F401 (a fixture)

NAMES = "Côte d'Ivoire", "中国", "NA"


@pytest.fixture
def tables(levels):  # noqa: F811
    """Invented economies: the sample's, each with a start, a rate and a growth of its own."""
    made = {}
    for number, name in enumerate(NAMES):
        table = levels.iloc[8 * number :].copy()
        table["Policy rate"] += number / 2
        table["Real GDP"] *= np.exp(number * np.arange(len(table)) / 2000)
        made[name] = table.round(3).set_axis(table.index.astype(str)).reset_index()
    return made


def as_folder(tables, place):
    (folder := place / "tables").mkdir(exist_ok=True)
    for old in folder.glob("*.csv"):
        old.unlink()
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder


def as_workbook(tables, place, **more):
    sheets = {name: [list(table), *table.to_numpy().tolist()] for name, table in tables.items()}
    (place / "tables.xlsx").write_bytes(workbook(more | sheets))
    return place / "tables.xlsx"


def stacked(tables, heading="Country"):
    return pd.concat(tables, names=[heading, None]).reset_index(level=0)


def as_long_table(tables, place):
    stacked(tables).to_csv(place / "tables.csv", index=False)
    return place / "tables.csv"


LAYOUTS = as_folder, as_workbook, as_long_table
