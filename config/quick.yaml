# Fewer draws, for a first run and for tests. The chains are too short to publish from, and say so.

draft: true

models:
  lw: {draws: 500}
  hlw: {draws: 500}
  lw_replication: {draws: 500}
  lw_standard: {draws: 500}
  hlw_us: {draws: 500}
  hlw_canada: {draws: 500}
  hlw_euro_area: {draws: 500}
  hlw_bayes:
    sampler: {chains: 2, burn_in: 20, draws: 40}
  hlw_anchored:
    sampler: {chains: 2, burn_in: 20, draws: 40, stretch: 1}
  kansas_city:
    sampler: {chains: 2, burn_in: 150, draws: 600}
    imputation: {burn_in: 100, draws: 100}
  lubik_matthes:
    sampler: {chains: 2, burn_in: 150, draws: 1000}
    imputation: {burn_in: 100, draws: 100}
  bluebook_simple: {draws: 1000}
  bluebook_small: {draws: 1000}
  frbus: {draws: 500}

real_time:
  batches: 2
  in_report: false
