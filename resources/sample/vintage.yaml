format: 1
sample: true
description: >-
  A small set of real US data for trying rstar offline. Several series stand in for the ones that the
  Federal Reserve uses, so estimates from it are not the published estimates.
stand_ins:
  PCEPILFE:
    file: fred/PCEPI.csv
    note: Headline PCE prices stand in for core PCE prices.
  PCECTPI:
    file: fred/GDPDEF.csv
    note: The GDP deflator stands in for PCE prices before 1959.
  INTDSRUSM193N:
    file: fred/FEDFUNDS.csv
    note: The federal funds rate stands in for the New York discount rate before 1965.
  oil_import_prices:
    file: fred/OILPRICEx.csv
    note: The spot price of crude oil stands in for oil import prices.
  nonoil_import_prices:
    note: There are no import prices, so Laubach-Williams drops that term.
  oxcgrt:
    file: oxcgrt/quarterly_means.csv
    note: Twelve quarterly means stand in for OxCGRT's daily stringency index.
  GDPPOT:
    model: lw
    note: The Laubach-Williams output gap stands in for CBO's.
