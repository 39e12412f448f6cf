"""The three ways in which a user can store the tables of several economies."""

import pandas as pd

from tests.data.sources.workbooks import workbook

NAMES = "Côte d'Ivoire", "中国", "NA"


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
