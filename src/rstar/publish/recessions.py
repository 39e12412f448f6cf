"""US recessions, from peak month to trough month, as dated by the NBER."""

RECESSIONS = (
    ("1960-04", "1961-02"),
    ("1969-12", "1970-11"),
    ("1973-11", "1975-03"),
    ("1980-01", "1980-07"),
    ("1981-07", "1982-11"),
    ("1990-07", "1991-03"),
    ("2001-03", "2001-11"),
    ("2007-12", "2009-06"),
    ("2020-02", "2020-04"),
)
RECESSION_YEARS = tuple(
    tuple(int(month[:4]) + (int(month[5:]) - 1) / 12 for month in months) for months in RECESSIONS
)
