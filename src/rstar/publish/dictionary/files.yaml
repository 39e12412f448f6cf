# Every file that a run writes. Run `make generate` after a change here.
#
# A file that is not a table has one description. A table has `about` and `columns`, and each column has
# "unit | meaning", or only a meaning. `include` puts shared columns in its place. A key may list several
# names, separated by semicolons. In a name, <n> stands for a number, <column> for another column of the same
# table, and any other <word> for any text.

# The columns that several tables share.
shared:
  - &date The first day of the period.
  - &model The model's name in the config.
  - &series The name of a column of the model's estimates, such as `rstar_one_sided`.
  - &vintage The name of the data. It also says if the run is held, is a draft, or uses the sample.
  - &band percent a year | The ends of the model's own band. They are empty if the model has none.
  - &rhat The R-hat statistic, which is near 1 if the chains agree.
  - &ess draws | The effective sample size, or the number of independent draws that the chains are worth.
  - &status Either `ok`, `warning` or `failed`.
  - &message The warnings, or the reason for the failure.
  - &real_rate percent a year | The actual real federal funds rate.
  - &uninformative True from 2020Q3 to 2021Q4, when the model mistakes the pandemic for ordinary demand.
  - &short_run percent a year | Short-run r*, the constant real rate that closes the output gap in twelve quarters.
  - &medium_run percent a year | Medium-run r*, the real rate seven years ahead if policy keeps the output gap closed.
  - &varied The cell's value of each setting that the grid varies.
  - &long
    model: *model
    series: *series
    date: *date
    value: that of the series | The estimate. A flag such as `imputed` is 0 or 1.
    lower; upper: that of the series | The ends of the model's own band. They are empty if the series has none.
    vintage: *vintage
  - &states
    date: *date
    rstar_one_sided: percent a year | r*, from the data up to that quarter. This is the figure that the brief quotes.
    rstar_two_sided: percent a year | r*, from the whole sample.
    g_one_sided; g_two_sided: percent a year | The trend growth of potential output.
    z_one_sided; z_two_sided: percent a year | The part of r* that trend growth does not explain, r* − c·g.
    output_gap_one_sided; output_gap_two_sided: percent | The output gap, relative to potential output.
    rstar_se; g_se: percentage points | The standard errors of two-sided r* and g.
    ystar_se: percent | The standard error of two-sided potential output.
  - &lw_inputs
    about: The model's input table, with a row for each quarter.
    columns:
      date: *date
      log_gdp: natural logarithm | Real GDP.
      inflation: percent a year | Inflation on the quarter before.
      expected_inflation: percent a year | Expected inflation.
      interest_rate: percent a year | The nominal policy rate, as an annual yield.
      oil_inflation; import_inflation: percent a year | The inflation of oil prices and of other import prices. Only LW uses them.
      covid: index, 0 to 100 | The COVID indicator.
  - &covid
    about: The COVID indicator, if the model builds it from a stringency index.
    columns:
      date: *date
      covid: index, 0 to 100 | The indicator.
      phase_out: True in the quarters after the index ends, in which the indicator falls to zero.
  - &real_time
    date: The first day of the quarter in which the sample ends.
    rstar; g; z: percent a year | The estimates for that quarter, from the sample that ends in it, with today's revised data.
    output_gap: percent | The output gap for that quarter, from the same sample.
    lambda_g; lambda_z: The signal-to-noise ratios that were estimated from that sample.
    slope: The largest scaled slope of the log-likelihood at the optimum that was found. It should be near zero.
    failure: The reason why that sample could not be estimated. It is empty otherwise.
    rstar_vintage_data: percent a year | r* from the data that were known at the time, with the model of that day. It needs the Philadelphia Fed's real-time data.
    rstar_model_of_the_day: percent a year | r* from today's data, with the model of that day.
    failure_vintage_data: The reason why `rstar_vintage_data` could not be estimated.
  - &posterior
    median: The posterior median.
    lower; upper: The ends of the posterior band.
    rhat: *rhat
    ess: *ess
  - &convergence
    spread: The interquartile range of the draws.
    mcse: The Monte Carlo standard error of the median.
    chain <n>: The median in each chain.
  - &bluebook_bands
    <column>_lower; <column>_upper: percent a year | The ends of the 70 percent band.
    <column>_lower_90; <column>_upper_90: percent a year | The ends of the 90 percent band.
  - &bluebook_inputs
    output_gap: percent | The output gap.
    real_rate: percent a year | The federal funds rate as an annual yield, less core inflation.
    core_inflation: percent a year | Core PCE inflation, as a four-quarter mean.
    real_bond_rate: percent a year | The Baa corporate bond yield less long-run expected inflation. Only the small model uses this column and those below.
    potential_growth: percent a year | The growth of potential output.
    equity_premium: percentage points | The equity premium.
    surplus; surplus_target: percent of potential GDP | The federal surplus without automatic stabilizers, and its target.
  - &forecast_flags
    rough_proxy: True if the vintage lacks the staff's assumption for the funds rate, so that the actual real rate is kept constant in its place.
    from_baseline: True for the row that comes from your own forecast.
  - &staff_forecast
    date: The day on which the Greenbook was published.
    initial_gap: percent | The output gap in the quarter before the forecast starts.
    horizon: quarters | The length of the forecast.
    final_gap: percent | The output gap in the last quarter of the forecast.
    real_rate_<n>: percent a year | The real funds rate that the forecast assumes for each of its quarters.
    include: *forecast_flags

