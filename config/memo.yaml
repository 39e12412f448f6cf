# The December 2004 memo's sample, data and choices. Use a folder of its own, to keep today's results:
#   rstar run --vintage VINTAGE --configfile config/memo.yaml --directory memo
# The report sets the memo's printed figures beside ours. See docs/methods/bluebook.md.

models:
  bluebook_simple:
    title: Bluebook gap equation, 2004 sample
    gap: greenbook
    greenbook_date: 2004-12-08
    as_known: true
    estimate_through: 2004Q3
    sample_end: 2004Q4
    medium_run_gap_error: 1.0

  bluebook_small:
    title: Bluebook small model, 2004 sample
    gap: greenbook
    greenbook_date: 2004-12-08
    as_known: true
    estimate_through: 2004Q2
    sample_end: 2004Q4
    medium_run_gap_error: 1.0

  frbus:
    title: FRB/US, 2004 sample
    sample_end: 2004Q4

  greenbook:
    title: Greenbook-consistent, to 2004
    sample_end: 2004Q4

  bluebook:
    title: Bluebook models, pooled, 2004 sample
    frbus_variant: drift
    frbus_shock_error: 1.66

  # The same with the memo's own coefficients and fiscal target.
  bluebook_simple_printed:
    extends: bluebook_simple
    title: Bluebook gap equation, as printed
    coefficients: printed

  bluebook_small_printed:
    extends: bluebook_small
    title: Bluebook small model, as printed
    coefficients: printed
    fiscal_target: memo

  bluebook_printed:
    extends: bluebook
    title: Bluebook models, pooled, as printed
    members: [bluebook_simple_printed, bluebook_small_printed, frbus]

  # Not in the memo.
  lw: null
  lw_replication: null
  lw_standard: null
  hlw: null
  hlw_bayes: null
  hlw_us: null
  hlw_canada: null
  hlw_euro_area: null
  kansas_city: null
  kansas_city_change: null
  lubik_matthes: null
