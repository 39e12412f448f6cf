"""Invented series in the layouts of Statistics Canada, the Bank of Canada, the ECB, the OECD and the BIS."""

import io
import zipfile

import numpy as np
import pandas as pd

STATCAN = "https://www150.statcan.gc.ca/n1/tbl/csv/{}-eng.zip"
VALET = "https://www.bankofcanada.ca/valet/observations/STATIC_ATABLE_V39079/csv"
ECB = "https://data-api.ecb.europa.eu/service/data/{}?format=csvdata&detail=dataonly"
OECD = "https://sdmx.oecd.org/public/rest/data/{}?format=csvfile"
BIS = "https://stats.bis.org/api/v2/data/dataflow/BIS/WS_CBPOL/1.0/M.SE?format=csv&detail=dataonly"

MONTHS = pd.period_range("2005-01", "2026-08", freq="M", name="date")
QUARTERS = pd.period_range("2005Q1", "2026Q2", freq="Q", name="date")
_RANDOM = np.random.default_rng(0)
GDP = pd.Series(9e5 * np.exp(_RANDOM.normal(2, 2, len(QUARTERS)).cumsum() / 400), QUARTERS).round()
PRICES = pd.Series(80 * np.exp(_RANDOM.normal(2, 2, len(MONTHS)).cumsum() / 1200), MONTHS).round(3)
RATE = pd.Series(3 + 2 * np.sin(np.arange(len(MONTHS)) / 20), MONTHS).round(2)


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def _quoted(*rows):
    return "\ufeff" + "".join(",".join(f'"{cell}"' for cell in row) + "\r\n" for row in rows)


def statcan(table, vectors, others=2):
    """A whole table, with a row for each period and vector. A quarter is dated by its first month."""
    first = next(iter(vectors.values()))
    vectors = {f"v{1000 + k}": first * (k + 2) for k in range(others)} | vectors
    heading = "REF_DATE,GEO,DGUID,Estimates,UOM,UOM_ID,SCALAR_FACTOR,SCALAR_ID,VECTOR,COORDINATE,VALUE"
    rows = sorted(
        [
            *(period.asfreq("M", "start"), "Canada", "2021A000011124", f"Item {k}, adjusted", "Dollars", 81),
            *("millions", 6, vector, f"1.1.{k}", value, "", "", "", 0),
        ]
        for k, (vector, series) in enumerate(vectors.items())
        for period, value in series.items()
    )
    data = _quoted([*heading.split(","), "STATUS", "SYMBOL", "TERMINATED", "DECIMALS"], *rows)
    return statcan_archive(table, data)


def statcan_archive(table, data):
    notes = _quoted(["Cube Title", "Product Id"], ["Invented", table])
    return zipped({f"{table}.csv": data, f"{table}_MetaData.csv": notes})


def valet(series, code="STATIC_ATABLE_V39079"):
    return _quoted(
        *(["TERMS AND CONDITIONS"], ["https://www.bankofcanada.ca/terms/"], []),
        *(["SERIES"], ["id", "label", "description"], [code, "Target", "Overnight rate, end of month"], []),
        *(["OBSERVATIONS"], ["date", code], *([f"{month}-01", value] for month, value in series.items()), []),
    ).encode()


def sdmx(series, **dimensions):
    """The rows are shuffled, the next period is listed with no value, and the last line is not ended."""
    series = series.reindex(pd.period_range(series.index[0], series.index[-1] + 1))
    periods = series.index.astype(str).str.replace("Q", "-Q")
    table = pd.DataFrame({**dimensions, "TIME_PERIOD": periods, "OBS_VALUE": series.to_numpy()})
    return table.sample(frac=1, random_state=0).to_csv(index=False).rstrip().encode()


def ecb(key, series):
    return sdmx(series, KEY=key.replace("/", "."), FREQ=series.index.freqstr[0], REF_AREA="U2")


def oecd(key, series):
    content = sdmx(series, DATAFLOW=key.partition(",")[0], REF_AREA="DEU", MEASURE="X", ACTIVITY="_Z")
    heading, *rows = content.decode().splitlines()
    lines = [f"{heading},OBS_STATUS,UNIT_MULT,DECIMALS,BASE_PER", *(f"{row},A,0,2,2015" for row in rows)]
    return "\r\n".join(lines).encode()


def bis(series):
    return sdmx(series, FREQ="M", REF_AREA="SE")
