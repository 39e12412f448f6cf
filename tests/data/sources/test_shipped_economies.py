"""The configs for Canada, the euro area and Germany, against the loopback publishers."""

import datetime as dt
import os
import shutil
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest
import yaml
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.cli.check import check
from rstar.core.paths import QUICK_CONFIG, ROOT
from rstar.core.storage import read_json, read_table
from rstar.data.inputs.levels import lw_table
from rstar.data.inputs.lw import build
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.download import availability, downloader
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.pipeline.plan import Plan
from rstar.settings.config import read_config_file
from rstar.settings.lw import Lw
from tests.helpers.runs import drawing_first_charts_only, make

from . import offices
from .loopback import Publishers, environment
from .offices import ECB, GDP, MONTHS, OECD, PRICES, RATE, STATCAN, VALET
from .outcomes import TODAY, refresh
from .workbooks import workbook

WHOLE = lw_table({"real_gdp": GDP, "price_index": PRICES, "policy_rate": RATE})
SHEET = (WHOLE + np.array([-5, 0.1, 0.1, 0.1])).dropna()[:"2025Q2"]
SEASONS = 1 + 0.01 * (MONTHS.quarter == 2)
WORKBOOK, OXCGRT = SOURCES["nyfed_hlw"].path, SOURCES["oxcgrt"].path
ECB_SERIES = {
    "MNA/Q.Y.I10.W2.S1.S1.B.B1GQ._Z._Z._Z.EUR.LR.N": GDP,
    "HICP/M.U2.Y.XE0000.4F0.INX": PRICES,
    "FM/M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA": RATE,
}
OECD_SERIES = {
    "OECD.SDD.NAD,DSD_NAMAIN1@DF_QNA,1.1/Q.Y.DEU.S1..B1GQ....XDC.LR..T0102": GDP,
    "OECD.SDD.TPS,DSD_PRICES_COICOP2018@DF_PRICES_C2018_ALL,1.0/DEU.M.N.CPI.IX._TXCP01_NRG.N._Z": PRICES
    * SEASONS,
    "OECD.SDD.STES,DSD_STES@DF_FINMARK,4.0/DEU.M.IR3TIB.PA.....": RATE,
}


def shipped(name, server):
    return read_config_file(ROOT / f"config/{name}.yaml") | {"download": server.download}


@pytest.fixture(scope="module")
def catalog_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalog")
    for file in (WORKBOOK, OXCGRT):
        (folder / file).parent.mkdir()
    rows = [["Date", "gdp.log", "inflation", "inflation.expectations", "interest", "covid.ind"]]
    rows += [[str(day), *values, 40 * (2020 <= day.year <= 2022)] for day, *values in SHEET.itertuples()]
    (folder / WORKBOOK).write_bytes(workbook({f"{each} input data": rows for each in ("US", "CA", "EA")}))
    days = pd.date_range("2020-01-01", "2022-12-31").strftime("%d%b%Y")
    pd.DataFrame({"USA": 70, "CAN": 40, "DEU": 40}, days).T.rename_axis("CountryCode").to_csv(folder / OXCGRT)
    return folder


@pytest.fixture
def server(catalog_files, monkeypatch):
    for module in (downloader, availability):
        monkeypatch.setattr(module, "today", lambda: TODAY)
    with Publishers(catalog_files) as publishers:
        publishers.serve(STATCAN.format(36100104), offices.statcan(36100104, {"v62305752": GDP}))
        publishers.serve(STATCAN.format(18100256), offices.statcan(18100256, {"v112593705": PRICES}))
        publishers.serve(VALET, offices.valet(RATE))
        for key, series in ECB_SERIES.items():
            publishers.serve(ECB.format(key), offices.ecb(key, series))
        for key, series in OECD_SERIES.items():
            publishers.serve(OECD.format(key), offices.oecd(key, series))
        yield publishers


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("name", "from_catalog"),
    [("canada", {WORKBOOK, OXCGRT}), ("euro_area", {WORKBOOK}), ("germany", {OXCGRT})],
)
def test_a_refresh_downloads_only_what_the_economy_needs(server, tmp_path, name, from_catalog):
    vintage, config = refresh(shipped(name, server), tmp_path)
    files = vintage.manifest.files
    assert vintage.manifest.finished and len(files) == len(server.requests) == 3 + len(from_catalog)
    assert set(files) > from_catalog and not vintage.absences() and not vintage.warnings
    assert not Plan(vintage, config.models).left_out

    table = build(vintage, config.models["hlw_anchored"].as_lw())
    assert not table.attrs["warnings"] and table.at[pd.Period("2021Q1"), "covid"] == 40
    newer = (table - WHOLE)["2025Q3":]
    assert_allclose(newer["interest_rate"], [0] * 4, atol=1e-9)
    if WORKBOOK in from_catalog:
        assert_allclose(table.loc[SHEET.index, SHEET.columns], SHEET)
        assert_allclose(newer[["log_gdp", "inflation"]], [[-5, 0]] * 4, atol=1e-9)
    else:
        # The seasonal pattern alone would make this 2.8.
        assert (table - WHOLE)["inflation"].std() < 0.6


