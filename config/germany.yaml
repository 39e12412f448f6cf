# Germany, from the OECD, as a pattern for other members. Give each economy a working folder of its own:
#   rstar run --vintage today --configfile config/germany.yaml --directory germany
# These addresses have not been tried against the live services. See docs/reference/data-sources.md.

economy:
  code: DEU
  # This is the ECB's target for the euro area as a whole.
  inflation_target: 2
  # Real GDP, seasonally adjusted.
  real_gdp:
    url: https://sdmx.oecd.org/public/rest/data/OECD.SDD.NAD,DSD_NAMAIN1@DF_QNA,1.1/Q.Y.DEU.S1..B1GQ....XDC.LR..T0102?format=csvfile
  # Consumer prices less food and energy. This index is not seasonally adjusted.
  price_index:
    url: https://sdmx.oecd.org/public/rest/data/OECD.SDD.TPS,DSD_PRICES_COICOP2018@DF_PRICES_C2018_ALL,1.0/DEU.M.N.CPI.IX._TXCP01_NRG.N._Z?format=csvfile
  seasonally_adjust: true
  # The three-month interbank rate.
  policy_rate:
    url: https://sdmx.oecd.org/public/rest/data/OECD.SDD.STES,DSD_STES@DF_FINMARK,4.0/DEU.M.IR3TIB.PA.....?format=csvfile
