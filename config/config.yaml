# The published settings. Every key, with its default, is in docs/reference/settings.md.
# To change some, put only those in a file of your own and pass it with --configfile.

vintage: sample
previous: latest
seed: 2003

# A run is about the United States, unless a section `economy` names another: see docs/guides/your-economy.md.

# The range that the brief quotes. For the United States, the default of `models` is
# [lw, hlw, kansas_city, lubik_matthes]. Elsewhere it is [hlw_anchored, lubik_matthes].
headline:
  inflation_target: 2.0

# Rules that are worked out from each headline model's r*. docs/methods/policy.md has the formula.
policy:
  rules:
    taylor_1993: {title: Taylor 1993, gap_weight: 0.5}
    balanced: {title: Balanced approach, gap_weight: 1}
    inertial: {title: Inertial, gap_weight: 1, smoothing: 0.8}

models:
  lw:
    family: lw
    title: Laubach-Williams (LW)
    specification: lw2023
    inputs:
      source: series
      covid: {source: oxcgrt, start: 2020Q1, end: 2022Q4, zero_from: 2024Q4}
    a3_max: -0.0025
    b3_min: 0.025
    kappa_windows:
      - {name: kappa_2020, start: 2020Q2, end: 2020Q4}
      - {name: kappa_2021, start: 2021Q1, end: 2021Q4}
      - {name: kappa_2022, start: 2022Q1, end: 2022Q4}
    draws: 5000

  hlw:
    family: lw
    title: Holston-Laubach-Williams (HLW)
    specification: hlw2023

  lw_replication:
    family: lw
    title: LW, New York Fed's inputs
    inputs: {source: workbook}
    r_seed: 50 # the official programs' draws, so that the standard errors match too

  lw_standard:
    family: lw
    title: LW, 2003 model
    specification: lw2003
    inputs: {end: 2019Q4}
    r_seed: 50

  hlw_us:
    family: lw
    title: Holston-Laubach-Williams, United States
    specification: hlw2023
    inputs: {source: workbook_or_series}
    r_seed: 50

  hlw_canada:
    family: lw
    title: Holston-Laubach-Williams, Canada
    specification: hlw2023
    inputs: {source: workbook, economy: CA}
    r_seed: 50

  hlw_euro_area:
    family: lw
    title: Holston-Laubach-Williams, Euro Area
    specification: hlw2023
    inputs: {source: workbook, economy: EA}
    r_seed: 50

  hlw_bayes:
    family: hlw_bayes
    title: HLW with priors

  # A whole run leaves it out: see `on_request`.
  hlw_anchored:
    family: hlw_bayes
    title: HLW anchored to the real rate
    anchored: true
    sampler: {burn_in: 25, draws: 400, stretch: 3, target_acceptance: 0.7}

  kansas_city:
    family: tvp_var
    title: Kansas City Fed
    frequency: monthly
    variables: [inflation, unemployment, real_rate]
    sample_start: 1961-01
    lags: 6
    training_periods: 60
    horizon: 60
    prior: {k_q: 0.005, k_s: 0.1, k_w: 0.01}
    # The sampler has its defaults: 8 chains, a burn-in of 300 sweeps, and 100,000 draws.

  kansas_city_change:
    extends: kansas_city
    title: Kansas City Fed, unemployment in changes
    note: This is Appendix A of the Kansas City Fed's method note, not its headline series.
    differenced: [unemployment]

  lubik_matthes:
    family: tvp_var
    title: Lubik-Matthes
    note: >-
      This approximates the Richmond Fed's current series. Some of its settings were inferred from the fit to
      that series, and its level before 1984 is fragile.
    frequency: quarterly
    variables: [gdp_growth, inflation, real_rate]
    growth: compound
    expectation_periods: 4
    expectation_lag: 1
    sample_start: 1961Q2
    lags: 2
    training_periods: 20
    horizon: 20
    stable_only: true
    # k_q is 0.001 √(20/21), which gives Q the prior IW(20 × 0.001² Vθ, 21): see docs/methods/tvp-var.md.
    prior: {k_q: 0.000976, k_s: 0.1, k_w: 0.01, nu_q: 21, extra_freedom: 0}
    # The sampler has its defaults: 8 chains, a burn-in of 300 sweeps, and 100,000 draws.
    imputation: {fill_end: false, max_consecutive: 2, max_total: 4}
    checks: {max_trace_q: null}

  bluebook_simple:
    family: bluebook_simple
    title: Bluebook gap equation

  bluebook_small:
    family: bluebook_small
    title: Bluebook small model

  frbus:
    family: frbus
    title: FRB/US

  greenbook:
    family: greenbook
    title: Greenbook-consistent

  bluebook:
    family: bluebook
    title: Bluebook models, pooled

# Gaps from the published series that count as a match, in percentage points. docs/methods/validation.md says why.
comparisons:
  lw:
    source: nyfed_lw
    tolerances: {rstar_one_sided: 0.10}
  hlw:
    source: nyfed_hlw
    tolerances: {rstar_one_sided: 0.15}
  lw_replication:
    source: nyfed_lw
    tolerances:
      rstar_one_sided: 0.0001
      g_one_sided: 0.0001
      z_one_sided: 0.0001
      output_gap_one_sided: 0.0001
      rstar_two_sided: 0.0001
      g_two_sided: 0.0001
      z_two_sided: 0.0001
      output_gap_two_sided: 0.0001
  hlw_us:
    source: nyfed_hlw
    tolerances: {rstar_one_sided: 0.0001, g_one_sided: 0.0001, z_one_sided: 0.0001, output_gap_one_sided: 0.0001}
  hlw_canada:
    source: nyfed_hlw
    tolerances: {rstar_one_sided: 0.0001, g_one_sided: 0.0001, z_one_sided: 0.0001, output_gap_one_sided: 0.0001}
  hlw_euro_area:
    source: nyfed_hlw
    tolerances: {rstar_one_sided: 0.0001, g_one_sided: 0.0001, z_one_sided: 0.0001, output_gap_one_sided: 0.0001}
  kansas_city:
    source: kansas_city
    measure: rms
    tolerances: {rstar: 0.15, ustar: 0.12}
  lubik_matthes:
    source: richmond
    measure: rms
    tolerances: {rstar: 0.15}