def test_a_shipped_config_is_found_outside_a_checkout(server, here):
    Path("mirrors.yaml").write_text(yaml.safe_dump({"download": server.download}))
    result = CliRunner().invoke(
        check, ["--configfile", "config/germany.yaml", "--configfile", "mirrors.yaml"]
    )
    assert result.exit_code == 0 and "Every model can run" in result.output and len(server.requests) == 4
    assert "does not exist" in CliRunner().invoke(check, ["--configfile", "config/nowhere.yaml"]).output


@pytest.mark.thorough
def test_canada_goes_from_the_publishers_to_a_brief(shared, here):
    """A model with `early_history` and the same addresses must equal that model on the user's files."""
    files, published = shared / "user-files/canada", shared / "vintages/2026-06"
    gdp, rate = (
        pd.read_csv(files / f"{name}.csv", index_col=0, parse_dates=True)["value"].to_period(frequency)
        for name, frequency in (("v62305752", "Q"), ("STATIC_ATABLE_V39079", "M"))
    )
    prices = (files / "1810025601_databaseLoadingData.csv").read_bytes()
    short = {"draws": 0, "specification": "hlw2023"}
    with Publishers(published) as server, patch.dict(os.environ, environment(server)):
        server.serve(STATCAN.format(36100104), offices.statcan(36100104, {"v62305752": gdp}))
        server.serve(STATCAN.format(18100256), offices.statcan_archive(18100256, prices))
        server.serve(VALET, offices.valet(rate))
        config = read_config_file(QUICK_CONFIG) | shipped("canada", server) | {"vintage": "today"}
        inputs = {role: config["economy"][role] for role in ("real_gdp", "price_index", "policy_rate")}
        inputs["policy_rate"] = inputs["policy_rate"] | {"start": "2001Q3"}
        inputs |= {"economy": "CA", "early_history": True}
        config["models"]["canada"] = {"extends": "hlw", "inputs": inputs, **short}
        config["models"]["lubik_matthes"]["sampler"] = {"chains": 2, "burn_in": 30, "draws": 60}
        with drawing_first_charts_only():
            make(config)
    assert len(server.requests) == 5

    results = Path("results", str(dt.date.today()))
    assert (results / "brief.pdf").read_bytes().startswith(b"%PDF")
    assert read_json(results / "provenance.json")["models"] == ["hlw_anchored", "lubik_matthes", "canada"]
    stale = read_table(results / "findings.parquet").query("code == 'stale'")
    (remedy,) = stale[stale["message"].str.contains("price index .* ends in Jun 2024")]["remedy"]
    assert f"v112593705 at {STATCAN.format(18100256)}" in remedy

    # The user's prices end before the sheet does, so the shipped config takes the sheet and nothing more.
    sheet = nyfed.read_inputs(published / WORKBOOK, "CA input data").drop(columns="covid")
    assert_allclose(read_table(results / "hlw_anchored/inputs.parquet")[sheet.columns], sheet)

    shutil.copytree(files, "own/canada")
    for publisher in ("nyfed", "oxcgrt"):
        shutil.copytree(published / publisher, f"own/{publisher}")
    recipe = inputs | {
        "real_gdp": {"file": "canada/v62305752.csv"},
        "price_index": {"file": "canada/1810025601_databaseLoadingData.csv", "column": "v112593705"},
        "policy_rate": {"file": "canada/STATIC_ATABLE_V39079.csv", "start": "2001Q3"},
    }
    settings = Lw(inputs=recipe, **short)
    expected = lw.estimate(build(Vintage.open("own"), settings), settings).estimates["rstar_one_sided"]
    assert_allclose(read_table(results / "canada/estimates.parquet")["rstar_one_sided"], expected, atol=1e-8)
