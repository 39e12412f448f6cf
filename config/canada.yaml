# Canada, from the publishers' files. Give each economy a working folder of its own:
#   rstar run --vintage today --configfile config/canada.yaml --directory canada
# These addresses have not been tried against the live services. See docs/reference/data-sources.md.

economy:
  code: CAN
  inflation_target: 2
  # The three series are those behind the New York Fed's sheet, so they supply only newer quarters.
  continue_sheet: true
  # Statistics Canada, table 36-10-0104: GDP at market prices in chained dollars, seasonally adjusted.
  real_gdp:
    url: https://www150.statcan.gc.ca/n1/tbl/csv/36100104-eng.zip
    column: v62305752
  # Statistics Canada, table 18-10-0256: the core consumer price index, seasonally adjusted.
  price_index:
    url: https://www150.statcan.gc.ca/n1/tbl/csv/18100256-eng.zip
    column: v112593705
  # Bank of Canada: the target for the overnight rate, at the end of each month.
  policy_rate:
    url: https://www.bankofcanada.ca/valet/observations/STATIC_ATABLE_V39079/csv
