"""Write economy.csv, a table of US data that the tutorial uses in place of another economy's."""

import pandas as pd

from rstar.core.paths import SAMPLE

SERIES = {"Real GDP": "GDPC1", "Price index": "PCEPI", "Policy rate": "FEDFUNDS"}


def quarterly(name: str) -> pd.Series:
    series = pd.read_csv(SAMPLE / f"fred/{name}.csv", index_col=0, parse_dates=True).squeeze()
    return series.groupby(series.index.to_period("Q")).mean()


if __name__ == "__main__":
    table = pd.DataFrame({heading: quarterly(name) for heading, name in SERIES.items()})
    table.loc["1990Q1":"2019Q4"].round(3).to_csv("economy.csv", index_label="Date")