groups:
  - title: The products
    about: These files are in `results/<vintage>/`. See docs/reference/products.md for the brief, the report and the workbooks.
    files:
      brief.pdf: One page for a policymaker.
      report.html: The brief and everything behind it, as one web page that needs no network.
      headline.json: The brief's figures, for programs.
      estimates.xlsx: A workbook with the latest values, all estimates, the policy stance and this dictionary.
      layouts/: Our estimates in the layouts of the New York Fed's workbooks and of the Kansas City Fed's CSV file.
      figures/: The figures that compare models, vintages and published series, as PNG and PDF.
      provenance.json: The checksum of each file that was read, every setting except `download`, the seed, and the versions of rstar and its libraries.
      edition.json: The checksum of each file of a finished run, its status, and the folder under `editions/` that has its copy. A draft has no such file.
      series/: Each source series as it was read, in parquet format and in the publisher's units.
      records/: For each job, the checksums, settings and code that its results were made from. They decide what a later run computes again.
      estimates.csv; estimates.parquet:
        about: Every estimate of every model, with a row for each model, series and date.
        columns: *long
      findings.parquet:
        about: What the review found, with a row for each finding. Holds come first. See docs/reference/findings.md for the codes.
        columns:
          severity: Either `hold`, `warning` or `note`.
          code: The kind of finding.
          subject: The series, period or model that the finding concerns.
          message: What was found.
          remedy: What to do about it.
          accepted_by; accepted_reason; accepted_on: For a hold that was accepted, who accepted it, why, and on which day.

  - title: Comparisons
    about: These files are in `results/<vintage>/`. They compare our estimates with the published ones, and with each other.
    files:
      comparisons.parquet:
        about: How closely each model matches the series that its Reserve Bank publishes.
        columns:
          model: *model
          series: *series
          start; end: The first and last periods that are compared.
          largest; rms: percentage points | The largest absolute gap, and the root mean square gap.
          measure: Which of those two gaps is compared with the tolerance.
          tolerance: percentage points | The largest gap that counts as a match.
          matches: True if the gap is within the tolerance.
          replication: True if the model was run on the publisher's own inputs.
          ours_at_end; published_at_end: that of the series | The two values in the period `end`.
          published_date: The last period of the published series.
          published_latest: that of the series | The published value for that period.
          not_yet_published: periods | How many of our estimates come after the published series ends.
          re_estimated: True if the model was estimated again on the publisher's shorter sample for this comparison.
      compared_series.parquet:
        about: The series that are compared, date by date.
        columns:
          model: *model
          series: *series
          date: *date
          ours; published: that of the series | Our estimate and the published one.
          re_estimated: True if our estimate comes from the publisher's shorter sample.
      differences.parquet:
        about: LW's one-sided r* less HLW's in the last quarter that both have, split into parts in two ways.
        columns:
          split: Either `by_component` (trend growth and other factors) or `by_input`. The parts of each split sum to the whole difference.
          part: The name of the part.
          value: percentage points | The size of the part.
          label: The name of the part, in words.
      real_time.parquet:
        about: LW with its sample ending in each past quarter, beside today's estimates.
        columns:
          include: *real_time
          rstar_today_one_sided; rstar_today_two_sided: percent a year | Today's estimates for that quarter.
          rstar_published_in_real_time: percent a year | The New York Fed's first published estimate for that quarter.
      real_time/: The pieces of `real_time.parquet`, one for each job.

  - title: Changes since the previous edition
    about: These files are in `results/<vintage>/`. A run writes them only if it has a previous vintage or edition to compare with.
    files:
      changes.parquet:
        about: The change in each model's latest r*.
        columns:
          model: *model
          series: *series
          old_date; new_date: The last period of the previous estimates, and of the new ones.
          old_value; new_value: percent a year | r* in those periods.
          change: percentage points | The new value less the old one.
          revision: percentage points | The change in the estimate for the last period that both have.
          explanation: The change and its causes, in sentences.
          cause: The main cause, in a few words.
      causes.parquet:
        about: Each change, split by cause. A model's parts sum to its change.
        columns:
          model: *model
          series: *series
          cause: The cause, such as a revised series, the new quarters or the re-estimated parameters.
          change: percentage points | The part of the change that has this cause.
      revisions.parquet:
        about: How each model's inputs have changed.
        columns:
          model: *model
          input: The name of the input. GDP is compared as a growth rate.
          new_periods; revised_periods: periods | How many values were added, and how many were revised.
          largest_revision: that of the input | The largest revision, as the new value less the old one.
          at: The period of the largest revision.
      surprises.parquet:
        about: Each newly released value, beside what the previous edition's model expected.
        columns:
          model: *model
          date: The period of the value, such as 2026Q1.
          variable: The variable, such as `gdp_growth` or `inflation`.
          actual; expected: that of the variable | The released value, and the model's forecast of it.
          surprise: percentage points | The actual value less the expected one.
          sd: percentage points | The standard deviation of such a surprise.
          effect: percentage points | The surprise's effect on r*. It is given for LW and HLW.
      drivers.parquet:
        about: Each change, split by economic driver. See docs/methods/headline.md for the splits.
        columns:
          model: *model
          split: Which split the row belongs to, such as `new_quarters_by_surprise` or `change_by_component`.
          part: The driver, such as `inflation` or `trend_growth`.
          change: percentage points | The driver's part of the change.
          total: percentage points | The sum of the parts of this split.

  - title: Policy and scenarios
    about: These files are in `results/<vintage>/`. A policy table has no rows if the vintage lacks its data. See docs/methods/policy.md and docs/methods/scenarios.md for the methods.
    files:
      conditions.parquet:
        about: The policy rate and inflation, from which the stance is judged.
        columns:
          date: *date
          policy_rate: percent a year | The policy rate.
          inflation: percent | Inflation over the past year.
      outside.parquet:
        about: Other people's measures of the neutral rate, in real terms.
        columns:
          measure: The measure's name, such as `fomc`, `tips`, `dkw` or one of your own.
          date: The date of the value.
          value: percent a year | The measure.
          lower; upper: percent a year | The ends of its band, if it has one.
      policy_rules.parquet:
        about: What each policy rule prescribes with each headline model's r*.
        columns:
          rule: The rule's name in the config.
          model: *model
          date: *date
          prescription: percent a year | The policy rate that the rule gives.
          rstar: percent a year | The model's r*.
          inflation; inflation_target: percent a year | Inflation over four quarters, and its target.
          gap: percent | The output gap or the unemployment gap that the rule uses.
          previous_rate; policy_rate: percent a year | The actual policy rate in the quarter before, and in this quarter.
      first_estimates.parquet:
        about: How much the New York Fed has revised its first estimates of LW's r*.
        columns:
          horizon: The later estimate. It is that of a `quarter` or a `year` later, the `latest` one-sided estimate, or the latest two-sided one (`hindsight`).
          quarters: quarters | How many first estimates are compared.
          mean_absolute; largest: percentage points | The mean absolute revision, and the largest.
      scenarios.parquet:
        about: r* along each scenario in the config.
        columns:
          scenario: The scenario's name in the config.
          model: *model
          date: The first day of the quarter.
          rstar: percent a year | The model's r* if the scenario comes true.
      sensitivities.parquet:
        about: How r* would respond to next quarter's data, at an unchanged policy rate.
        columns:
          model: *model
          date: The first day of that quarter.
          gdp_growth; inflation: percentage points | The move in r* if that variable is one point higher.

  - title: For each model
    about: Each model has a folder, `results/<vintage>/<model>/`. The next sections describe the tables of each family.
    folder: <model>/
    families: [lw, hlw_bayes, tvp_var, bluebook_simple, bluebook_small, frbus, greenbook, bluebook]
    files:
      diagnostics.json: The model's warnings, notes, facts and small tables, as the report prints them.
      figures/: The model's figures, as PNG and PDF.
      scenarios/: Intermediate results, from which the model's scenarios are computed.
      records/: What each of the model's results was made from.
      path_draws.parquet:
        about: Joint draws of the whole path of r*, for the LW, HLW and VAR models. Unless the setting `path_draws` asks for draws, the file has only the dates.
        columns:
          date: *date
          draw_<n>: percent a year | One draw of the path, in single precision.

  - title: The LW and HLW models
    about: These files are in the folder of each model of the family `lw`. See docs/methods/lw.md for the model.
    folder: <model>/
    families: [lw]
    files:
      estimates.parquet:
        about: The estimates, with a row for each quarter. In `estimates.csv`, the band of a two-sided r*, g or output gap is also one standard error on either side.
        columns:
          include: *states
          <column>_lower; <column>_upper: that of the column | One standard error below and above the one-sided r*, g and output gap.
      parameters.parquet:
        about: The parameters of stage 3. `sigma_g` and `sigma_rstar` are at annual rates, as in the HLW workbook.
        columns: &parameters
          parameter: The parameter's name.
          estimate: Its estimate.
          standard_error: Its standard error.
          t_statistic: The estimate divided by its standard error.
      inputs.parquet: *lw_inputs
      covid.parquet: *covid
      stage1.parquet; stage2.parquet; stage3.parquet:
        about: The states of each stage of the estimation, in the model's internal units. Potential output is 100 times its logarithm, g is growth a quarter, and z is in percent a year.
        columns:
          date: *date
          filtered_<state>; smoothed_<state>: Each state and its lags, from the Kalman filter and from the smoother.
          <parameter>: The stage's parameters and its `log_likelihood`. Each is the same in every row.
      lambda_g.parquet; lambda_z.parquet:
        about: The break tests from which the median-unbiased signal-to-noise ratios are found.
        columns:
          date: The first day of the quarter in which a break is tested.
          wald: The Wald statistic for a break in that quarter.
          value: The resulting ratio. It is the same in every row.
      standard_errors.parquet:
        about: The standard errors of the states. This is an intermediate result, from which the bands in `estimates.parquet` are made.
        columns:
          date: *date
          rstar_se; g_se: percentage points | The standard errors of two-sided r* and g.
          rstar_one_sided_se; g_one_sided_se: percentage points | The standard errors of one-sided r* and g.
          ystar_se; ystar_one_sided_se: percent | The standard errors of two-sided and one-sided potential output.

  - title: HLW with priors
    about: These files are in the folder of each model of the family `hlw_bayes`. See docs/methods/hlw-bayes.md for the model.
    folder: <model>/
    families: [hlw_bayes]
    files:
      estimates.parquet:
        about: The posterior means, with a row for each quarter. The standard errors are posterior standard deviations.
        columns:
          include: *states
          <column>_lower; <column>_upper: that of the column | The ends of the posterior band, which by default covers 68 percent.
      parameters.parquet:
        about: The posterior of each parameter.
        columns:
          parameter: The parameter's name.
          estimate; standard_error: Its posterior mean and standard deviation.
          lower; upper: The ends of its posterior band.
          prior: Its prior, in words.
          shift: prior standard deviations | The distance from the prior's centre to the posterior mean.
          sd_ratio: The posterior standard deviation divided by the prior's. Near 1, the data say little about the parameter.
          rhat: *rhat
          ess: *ess
          looser_estimate: Its posterior mean under the looser priors.
      looser.parquet:
        about: r* under the looser priors.
        columns:
          date: *date
          rstar_one_sided; rstar_two_sided: percent a year | The posterior mean of r*.
          <column>_lower; <column>_upper: percent a year | The ends of its band.
      densities.parquet:
        about: The prior and posterior density of each parameter.
        columns:
          parameter: The parameter's name.
          distribution: Either `prior` or `posterior`.
          value: A value of the parameter.
          density: The density at that value.
      draws.parquet:
        about: The posterior draws of the parameters, with a row for each draw.
        columns:
          chain: The number of the chain.
          <parameter>: The draw of each parameter.
      convergence.parquet:
        about: The convergence of r* in each quarter.
        columns:
          date: *date
          rstar_one_sided_rhat; rstar_two_sided_rhat: *rhat
          rstar_one_sided_ess; rstar_two_sided_ess: *ess
          rstar_one_sided_mcse; rstar_two_sided_mcse: percentage points | The Monte Carlo standard error.
      inputs.parquet: *lw_inputs
      covid.parquet: *covid

  - title: The time-varying VARs
    about: These files are in the folder of each model of the family `tvp_var`. Q is the covariance of the coefficients' drift, and W is that of the log volatilities. See docs/methods/tvp-var.md for the model.
    folder: <model>/
    families: [tvp_var]
    files:
      problem.npz: The data and the prior that the chains start from, as NumPy arrays.
      chains/: The chains' draws and checkpoints. The draws are deleted once they have been pooled.
      estimates.parquet:
        about: The posterior medians, with a row for each month or quarter.
        columns:
          date: *date
          rstar: percent a year | r*, which is the VAR's forecast of the real rate, by default five years ahead.
          ustar: percent | The natural rate of unemployment, if the VAR includes unemployment.
          <column>_lower; <column>_upper: that of the column | The ends of the posterior band, which by default covers 68 percent.
          <column>_mcse: percentage points | The Monte Carlo standard error of the median.
          imputed: True if one of that period's inputs was missing, and was imputed.
      parameters.parquet:
        about: The posterior of the trace of Q and of the diagonal of W.
        columns:
          parameter: The parameter's name.
          include: *posterior
      inputs.parquet; sample.parquet:
        about: The data. `inputs.parquet` has them as they were built. `sample.parquet` has only the VAR's variables over its sample, with missing values imputed.
        columns:
          date: *date
          inflation; gdp_growth: percent a year | Inflation and the growth of real GDP, on the period before.
          unemployment: percent | The unemployment rate.
          interest_rate: percent a year | The nominal policy rate.
          real_rate: percent a year | The policy rate less expected inflation.
          price_level; gdp_level: that of the source | The levels of prices and of real GDP, which help to impute missing values.
      imputations.parquet:
        about: Each missing value that was imputed.
        columns:
          date: *date
          variable: The variable that was missing.
          value: that of the variable | The imputed value.
          lower; upper: that of the variable | The ends of its interval.
          method: Whether the value was simulated, or implied by other values.
      volatility.parquet:
        about: The size of each equation's shocks over time.
        columns:
          date: *date
          <variable>: that of the variable | The posterior mean of the standard deviation of that equation's residual.
      convergence.parquet:
        about: The convergence of the medians in each period.
        columns:
          date: *date
          rstar_rhat; ustar_rhat: *rhat
          rstar_ess; ustar_ess: *ess
      traces.parquet:
        about: Evenly spaced draws of each chain, for trace plots.
        columns:
          chain; draw: The number of the chain, and of the draw within it.
          r*; <date>: percent a year | The draw of r* in the last period.
          Trace of Q: The draw of the trace of Q.
          W; <variable>: The draw of each diagonal element of W.
      stars.parquet:
        about: The pooled draws of each natural rate. This is an intermediate result, from which `estimates.parquet` is made.
        columns:
          date: *date
          star: Either `rstar` or `ustar`.
          include: *posterior
          include too: *convergence
          lower_mcse; upper_mcse: The Monte Carlo standard errors of the band's ends.
      drifts.parquet:
        about: The pooled draws of the trace of Q and of the diagonal of W, with a row for each. This is an intermediate result, from which `parameters.parquet` is made.
        columns:
          include: *posterior
          include too: *convergence
      stability.parquet:
        about: How many of each chain's draws have a stable VAR.
        columns:
          chain: The number of the chain.
          draws; kept; inspected: draws | How many draws the chain made, how many were kept, and how many of those were tested for stability.
          explosive; explosive_last_date: 0 to 1 | The share of the tested VARs that are explosive, over all dates and at the last date.
      last_coefficients.parquet:
        about: About 800 draws of the coefficients in the last period, with a row for each draw. The scenarios and the surprises use them.
        columns: &coefficients
          <equation>:<regressor>: One coefficient of the VAR.
      drift_covariance.parquet:
        about: The mean of Q over those draws, with a row and a column for each coefficient.
        columns: *coefficients
      shock_covariance.parquet:
        about: The mean covariance matrix of the shocks in the last period, with a row and a column for each variable.
        columns:
          <variable>: The covariances with that variable's shock.

  - title: The Bluebook's two small models
    about: These files are in the folder of each model of the families `bluebook_simple` and `bluebook_small`. See docs/methods/bluebook.md for all the Bluebook models.
    folder: <model>/
    families: [bluebook_simple, bluebook_small]
    files:
      estimates.parquet:
        about: The estimates, with a row for each quarter.
        columns:
          date: *date
          rstar_short_run: *short_run
          rstar_medium_run: *medium_run
          rstar_long_run: percent a year | The limit of the path that defines medium-run r*.
          include: *bluebook_bands
          real_rate: *real_rate
          output_gap: percent | The output gap.
          surplus; surplus_target: percent of potential GDP | The federal surplus and its target, for the small model.
          contribution_growth; contribution_equity_premium; contribution_fiscal_policy; contribution_initial_conditions: percentage points | The small model's short-run r* as a compounded yield, less its mean, split into four parts.
          uninformative: *uninformative
      parameters.parquet:
        about: The coefficients of the model's equations.
        columns: *parameters
      standard_errors.parquet:
        about: The standard errors of r*, with a row for each source of uncertainty.
        columns:
          short_run; medium_run: percentage points | The standard error of short-run and of medium-run r*.
      inputs.parquet:
        about: The model's input table, with a row for each quarter.
        columns:
          date: *date
          include: *bluebook_inputs

  - title: FRB/US
    about: These files are in the folder of each model of the family `frbus`.
    folder: <model>/
    families: [frbus]
    files:
      inputs.parquet: The Board's database over the sample. Its columns are FRB/US's own variables, which the Board's documentation defines.
      estimates.parquet:
        about: Short-run r* under four assumptions about the equations' residuals, with a row for each quarter.
        columns:
          date: *date
          rstar_short_run: percent a year | Short-run r* with each residual at its historical mean. This is the main estimate.
          rstar_short_run_drift: percent a year | Short-run r* with the residuals at their trailing mean.
          rstar_short_run_zero: percent a year | Short-run r* with the residuals at zero.
          rstar_short_run_tracking: percent a year | Short-run r* with the residuals that reproduce the Board's database.
          real_rate: *real_rate
          output_gap: percent | The output gap.
          uninformative: *uninformative
      responses.parquet:
        about: The response of the output gap to a sustained one-point rise in the real rate.
        columns:
          date: The first day of the quarter in which the rise starts.
          quarter_<n>: percentage points | The change in the output gap in each of twelve quarters.
      standard_errors.parquet:
        about: The standard error that comes from future shocks.
        columns:
          short_run: percentage points | The standard error of short-run r*.

  - title: Greenbook-consistent r*
    about: These files are in the folder of each model of the family `greenbook`.
    folder: <model>/
    families: [greenbook]
    files:
      estimates.parquet; forecasts.parquet:
        about: The r* that is consistent with each staff forecast. `forecasts.parquet` has every Greenbook, and `estimates.parquet` has the last of each quarter.
        columns:
          date: The first day of the quarter or, in `forecasts.parquet`, the day of the Greenbook.
          rstar_short_run: *short_run
          horizon: quarters | The length of the forecast. Only `forecasts.parquet` has it.
          real_rate: percent a year | The real funds rate in the forecast's first quarter.
          include: *forecast_flags
      inputs.parquet:
        about: The staff's forecasts, with a row for each Greenbook.
        columns: *staff_forecast

  - title: The Bluebook's pooled range
    about: These files are in the folder of each model of the family `bluebook`.
    folder: <model>/
    families: [bluebook]
    files:
      exhibit.pdf: One page in the style of the Bluebook's exhibit.
      estimates.parquet:
        about: The mean of the pooled models, with a row for each quarter.
        columns:
          date: *date
          rstar_short_run: *short_run
          rstar_short_run_with_shocks: percent a year | The same estimate, with bands that also allow for future shocks.
          rstar_medium_run: *medium_run
          include: *bluebook_bands
          real_rate: *real_rate
          uninformative: *uninformative
      standard_errors.parquet:
        about: The standard errors of the pooled models.
        columns:
          concept: Either `short_run` or `medium_run`.
          source: The source of uncertainty.
          <model>: percentage points | The standard error of each pooled model.
          across_models: percentage points | The standard error of the pooled distribution.
      inputs.parquet:
        about: The estimates that are pooled.
        columns:
          date: *date
          <model>: percent a year | The short-run r* of each pooled model.

  - title: The replay of the Bluebooks
    about: "`rstar run bluebook_replay` writes these files to `results/<vintage>/`."
    files:
      bluebook_replay/replay.json: The replay's warnings, notes and facts.
      bluebook_replay/exhibit_<day>.pdf: The Bluebook's exhibit for each meeting in `bluebook_replay.exhibits`.
      bluebook_replay/records/: What each of the replay's results was made from.
      bluebook_replay/replay.parquet:
        about: The estimates that the staff could have made, with a row for each Greenbook.
        columns:
          greenbook_date: &greenbook_date The day on which the Greenbook was published.
          single_equation; small_structural; frbus; greenbook_consistent: percent a year | The four measures of short-run r*.
          medium_single_equation; medium_small_structural: percent a year | The two measures of medium-run r*.
          short_<n>_lower; short_<n>_upper; medium_<n>_lower; medium_<n>_upper: percent a year | The ends of the pooled 70 and 90 percent bands, for the short and the medium run.
          actual_real_rate: percent a year | The real funds rate in the Greenbook's own quarter.
          data_through: The last quarter that counts as data.
      bluebook_replay/paths.parquet:
        about: The history of short-run r* as it looked at each Greenbook.
        columns:
          greenbook_date: *greenbook_date
          quarter: The first day of the quarter.
          single_equation; small_structural; frbus: percent a year | Each model's short-run r*.
          <column>_error: percentage points | Its standard error.
          real_rate: *real_rate
      bluebook_replay/histories.parquet:
        about: The small models' inputs as they were known at each Greenbook.
        columns:
          greenbook_date: *greenbook_date
          quarter: The first day of the quarter.
          include: *bluebook_inputs
      bluebook_replay/staff_forecasts.parquet:
        about: The staff's forecasts, with a row for each Greenbook.
        columns:
          include: *staff_forecast
          gap_error: percent | With `measure_gap_error`, the error in the current output gap, measured from the revisions up to that Greenbook.
      replay_comparison.parquet:
        about: The replay beside the figures that the Bluebooks printed, if the vintage has those.
        columns:
          meeting: The day of the FOMC meeting.
          greenbook_date: *greenbook_date
          measure: The name of a column of `replay.parquet`.
          ours; printed: percent a year | Our figure and the printed one.

  - title: A grid
    about: "`rstar run <grid>` writes these files to `results/<vintage>/<grid>/`. A cell is one combination of the settings that the grid varies. See docs/guides/robustness.md for an example."
    folder: <grid>/
    files:
      summary.tex: The numbers of `summary.csv`, as a LaTeX table.
      figures/: The paths of r* in all the cells, as PNG and PDF.
      cells/: A folder for each cell, with its inputs, estimates, parameters and diagnostics. Its `outcome.json` has all its settings.
      records/: What each of the grid's results was made from.
      summary.csv; summary.parquet:
        about: The latest r*, with a row for each cell.
        columns:
          <setting>: *varied
          status: *status
          message: *message
          date: The last period of the estimates.
          rstar: percent a year | r* in that period.
          lower; upper: *band
          series: The column of the model's estimates that `rstar` comes from.
          log_likelihood: The log-likelihood, for LW and HLW. Compare it only between cells with the same data and sample.
          cell: The name of the cell's folder.
          vintage: *vintage
      paths.csv; paths.parquet:
        about: The whole path of r* in every cell.
        columns:
          <setting>: *varied
          series: *series
          date: *date
          value: percent a year | r*.
          lower; upper: *band
          vintage: *vintage
      parameters.csv; parameters.parquet:
        about: The parameters of every cell. The other columns are those of the model's own `parameters.parquet`.
        columns:
          <setting>: *varied
          parameter: The parameter's name.
          vintage: *vintage

  - title: The track record
    about: "`rstar run track_record` writes these files to `results/<vintage>/track_record/`. An origin is a quarter in which a shortened sample ends, and a first estimate is that sample's r* for that quarter."
    folder: track_record/
    files:
      figures/: The first estimates and their revisions, as PNG and PDF.
      cells/: A folder for each model and origin, as in a grid.
      records/: What each of the track record's results was made from.
      scores.csv; scores.parquet:
        about: The scores, with a row for each model, for the models' median and for each naive benchmark.
        columns:
          include: &scored
            model: The name of the model or the benchmark, or `median`.
            kind: Either `model`, `median` or `benchmark`.
            title: The name in words.
          origins: The number of first estimates.
          rms_revision: percentage points | The root mean square of today's estimate less the first estimate.
          rmse_five_years: percentage points | The root mean square error of the first estimate, as a forecast of the real rate five years later.
          rmse_years_3_to_7: percentage points | The root mean square error as a forecast of the mean real rate from three to seven years later.
          coverage: 0 to 1 | The share of the first bands that contain today's estimate.
          excess_squared_error: squared points | The mean squared error after five years, less that of using the current real rate as the forecast.
          p_value: The p-value of a two-sided test that `excess_squared_error` is zero.
          vintage: *vintage
      first_estimates.csv; first_estimates.parquet:
        about: The first estimates, with a row for each origin and each row of `scores.csv`.
        columns:
          include: *scored
          origin: The quarter in which the sample ends.
          status: *status
          message: *message
          rstar: percent a year | The first estimate.
          lower; upper: percent a year | The ends of its band.
          rstar_today: percent a year | Today's two-sided estimate for that quarter.
          revision: percentage points | Today's estimate less the first estimate.
          real_rate_five_years; real_rate_years_3_to_7: percent a year | The real rate five years later, and its mean from three to seven years later.
          vintage: *vintage

  - title: Several economies
    about: "`rstar economies` writes these files to `results/economies/`."
    files:
      economies.html: The economies side by side, as one web page.
      <model>/<economy>/: One model's inputs, estimates, parameters and diagnostics for one economy. Its `outcome.json` has the reason for any failure.
      economies.csv; economies.parquet:
        about: Every estimate, with a row for each economy, model, series and date. The series include the actual `real_rate`.
        columns:
          economy: &economy The economy's name, as your tables give it.
          include: *long
      latest.csv:
        about: The latest r*, with a row for each economy and model.
        columns:
          economy: *economy
          model: *model
          status: *status
          start; date: The first and last periods of the estimates.
          rstar: percent a year | r* in the last period.
          lower; upper: *band
          real_rate: percent a year | The actual real rate in the last period.
          start_change: percentage points | For HLW with priors, how far the latest r* moves when the first ten years are dropped.
          message: *message
          vintage: *vintage
