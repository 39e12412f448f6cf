# The euro area, from the ECB's data portal. Give each economy a working folder of its own:
#   rstar run --vintage today --configfile config/euro_area.yaml --directory euro_area
# These addresses have not been tried against the live services. See docs/reference/data-sources.md.

economy:
  code: EA
  inflation_target: 2
  # The New York Fed's sheet starts decades before these series, so they supply only newer quarters.
  continue_sheet: true
  # Real GDP of the 21 members, seasonally adjusted.
  real_gdp:
    url: https://data-api.ecb.europa.eu/service/data/MNA/Q.Y.I10.W2.S1.S1.B.B1GQ._Z._Z._Z.EUR.LR.N?format=csvdata&detail=dataonly
  # The HICP less energy, seasonally adjusted by the ECB. The older flow ICP ends in December 2025.
  price_index:
    url: https://data-api.ecb.europa.eu/service/data/HICP/M.U2.Y.XE0000.4F0.INX?format=csvdata&detail=dataonly
  # Three-month Euribor, as a monthly mean.
  policy_rate:
    url: https://data-api.ecb.europa.eu/service/data/FM/M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA?format=csvdata&detail=dataonly
