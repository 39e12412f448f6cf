"""Invented files for every source, in the publishers' layouts and with their oddities."""

import datetime as dt
import zipfile

import pandas as pd

from rstar.data.sources.catalog import BY_DAY, SOURCES

from .loopback import stock
from .workbooks import with_sas_stamp, workbook

QUARTERS = pd.period_range("2022Q1", "2025Q2", freq="Q")
GREENBOOKS = [dt.date(2005, 1, 26), dt.date(2005, 3, 16)]


def stock_everything(folder, sample):
    stock(folder, sample)
    for name, content in (_series() | _new_york() | _philadelphia() | _others()).items():
        path = folder / SOURCES[name].path
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    gdp = (folder / SOURCES["GDPC1"].path).read_text()
    (folder / SOURCES["GDPPOT"].path).write_text(gdp.replace("GDPC1", "GDPPOT"))
    # Bars join a series' tables, here on every line.
    register = folder / SOURCES["bea_register"].path
    register.write_text(register.read_text().replace(",NONE", "|T40205B:1|T40206B:1,NONE"))
    with zipfile.ZipFile(folder / SOURCES["frbus_data"].path, "w") as archive:
        for name, count in {"HISTDATA.TXT": 12, "LONGBASE.TXT": 14}.items():
            archive.writestr(name, "OBS,XGAP2\n" + "".join(f"{quarter},1\n" for quarter in QUARTERS[:count]))
    return folder


def _dated(*values, growth=0.0):
    days = QUARTERS.to_timestamp().strftime("%Y-%m-%d")
    return [[day, *(value * (1 + growth * k) for value in values)] for k, day in enumerate(days)]


def _csv(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def _series():
    yields = [[f"2026-0{month}-01", 5] for month in (1, 2, 3)]
    days = [["2025-12-10", 3], ["2026-01-01", ""], ["2026-01-02", 2.5], ["2026-03-18", 3.5]]
    return {
        **{name: _csv(["observation_date", name], *yields) for name in ("GS10", "BAA")},
        "BOGZ1LM893064105Q": _csv(["observation_date", "BOGZ1LM893064105Q"], *_dated(6e7, growth=0.01)),
        **{name: _csv(["observation_date", name], *days) for name in BY_DAY if name != "dkw"},
        "dkw": _csv(
            ['"Notes, with a comma"'], ['" "'], ['"date"', '"ic.raw.5"', f'"{SOURCES["dkw"].column}"']
        )
        + _csv(["2026-01-02", "NA", 1.5], ["2026-01-19", "NA", "NA"], ["2026-01-20", 2, 0.5]),
        "NROU": _csv(["observation_date", "NROU"], *_dated(4.5)),
        "cbo": _csv(["quarter", "surplus", SOURCES["cbo"].column], *_dated(-1500, -5)),
    }


def _new_york():
    inputs = [
        ["Date", "gdp.log", "inflation", "inflation.expectations", "interest"],
        *_dated(10, 2, 2, 4, growth=0.0005),
    ]
    names = ["rstar", "g", "z", "Output gap"]
    lw = [
        [None, "One-Sided Estimates", None, None, None, "Two-Sided Estimates"],
        ["Date", *names, *names],
        *_dated(*[1] * 8),
    ]
    groups = ["Trend Growth (g), Annualized", "Other Determinants (z)", "Natural Rate (r*)", "Output Gap"]
    hlw = [[None, *groups], ["Date", *["US"] * 4], *_dated(*[1] * 4)]
    return {
        "nyfed_lw": workbook({"input data": inputs, "data": lw}),
        "nyfed_lw_real_time": workbook({"2025q2": lw}),
        "nyfed_hlw": workbook({"US input data": inputs, "HLW Estimates": hlw}),
    }


def _philadelphia():
    def projections(name):
        headings = ["DATE", *(f"{name}B{k}" for k in (3, 2, 1)), *(f"{name}F{k}" for k in range(8)), "GBdate"]
        return [headings, *([2005.1, *[2] * 11, int(f"{day:%Y%m%d}")] for day in GREENBOOKS)]

    def real_time(variable):
        return {variable: [["DATE", f"{variable}25Q3"], *_dated(120, growth=0.01)]}

    gaps = [[None, *(f"GBgap_{day:%y%m%d}" for day in GREENBOOKS)]]
    gaps += [[f"{year}:0{quarter}", -1, -1] for year in (2004, 2005, 2006) for quarter in (1, 2, 3, 4)]
    rates = [["Federal funds rate"], [], ["FOMC Meeting", "t", "t-1", "t", *(f"t+{k}" for k in range(1, 8))]]
    rates += [[f"2005mtg{n}", "2005Q1", *[2 + n] * 9] for n in (1, 2)]
    books = {
        "greenbook_gap": {"gap": gaps},
        "greenbook_projections": {name: projections(name) for name in ("gPCPIX", "gPPCEX")},
        "greenbook_rates": {"Federal Funds Rate": rates},
        **{name: real_time(source.column) for name, source in SOURCES.items() if name.startswith("realtime")},
    }
    return {name: with_sas_stamp(workbook(sheets)) for name, sheets in books.items()}


def _others():
    band = ["Date", "Lower Bound", "Median", "Upper Bound"]
    return {
        "richmond": workbook({"Previous": [band, *_dated(2, 3, 4)], "LM_RealRate": [band, *_dated(0, 1, 2)]}),
        "kansas_city": _csv(
            ["", "Natural Rate of Interest", "", "", "Natural Unemployment Rate"],
            ["Date", *["Point Estimate", "Lower (68%)", "Upper (68%)"] * 2],
            *([f"2026-0{month}-01", 1, 0, 2, 5, 4, 6] for month in (1, 2)),
        ),
        "frbus_model": "<model><variable><name>x</name><standard_equation><python_equation>x = 0"
        "</python_equation></standard_equation></variable></model>\n",
    }
