"""Headings, dates and encodings of other countries."""

# ruff: noqa: E501

import datetime as dt

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.core.errors import InputError
from rstar.data.tables import dates
from rstar.data.tables.column import read_column
from rstar.data.tables.detect import roles
from rstar.data.tables.detect.user_table import Requirements, read_own_table
from rstar.data.tables.grid import Book
from rstar.data.tables.prepared import read_prepared

NEEDS = [("log_gdp", "real_gdp"), ("inflation", "price_index"), ("interest_rate", "policy_rate")]
# The date, real GDP, prices and the rate; then nominal GDP and inflation, which are passed over.
HEADERS = [
    ("cp1252", "Período;PIB real;Índice de precios al consumidor;Tasa de política monetaria;PIB a precios corrientes;Inflación"),
    ("cp1252", "Data;PIB a preços constantes;IPCA (número-índice);Taxa Selic;PIB a preços correntes;Inflação"),
    ("cp1252", "Période;PIB en volume;L'indice des prix à la consommation;Taux d'intérêt;PIB à prix courants;Taux d'inflation"),
    ("cp850", "Quartal;BIP preisbereinigt;Verbraucherpreisindex;Geldmarktzinsen für 3 Monate;BIP nominal;Veränderung VPI"),
    ("cp1252", "Trimestre;PIL reale;Indice dei prezzi al consumo;Tasso d'interesse;PIL a prezzi correnti;Inflazione più alta"),
    ("cp1252", "Kwartaal;Reëel bbp;Consumentenprijsindex;Korte rente;Nominaal bbp;Inflatie"),
    ("cp1252", "Kvartal;BNP, fasta priser;KPIF;Styrränta;BNP, löpande priser;Inflationstakt"),
    ("cp1252", "Tid;BNP, faste priser;Konsumprisindeks;Styringsrenten;BNP, løpende priser;Inflasjon"),
    ("cp1250", "Okres;PKB (ceny stałe);Wskaźnik cen towarów i usług;Stopa referencyjna;PKB, ceny bieżące;Inflacja"),
    ("cp1250", "Čtvrtletí;Reálný HDP;Index spotřebitelských cen;Úroková sazba;HDP v běžných cenách;Míra inflace"),
    ("cp1251", "Дата;Реальный ВВП;Индекс потребительских цен;Ключевая ставка;ВВП в текущих ценах;Инфляция"),
    ("koi8_r", "Квартал;ВВП;ИПЦ;Процентная ставка;Номинальный ВВП;Уровень инфляции"),
    ("cp1254", "Dönem;Reel GSYİH;TÜFE;Politika faizi;Cari fiyatlarla GSYH;Yıllık enflasyon"),
    ("gbk", "日期;实际国内生产总值;居民消费价格指数;政策利率;名义GDP;通货膨胀率"),
    ("big5", "時間;實質國內生產毛額;消費者物價指數;重貼現率;名目GDP;CPI年增率"),
    ("shift_jis", "四半期;実質GDP;消費者物価指数;無担保コールレート;名目GDP;インフレ率"),
    ("euc_jp", "日付;実質国内総生産;コアCPI;政策金利;名目国内総生産;消費者物価上昇率"),
    ("euc_kr", "분기;실질 국내총생산;소비자물가지수;한국은행 기준금리;명목 GDP;소비자물가 상승률"),
    ("utf-8", "Triwulan;PDB harga konstan;Indeks Harga Konsumen;Suku bunga acuan;PDB harga berlaku;Inflasi"),
    ("utf-8", "Date;Real GDP¹;Consumer price index2;Short rate 3/;GDP deflator growth4;Inflation5"),
]  # fmt: skip


@pytest.mark.parametrize(("encoding", "header"), HEADERS)
def test_headings_in_their_code_pages(tmp_path, invented, encoding, header):
    table = invented.iloc[:16].assign(nominal=invented["Real GDP"] * invented["CPI"], inflation=3)
    (tmp_path / "t.csv").write_text(f"{header}\n{table.to_csv(sep=';', decimal=',', header=False)}", encoding)
    reading = read_own_table(Book(tmp_path / "t.csv"), Requirements(NEEDS))
    assert list(reading.headings) == ["real_gdp", "price_index", "policy_rate"]
    assert list(reading.headings.values()) == header.replace("¹", "1").split(";")[1:4]
    assert_allclose(pd.DataFrame(reading.series), table.iloc[:, :3])


@pytest.mark.parametrize(
    "heading", ["实际利率", "Реальная ставка", "Reel faiz", "長期金利", "Conta corrente", "1人均GDP"]
)
def test_what_has_no_role(heading):
    assert roles.role_named(heading, [role for need in NEEDS for role in need], stand_ins=True) is None


@pytest.mark.parametrize(
    "text",
    [
        *(
            "2001年第三季度",
            "2001年3季度",
            "2001年7-9月期",
            "2001/ 7- 9.",
            "2001년 3분기",
            "2001.3/4",
            "2001년 7월",
        ),
        *(
            "III кв. 2001 г.",
            "3 квартал 2001",
            "июль 2001",
            "III kw. 2001",
            "lipiec 2001",
            "3. čtvrtletí 2001",
        ),
        *("červenec 2001", "2001-Ç3", "Temmuz 2001", "Triwulan III 2001"),
    ],
)
def test_dates(text):
    assert set(dates.parse_date(text).values()) == {dt.date(2001, 7, 1)}


@pytest.mark.parametrize("frequency", ["QS", "MS", "QS-MAR"])
def test_day_and_month_that_excel_has_swapped(tmp_path, frequency):
    days = pd.date_range("2001", periods=30, freq=frequency)
    swapped = pd.Index([dt.date(day.year, day.day, day.month) for day in days], name="date")
    pd.Series(range(30), swapped, name="x").to_csv(path := tmp_path / "t.csv")
    series = read_column(path)
    assert series.to_dict() == dict(zip(days.to_period(frequency[0]), range(30), strict=True))
    assert "Day and month are swapped" in series.attrs["notes"][0]
    with pytest.raises(InputError, match="day and month are swapped"):
        read_prepared(path, ["x"])


def test_trading_days_are_swapped_only_where_they_could_be():
    days = list(pd.bdate_range("2001-11-01", "2002-03-01").date)
    assert dates.swap_day_and_month(days) is None
    assert (
        dates.swap_day_and_month([dt.date(d.year, d.day, d.month) if d.day <= 12 else d for d in days])
        == days
    )
