# `make generate` writes this file from src/rstar/settings.
$schema: https://json-schema.org/draft/2020-12/schema
$defs:
  Addresses:
    additionalProperties: false
    description: Base addresses. A mirror must keep the publisher's paths below its base.
    properties:
      fred_api:
        default: https://api.stlouisfed.org/fred
        description: FRED's API, used when FRED_API_KEY is set.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      fred:
        default: https://fred.stlouisfed.org/graph
        description: FRED's keyless CSV files.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      alfred:
        default: https://alfred.stlouisfed.org/graph
        description: ALFRED's keyless CSV files, for past dates.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      bea:
        default: https://apps.bea.gov/national/Release/TXT
        description: BEA's flat files.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      oxcgrt:
        default: https://raw.githubusercontent.com/OxCGRT/covid-policy-dataset/e7f66ee39654293b5c068efd2f195bd591dc27f6/data
        description: OxCGRT's final release, pinned to a commit.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      nyfed:
        default: https://www.newyorkfed.org/medialibrary/media/research/economists/williams/data
        description: The New York Fed's workbooks.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      frbus:
        default: https://www.federalreserve.gov/econres/files
        description: The Board's FRB/US packages.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      cbo:
        default: https://raw.githubusercontent.com/US-CBO/automatic-stabilizers/main/outputs
        description: The output of CBO's automatic-stabilizers model.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      philadelphia_fed:
        default: https://www.philadelphiafed.org/-/media/frbp/assets/surveys-and-data/greenbook-data
        description: The Philadelphia Fed's Greenbook data sets.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      philadelphia_real_time:
        default: https://www.philadelphiafed.org/-/media/FRBP/Assets/Surveys-And-Data/real-time-data/data-files/xlsx
        description: The Philadelphia Fed's real-time data sets. A mirror given as `philadelphia_fed` is the default.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      kansas_city_fed:
        default: https://kcresearch-share.kansascityfed.org/kc-mbnr
        description: The Kansas City Fed's published series.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      richmond_fed:
        default: https://www.richmondfed.org/-/media/RichmondFedOrg/research/economists/bios/data
        description: The Richmond Fed's published series.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      board:
        default: https://www.federalreserve.gov/econres/notes/feds-notes
        description: The data of the Board's FEDS Notes. A mirror given as `frbus` is the default.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
    title: Addresses
    type: object
  BayesChecks:
    additionalProperties: false
    description: When to warn about the chains and the priors.
    properties:
      max_rhat:
        default: 1.05
        description: Warn if R-hat exceeds this for any parameter, or for r* at any date.
        exclusiveMinimum: 1
        type: number
      min_ess:
        default: 100
        description: Warn if the effective sample size of any parameter is below this.
        minimum: 0
        type: number
      max_mcse:
        default: 0.07
        description: Warn if the Monte Carlo error of r*, as a root mean square over dates, exceeds this many points.
        exclusiveMinimum: 0
        type: number
      max_divergent:
        default: 0.01
        description: Warn if more than this share of the draws are divergent.
        maximum: 1
        minimum: 0
        type: number
      max_standard_error:
        default: 5.0
        description: Warn if the posterior standard deviation of the latest r* exceeds this many points.
        exclusiveMinimum: 0
        type: number
      max_prior_shift:
        default: 3.0
        description: Warn if a posterior lies more than this many prior standard deviations from its prior's centre.
        exclusiveMinimum: 0
        type: number
      max_looser_change:
        default: 1.0
        description: Warn if the looser priors move the latest r* by more than this many points.
        exclusiveMinimum: 0
        type: number
      max_start_change:
        default: 1.0
        description: Warn if dropping the first ten years moves the latest r* by more than this many points.
        exclusiveMinimum: 0
        type: number
    title: BayesChecks
    type: object
  BayesSampler:
    additionalProperties: false
    description: The No-U-Turn sampler.
    properties:
      chains:
        default: 4
        description: Chains, each from its own start. They run one after another.
        maximum: 64
        minimum: 2
        type: integer
      burn_in:
        default: 50
        description: Draws that each chain discards first, while the sampler tunes itself.
        maximum: 100000
        minimum: 20
        type: integer
      draws:
        default: 800
        description: 'Draws kept, over all chains: a multiple of `chains`, and at least 20 a chain.'
        exclusiveMinimum: 0
        maximum: 40000
        type: integer
      stretch:
        default: 1
        description: Chains that have not converged by `checks` go on, to at most this many times `draws`.
        maximum: 20
        minimum: 1
        type: integer
      target_acceptance:
        default: 0.8
        description: The acceptance rate that the step size is tuned to. Higher is slower, with fewer divergent
          draws.
        maximum: 0.99
        minimum: 0.5
        type: number
    title: BayesSampler
    type: object
  BayesSettings:
    additionalProperties: false
    description: 'Holston-Laubach-Williams with priors: rstar''s own estimator, and not the New York Fed''s.'
    properties:
      title:
        default: ''
        description: 'The model''s name in the report and figures. Empty: its key in the config.'
        type: string
      family:
        const: hlw_bayes
        default: hlw_bayes
        description: The model family.
        type: string
      anchored:
        default: false
        description: Add an equation in which the real rate returns to r*, as the model `hlw_anchored` does.
        type: boolean
      inputs:
        $ref: '#/$defs/LwInputs'
        default:
          source: series
          economy: US
          real_gdp: GDPC1
          price_index: PCEPILFE
          policy_rate: FEDFUNDS
          import_prices: true
          early_history: false
          seasonally_adjust: false
          end: null
          covid:
            country: null
            end: 2022Q4
            source: oxcgrt
            start: 2020Q1
            zero_from: 2024Q4
        description: Where the workflow gets the model's input table.
      sample_start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'First quarter estimated. Null: the data''s first; in a run, or for US data, not before 1961Q1.'
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'Last quarter estimated. Null: the last complete quarter.'
      kappa_windows:
        anyOf:
        - items:
            $ref: '#/$defs/KappaWindow'
          type: array
        - type: 'null'
        default: null
        description: 'Windows of larger shocks, each with `name`, `start` and `end`. Null: as for the family `lw`.'
      band:
        default: 0.68
        description: The posterior probability inside the bands.
        exclusiveMaximum: 1
        exclusiveMinimum: 0
        type: number
      path_draws:
        default: 0
        description: Keep this many joint draws of the whole path of r*, such as 1000. See docs/reference/python-api.md.
        maximum: 10000
        minimum: 0
        type: integer
      priors:
        $ref: '#/$defs/Priors'
        default:
          a1:
            mean: 1.2
            sd: 0.4
          a1_plus_a2:
            mean: 0.88
            sd: 0.08
          minus_a3:
            log_sd: 0.4
            median: 0.07
          b1:
            mean: 0.55
            sd: 0.25
          b3:
            log_sd: 0.6
            median: 0.1
          c:
            mean: 1.0
            sd: 0.15
          sigma1:
            log_sd: 0.6
            median: 0.45
          sigma2:
            log_sd: 1.0
            median: 1.0
          sigma4:
            log_sd: 0.6
            median: 0.5
          sigma_g:
            log_sd: 0.4
            median: 0.15
          sigma_z:
            log_sd: 0.4
            median: 0.15
          phi:
            mean: -0.07
            sd: 0.05
          kappa_minus_1:
            log_sd: 1.0
            median: 2.0
          rho:
            logit_sd: 0.5
            median: 0.9
          sigma5:
            log_sd: 1.0
            median: 1.0
        description: The parameters' priors. They are independent, except that the output gap must be stationary.
      initial:
        $ref: '#/$defs/InitialPrior'
        default:
          ystar_sd: 2.0
          g_sd: 1.0
          z_mean: null
          z_sd: 2.0
        description: The prior of the states before the first quarter. Potential output and g centre on the trend
          of GDP.
      looser:
        $ref: '#/$defs/LooserPriors'
        default:
          priors:
          - minus_a3
          - b3
          - c
          - sigma_g
          - sigma_z
          factor: 2.0
        description: A second fit, with half the chains but at least two, which shows how much r* owes to the priors.
      sampler:
        $ref: '#/$defs/BayesSampler'
        default:
          chains: 4
          burn_in: 50
          draws: 800
          stretch: 1
          target_acceptance: 0.8
        description: The No-U-Turn sampler.
      checks:
        $ref: '#/$defs/BayesChecks'
        default:
          max_rhat: 1.05
          min_ess: 100.0
          max_mcse: 0.07
          max_divergent: 0.01
          max_standard_error: 5.0
          max_prior_shift: 3.0
          max_looser_change: 1.0
          max_start_change: 1.0
        description: When to warn about the chains and the priors.
      extends:
        type: string
        description: The model to start from.
    title: BayesSettings
    type: object
  BriefSettings:
    additionalProperties: false
    description: Your institution's name, logo, colours and commentary. None of it enters the estimates.
    properties:
      bank:
        default: ''
        description: Your institution's name, printed above the title.
        maxLength: 70
        type: string
      logo:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: A PNG or JPEG file, printed at the top right. Its path is from the working folder.
      colours:
        $ref: '#/$defs/Colours'
        default:
          primary: '#0072B2'
          secondary: '#4073AA'
        description: Each is written like `"#003366"`, in quotes. The models keep their own colours.
      commentary:
        default: ''
        description: One paragraph of plain text, of up to 800 characters, printed under the conclusion.
        maxLength: 800
        type: string
    title: BriefSettings
    type: object
  Change:
    additionalProperties: false
    description: A change in the staff's method. It applies until a later one sets the same key.
    properties:
      since:
        description: It applies to the Greenbooks from this day on.
        format: date
        type: string
      source:
        description: The document that says so.
        minLength: 1
        type: string
      current_quarter:
        anyOf:
        - enum:
          - never
          - last_month
          - always
          type: string
        - type: 'null'
        default: null
        description: 'When the staff''s estimates for the Greenbook''s own quarter count as data: never, in a Greenbook
          of the quarter''s last month, or always. Null: as before.'
      bond_yield:
        anyOf:
        - pattern: ^[A-Z0-9][A-Z0-9_]{0,59}$
          type: string
        - type: 'null'
        default: null
        description: 'The small model''s corporate yield, as an id under fred/. BAA serves where the vintage lacks
          it, with a note. Null: as before.'
      also_pooled:
        anyOf:
        - items:
            type: string
          type: array
        - type: 'null'
        default: null
        description: 'Models in the printed short-run bands that are not public. Those bands are then not compared.
          Null: as before.'
    title: Change
    type: object
  CheckSettings:
    additionalProperties: false
    description: When to warn about the chains.
    properties:
      max_rhat:
        default: 1.05
        description: Warn if R-hat exceeds this at any date.
        exclusiveMinimum: 1
        type: number
      max_mcse:
        default: 0.05
        description: Warn if the medians' Monte Carlo error, as a root mean square over dates, exceeds this many
          points.
        exclusiveMinimum: 0
        type: number
      max_trace_q:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.05
        description: 'A chain whose median trace of Q exceeds this is stuck. It depends on the model. Null: no check.'
      min_unemployment_w:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.01
        description: 'A chain whose median W for unemployment is below this is stuck, if unemployment makes a jump
          like that of 2020 or another chain''s W is ten times as high. Null: no check.'
    title: CheckSettings
    type: object
  Colours:
    additionalProperties: false
    description: Each is written like `"#003366"`, in quotes. The models keep their own colours.
    properties:
      primary:
        default: '#0072B2'
        description: The colour of the line under the title and, if it is dark enough to read, of the headings.
        type: string
      secondary:
        default: '#4073AA'
        description: A pale tint of this colour fills the chart's range and the box around the commentary.
        type: string
    title: Colours
    type: object
  Comparison:
    additionalProperties: false
    description: How a model is checked against the series that a Reserve Bank publishes.
    properties:
      source:
        description: The published file. Without it in the vintage there is no comparison.
        enum:
        - nyfed_lw
        - nyfed_hlw
        - kansas_city
        - richmond
        type: string
      measure:
        default: largest
        description: 'Which gap is compared with the tolerance: the largest, or the root mean square over dates.'
        enum:
        - largest
        - rms
        type: string
      tolerances:
        additionalProperties:
          anyOf:
          - exclusiveMinimum: 0
            type: number
          - type: 'null'
        description: 'For each column compared, the gap accepted, in percentage points. Null: not compared.'
        minProperties: 1
        type: object
    title: Comparison
    type: object
  CovidIndicator:
    additionalProperties: false
    description: 'The COVID supply indicator: zero, then the stringency index, then a straight line back to zero.'
    properties:
      source:
        default: oxcgrt
        description: Build it from OxCGRT's index, or copy the New York Fed's column, which is from an earlier release.
          With `none`, the model has no COVID indicator.
        enum:
        - oxcgrt
        - nyfed
        - none
        type: string
      country:
        anyOf:
        - pattern: ^[A-Z]{3}$
          type: string
        - type: 'null'
        default: null
        description: 'OxCGRT''s three-letter code of the country. Null: that of `economy`.'
      start:
        default: 2020Q1
        description: First quarter that takes the index.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      end:
        default: 2022Q4
        description: Last quarter that takes the index.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      zero_from:
        default: 2024Q4
        description: Quarter in which the phase-out reaches zero.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
    title: CovidIndicator
    type: object
  DownloadSettings:
    additionalProperties: false
    description: Where and how patiently a dated vintage is fetched. A finished vintage does not depend on these.
    properties:
      addresses:
        $ref: '#/$defs/Addresses'
        default:
          fred_api: https://api.stlouisfed.org/fred
          fred: https://fred.stlouisfed.org/graph
          alfred: https://alfred.stlouisfed.org/graph
          bea: https://apps.bea.gov/national/Release/TXT
          oxcgrt: https://raw.githubusercontent.com/OxCGRT/covid-policy-dataset/e7f66ee39654293b5c068efd2f195bd591dc27f6/data
          nyfed: https://www.newyorkfed.org/medialibrary/media/research/economists/williams/data
          frbus: https://www.federalreserve.gov/econres/files
          cbo: https://raw.githubusercontent.com/US-CBO/automatic-stabilizers/main/outputs
          philadelphia_fed: https://www.philadelphiafed.org/-/media/frbp/assets/surveys-and-data/greenbook-data
          philadelphia_real_time: https://www.philadelphiafed.org/-/media/FRBP/Assets/Surveys-And-Data/real-time-data/data-files/xlsx
          kansas_city_fed: https://kcresearch-share.kansascityfed.org/kc-mbnr
          richmond_fed: https://www.richmondfed.org/-/media/RichmondFedOrg/research/economists/bios/data
          board: https://www.federalreserve.gov/econres/notes/feds-notes
        description: The publishers' base addresses. Change them to use in-house mirrors.
      skip:
        default: []
        description: Sources to leave out, by name. The vintage can then finish without them.
        items:
          type: string
        type: array
      later_data:
        default: true
        description: Whether a past date takes today's files from publishers with no history, with a warning.
        type: boolean
      timeout_seconds:
        default: 20
        description: How long a server may stay silent. The third silence ends it. A reply may take 30 times as
          long.
        exclusiveMinimum: 0
        maximum: 3600
        type: number
      attempts:
        default: 5
        description: How often a request is made before it is given up, if it stalls, breaks or finds the host busy.
        maximum: 20
        minimum: 1
        type: integer
      backoff_seconds:
        default: 2
        description: The wait after the first failed attempt. It doubles each time, up to two minutes.
        maximum: 120
        minimum: 0
        type: number
    title: DownloadSettings
    type: object
  Economies:
    additionalProperties: false
    description: Several economies in one run. See docs/guides/your-economy.md.
    properties:
      columns:
        additionalProperties:
          anyOf:
          - type: string
          - type: 'null'
        description: The heading for each role, as with `--column`.
        type: object
      forms:
        additionalProperties:
          anyOf:
          - type: string
          - type: 'null'
        description: The form of each role's column, as with `--form`.
        type: object
      seasonally_adjust:
        anyOf:
        - type: boolean
        - type: 'null'
        default: null
        description: Remove the seasonal pattern from prices, and any from GDP.
      sheet:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The sheet to read from each workbook of a folder, or the sheet that contains the long table.
      encoding:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The encoding of text files, such as cp1252. Null: it is detected.'
      tables:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: A folder of tables, a workbook with a sheet for each economy, or a long table with a country
          column.
      models:
        default:
        - hlw_anchored
        description: The models to fit to each economy.
        items:
          type: string
        minItems: 1
        type: array
      by:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The heading of a long table''s country column. Null: it is found.'
      leave_out:
        default: []
        description: Economies that are not estimated, such as a table's regional totals.
        items:
          type: string
        type: array
      each:
        additionalProperties:
          $ref: '#/$defs/OneEconomy'
        description: By economy, its own `columns`, `forms`, `seasonally_adjust`, `sheet` and `encoding`, and under
          `models` its own settings of a model.
        type: object
    title: Economies
    type: object
  FrbusSettings:
    additionalProperties: false
    description: The Board's large model, FRB/US, with VAR expectations.
    properties:
      title:
        default: ''
        description: 'The model''s name in the report and figures. Empty: its key in the config.'
        type: string
      allow_unidentified:
        default: false
        description: Give an r* that the data do not identify, with a warning, instead of an error.
        type: boolean
      family:
        const: frbus
        default: frbus
        description: The model family.
        type: string
      sample_start:
        default: 1980Q1
        description: First quarter of r*.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'Last quarter of r*. Null: the quarter after history ends. Later ones have only tracking.'
      gap_variable:
        default: xgap2
        description: 'The gap to close: that of GDP (xgap2) or of business output (xgap).'
        enum:
        - xgap2
        - xgap
        type: string
      residuals_start:
        default: 1985Q1
        description: First quarter over which residuals are averaged and resampled.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      residuals_end:
        default: 2019Q4
        description: Last such quarter.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      drift_quarters:
        default: 20
        description: Length of the drift variant's trailing mean. Below about 12 the estimates swing wildly.
        maximum: 80
        minimum: 1
        type: integer
      draws:
        default: 3000
        description: Simulations with future shocks, spread evenly over the dates.
        maximum: 1000000
        minimum: 100
        type: integer
      extends:
        type: string
        description: The model to start from.
    title: FrbusSettings
    type: object
  GreenbookSettings:
    additionalProperties: false
    description: Short-run r* consistent with a staff forecast.
    properties:
      title:
        default: ''
        description: 'The model''s name in the report and figures. Empty: its key in the config.'
        type: string
      allow_unidentified:
        default: false
        description: Give an r* that the data do not identify, with a warning, instead of an error.
        type: boolean
      family:
        const: greenbook
        default: greenbook
        description: The model family.
        type: string
      frbus_model:
        default: frbus
        description: The FRB/US model that supplies the gap's response to the real rate.
        type: string
      response_quarter:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: 2004Q4
        description: 'Date of the FRB/US response used for every Greenbook. Null: each Greenbook''s own quarter.'
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'Last quarter whose Greenbooks are used. Null: all.'
      extend_forecasts:
        default: false
        description: Continue each Greenbook's gap to twelve quarters at its last year's pace, and close all of
          it.
        type: boolean
      baseline:
        anyOf:
        - minLength: 1
          type: string
        - type: 'null'
        default: null
        description: 'Path of your own forecast: a CSV, xlsx or parquet table with date, output_gap and real_rate.'
      baseline_start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'First quarter of that forecast. Null: the first that has a real rate.'
      extends:
        type: string
        description: The model to start from.
    title: GreenbookSettings
    type: object
  GridSettings:
    additionalProperties: false
    description: One model, estimated with every combination of some settings. See docs/guides/robustness.md.
    properties:
      extends:
        description: The model whose settings and random numbers every cell starts from.
        type: string
      vary:
        additionalProperties:
          items: {}
          type: array
        description: A list of values for each key of that model, such as `prior.k_q`. At most 2,000 combinations.
        type: object
    title: GridSettings
    type: object
  HeadlineSettings:
    additionalProperties: false
    description: The brief, and the report's first screen.
    properties:
      models:
        default:
        - lw
        - hlw
        - kansas_city
        - lubik_matthes
        description: The models whose range and median are quoted. One that is not in the config is skipped.
        items:
          type: string
        minItems: 1
        type: array
      inflation_target:
        default: 2.0
        description: Percent a year. It is added to r* to give the nominal equivalent.
        maximum: 20
        minimum: 0
        type: number
    title: HeadlineSettings
    type: object
  ImputationSettings:
    additionalProperties: false
    description: How missing releases are filled.
    properties:
      fill_end:
        default: true
        description: 'Run to the last period with any release. False: stop at the last period with all of them.'
        type: boolean
      max_consecutive:
        default: 4
        description: The most periods in a row that may lack a release.
        minimum: 0
        type: integer
      max_total:
        default: 12
        description: The most periods in the whole sample that may lack a release.
        minimum: 0
        type: integer
      burn_in:
        default: 400
        description: Sweeps discarded by the chain that is run on the data before each gap.
        maximum: 1000000
        minimum: 0
        type: integer
      draws:
        default: 800
        description: Draws of that chain. Between them they simulate the gap at least 20,000 times.
        maximum: 100000
        minimum: 20
        type: integer
    title: ImputationSettings
    type: object
  InitialPrior:
    additionalProperties: false
    description: The prior of the states before the first quarter. Potential output and g centre on the trend of
      GDP.
    properties:
      ystar_sd:
        default: 2.0
        description: Standard deviation of potential output, in percent.
        minimum: 0
        type: number
      g_sd:
        default: 1.0
        description: Standard deviation of trend growth, at an annual rate.
        minimum: 0
        type: number
      z_mean:
        anyOf:
        - type: number
        - type: 'null'
        default: null
        description: 'Mean of z. Null: the mean real rate of the first ten years, less initial trend growth.'
      z_sd:
        default: 2.0
        description: Standard deviation of z. If `anchored`, the default is 5.
        minimum: 0
        type: number
    title: InitialPrior
    type: object
  InitialState:
    additionalProperties: false
    description: 'The state before the first quarter: potential output and its lags, then g, then z.'
    properties:
      mean:
        anyOf:
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: 'Its mean. Null: from the trend of GDP.'
      covariance:
        anyOf:
        - items:
            items:
              type: number
            type: array
          type: array
        - type: 'null'
        default: null
        description: 'Its covariance matrix, row by row. Null: by the official procedure.'
    title: InitialState
    type: object
  KappaWindow:
    additionalProperties: false
    description: Quarters in which both equations' shocks are scaled by one estimated factor κ.
    properties:
      name:
        description: The parameter's name.
        pattern: ^kappa_\w+$
        type: string
      start:
        description: First quarter.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      end:
        description: Last quarter.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      initial:
        default: 1.0
        description: Start value.
        exclusiveMinimum: 0
        type: number
      lower:
        default: 1.0
        description: Lower bound.
        exclusiveMinimum: 0
        type: number
      upper:
        anyOf:
        - type: number
        - type: 'null'
        default: null
        description: 'Upper bound. Null: none.'
    title: KappaWindow
    type: object
  LogNormal:
    additionalProperties: false
    description: A log-normal prior.
    properties:
      median:
        description: The median of this log-normal prior.
        exclusiveMinimum: 0
        type: number
      log_sd:
        description: The standard deviation of its logarithm.
        exclusiveMinimum: 0
        type: number
    title: LogNormal
    type: object
  LogitNormal:
    additionalProperties: false
    description: A prior on a share, whose logit is normal.
    properties:
      median:
        description: The median of this logit-normal prior.
        exclusiveMaximum: 1
        exclusiveMinimum: 0
        type: number
      logit_sd:
        description: The standard deviation of its logit.
        exclusiveMinimum: 0
        type: number
    title: LogitNormal
    type: object
  LooserPriors:
    additionalProperties: false
    description: A second fit, with half the chains but at least two, which shows how much r* owes to the priors.
    properties:
      priors:
        default:
        - minus_a3
        - b3
        - c
        - sigma_g
        - sigma_z
        description: 'The priors to loosen. Empty: no second fit.'
        items:
          type: string
        type: array
      factor:
        default: 2.0
        description: What their `sd`, `log_sd` or `logit_sd` is multiplied by.
        exclusiveMinimum: 1
        maximum: 10
        type: number
    title: LooserPriors
    type: object
  Lw:
    additionalProperties: false
    description: Laubach-Williams or Holston-Laubach-Williams.
    properties:
      title:
        default: ''
        description: 'The model''s name in the report and figures. Empty: its key in the config.'
        type: string
      family:
        const: lw
        default: lw
        description: The model family.
        type: string
      specification:
        default: lw2023
        description: 'LW or HLW: with the COVID terms of 2023, or as first published, without them.'
        enum:
        - lw2023
        - lw2003
        - hlw2023
        - hlw2017
        type: string
      inputs:
        $ref: '#/$defs/LwInputs'
        default:
          source: series
          economy: US
          real_gdp: GDPC1
          price_index: PCEPILFE
          policy_rate: FEDFUNDS
          import_prices: true
          early_history: false
          seasonally_adjust: false
          end: null
          covid:
            country: null
            end: 2022Q4
            source: oxcgrt
            start: 2020Q1
            zero_from: 2024Q4
        description: Where the workflow gets the model's input table.
      sample_start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'First quarter estimated. Null: the data''s first; in a run, or for US data, not before 1961Q1.'
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'Last quarter estimated. Null: the last complete quarter.'
      a3_max:
        anyOf:
        - exclusiveMaximum: 0
          type: number
        - type: 'null'
        default: -0.0025
        description: 'Upper bound on the slope of the IS curve. Null: none.'
      b3_min:
        anyOf:
        - type: number
        - type: 'null'
        default: 0.025
        description: 'Lower bound on the slope of the Phillips curve. Null: none.'
      phi:
        anyOf:
        - type: number
        - type: 'null'
        default: null
        description: 'Fix the coefficient on the COVID indicator. Null: estimate it.'
      c:
        anyOf:
        - type: number
        - type: 'null'
        default: null
        description: 'Fix the coefficient of trend growth in r*. Null: estimate it, except in hlw2017, where it
          is 1.'
      kappa_windows:
        anyOf:
        - items:
            $ref: '#/$defs/KappaWindow'
          type: array
        - type: 'null'
        default: null
        description: 'Windows of larger shocks. Those outside the sample are dropped. Null: those that the workbook''s
          parameter sheet lists; without one, 2020Q2 to 2020Q4, 2021, 2022 and, for the euro area, 2023.'
      lambda_g:
        anyOf:
        - minimum: 0
          type: number
        - type: 'null'
        default: null
        description: 'Fix λg, and skip stage 1. Null: the median-unbiased estimate.'
      lambda_z:
        anyOf:
        - minimum: 0
          type: number
        - type: 'null'
        default: null
        description: 'Fix λz, and skip stage 2. Null: the median-unbiased estimate.'
      buncic_correction:
        default: false
        description: Estimate λz from stage 3 without z, as Buncic proposes, in place of the official stage 2.
        type: boolean
      rival_b3_starts:
        anyOf:
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: 'Further start values of b3 in stage 1, whose highest maximum is kept. Null: 0.2; none in hlw2017.'
      allow_unidentified:
        default: false
        description: Give an r* that the data do not identify, with a warning, instead of an error.
        type: boolean
      initial_stage1:
        $ref: '#/$defs/InitialState'
        default:
          mean: null
          covariance: null
        description: 'The state before the first quarter: potential output and its lags, then g, then z.'
      initial_stage2:
        $ref: '#/$defs/InitialState'
        default:
          mean: null
          covariance: null
        description: 'The state before the first quarter: potential output and its lags, then g, then z.'
      initial_stage3:
        $ref: '#/$defs/InitialState'
        default:
          mean: null
          covariance: null
        description: 'The state before the first quarter: potential output and its lags, then g, then z.'
      max_iterations:
        default: 5000
        description: Most evaluations of the likelihood in one maximisation.
        maximum: 10000000
        minimum: 1
        type: integer
      draws:
        default: 5000
        description: 'Monte Carlo draws for the standard errors of the states. Zero: none are computed.'
        maximum: 200000
        minimum: 0
        type: integer
      r_seed:
        anyOf:
        - exclusiveMaximum: 2147483648
          minimum: 0
          type: integer
        - type: 'null'
        default: null
        description: 'Take those draws from R''s generator with this seed; the official programs use 50. Null: from
          `seed`.'
      path_draws:
        default: 0
        description: Keep this many joint draws of the whole path of r*, such as 1000. See docs/reference/python-api.md.
        maximum: 10000
        minimum: 0
        type: integer
      extends:
        type: string
        description: The model to start from.
    title: Lw
    type: object
  LwInputs:
    additionalProperties: false
    description: Where the workflow gets the model's input table.
    properties:
      source:
        default: series
        description: Build it from raw series, take the New York Fed's sheet, or take the sheet if the vintage has
          it.
        enum:
        - series
        - workbook
        - workbook_or_series
        type: string
      economy:
        default: US
        description: US, CA or EA, which have a sheet in the HLW workbook, or any country's code, such as GBR.
        pattern: ^[A-Z]{2,3}$
        type: string
      real_gdp:
        default: GDPC1
        description: 'Real GDP: a FRED id, or a `file` or a `url` with its `column`. See docs/guides/your-economy.md.'
        oneOf:
        - pattern: ^[A-Za-z0-9_]+$
          type: string
        - $ref: '#/$defs/OwnSeries'
      price_index:
        default: PCEPILFE
        description: The monthly or quarterly price index, given likewise.
        oneOf:
        - pattern: ^[A-Za-z0-9_]+$
          type: string
        - $ref: '#/$defs/OwnSeries'
      policy_rate:
        default: FEDFUNDS
        description: The policy rate as quoted, in percent, given likewise.
        oneOf:
        - pattern: ^[A-Za-z0-9_]+$
          type: string
        - $ref: '#/$defs/OwnSeries'
      expected_inflation:
        anyOf:
        - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: 'Your own series of expected inflation, in a file. Null: it is derived from inflation.'
      covid_indicator:
        anyOf:
        - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: Your own COVID indicator, in a file. It takes the place of `covid.source`.
      stringency:
        anyOf:
        - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: Your own stringency index, in a file. The COVID indicator is built from it, as `covid` says.
      forms:
        additionalProperties:
          enum:
          - level
          - log
          - log10
          - 100log
          - previous_100
          - per_year
          - per_quarter
          - per_month
          - fraction
          - fraction_per_quarter
          - fraction_per_month
          - basis_points
          - on_the_year
          - fraction_on_the_year
          - year_before_100
          type: string
        default: {}
        description: 'How your own series are given, as in `{price_index: 100log}`. See docs/guides/one-table.md.'
        type: object
      import_prices:
        default: true
        description: 'False: you have no prices of oil and other imports, so LW drops those two terms, with a note.'
        type: boolean
      early_history:
        default: false
        description: Take the quarters before each of those three series starts from the New York Fed's sheet.
        type: boolean
      continue_sheet:
        default: false
        description: Take the New York Fed's sheet as far as it goes, and only newer quarters from those three series.
        type: boolean
      seasonally_adjust:
        default: false
        description: Remove the seasonal pattern from prices, and any from GDP.
        type: boolean
      end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'Drop later quarters. Null: keep all complete quarters.'
      covid:
        $ref: '#/$defs/CovidIndicator'
        default:
          source: oxcgrt
          country: null
          start: 2020Q1
          end: 2022Q4
          zero_from: 2024Q4
        description: 'The COVID supply indicator: zero, then the stringency index, then a straight line back to
          zero.'
    title: LwInputs
    type: object
  Normal:
    additionalProperties: false
    description: A normal prior.
    properties:
      mean:
        description: The mean of this normal prior.
        type: number
      sd:
        description: Its standard deviation.
        exclusiveMinimum: 0
        type: number
    title: Normal
    type: object
  OneEconomy:
    additionalProperties: false
    description: What differs for one economy. Null under `columns` or `forms` undoes a choice that is made for
      all.
    properties:
      columns:
        additionalProperties:
          anyOf:
          - type: string
          - type: 'null'
        description: The heading for each role, as with `--column`.
        type: object
      forms:
        additionalProperties:
          anyOf:
          - type: string
          - type: 'null'
        description: The form of each role's column, as with `--form`.
        type: object
      seasonally_adjust:
        anyOf:
        - type: boolean
        - type: 'null'
        default: null
        description: Remove the seasonal pattern from prices, and any from GDP.
      sheet:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The sheet to read from each workbook of a folder, or the sheet that contains the long table.
      encoding:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The encoding of text files, such as cp1252. Null: it is detected.'
      models:
        additionalProperties:
          additionalProperties: true
          type: object
        description: Settings to lay over those under `models:`, by model.
        type: object
    title: OneEconomy
    type: object
  OwnMeasure:
    additionalProperties: false
    description: A table with dates, a value in percent a year, and perhaps a band.
    properties:
      file:
        description: Its path, from the working folder.
        minLength: 1
        type: string
      title:
        default: ''
        description: 'Its name on the brief. Empty: its key.'
        type: string
      sheet:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: Its sheet, where several have such columns.
      encoding:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The encoding of a text file, such as cp1252. Null: it is detected.'
      under:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The heading over its columns, where several blocks of columns have the same names.
      column:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The heading of the value. Null: `value`, or the only column.'
      lower:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The heading of the band''s lower end. Null: `lower`, if there is one.'
      upper:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The heading of the band''s upper end. Null: `upper`, if there is one.'
      nominal:
        default: false
        description: Whether it is a nominal rate, from which the inflation target is taken.
        type: boolean
    title: OwnMeasure
    type: object
  OwnSeries:
    additionalProperties: false
    description: 'A monthly or quarterly series: in a file of the vintage, on FRED, or at an address.'
    properties:
      file:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: Its path inside the vintage's folder.
      fred:
        anyOf:
        - pattern: ^[A-Za-z0-9_]+$
          type: string
        - type: 'null'
        default: null
        description: Its FRED id.
      url:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The address of its file, which is downloaded into a dated vintage. See data-sources.md.
      member:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The name of its table inside a zip archive that contains several.
      column:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'Its heading or code, where the file has several series. As in `rstar estimate --column`, a
          country may come first: `"Sweden: CPI"`.'
      sheet:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: Its sheet, where several have such a series.
      encoding:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The encoding of a text file, such as cp1252. Null: it is detected.'
      start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'The first quarter that is taken from it. Null: its own first.'
      form:
        anyOf:
        - enum:
          - level
          - log
          - log10
          - 100log
          - previous_100
          - per_year
          - per_quarter
          - per_month
          - fraction
          - fraction_per_quarter
          - fraction_per_month
          - basis_points
          - on_the_year
          - fraction_on_the_year
          - year_before_100
          type: string
        - type: 'null'
        default: null
        description: 'Its units, as in `rstar estimate --form`, such as `log` or `per_quarter`. With a form, a file
          is read and checked just as that command does it. Null: a level, or for a rate, percent a year.'
      annual_yield:
        default: false
        description: 'For the policy rate: it is an annual yield already, so the LW and HLW models do not compound
          it.'
        type: boolean
      date_column:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'For a series with a `form`: the heading of its dates. Null: they are found.'
    title: OwnSeries
    type: object
  PolicySettings:
    additionalProperties: false
    description: What the brief shows beside r*. None of it enters the estimates.
    properties:
      rules:
        additionalProperties:
          anyOf:
          - $ref: '#/$defs/Rule'
          - type: 'null'
        description: Policy rules, by name. Null removes one. docs/methods/policy.md has their keys.
        type: object
      outside:
        additionalProperties:
          anyOf:
          - $ref: '#/$defs/OwnMeasure'
          - type: 'null'
        description: Your own tables of outside measures, by name. docs/methods/policy.md has their keys.
        type: object
    title: PolicySettings
    type: object
  PoolSettings:
    additionalProperties: false
    description: 'The Bluebook''s range: several models pooled with equal weights.'
    properties:
      title:
        default: ''
        description: 'The model''s name in the report and figures. Empty: its key in the config.'
        type: string
      family:
        const: bluebook
        default: bluebook
        description: The model family.
        type: string
      members:
        default:
        - bluebook_simple
        - bluebook_small
        - frbus
        description: Models of the families bluebook_simple, bluebook_small and frbus. Those that can run are pooled.
        items:
          type: string
        minItems: 1
        type: array
      sample_start:
        default: 1980Q1
        description: First quarter pooled.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      draws:
        default: 10000
        description: Normal draws for each model and date.
        maximum: 1000000
        minimum: 100
        type: integer
      frbus_variant:
        default: centred
        description: Which FRB/US estimate is pooled. The memo prefers drift.
        enum:
        - centred
        - drift
        - zero
        - tracking
        type: string
      frbus_coefficient_error:
        default: 0.73
        description: FRB/US's standard error from coefficients, which cannot be computed. The default is the memo's.
        maximum: 20
        minimum: 0
        type: number
      frbus_shock_error:
        anyOf:
        - maximum: 20
          minimum: 0
          type: number
        - type: 'null'
        default: null
        description: 'FRB/US''s standard error from future shocks. Null: simulated. The memo''s is 1.66.'
      extends:
        type: string
        description: The model to start from.
    title: PoolSettings
    type: object
  PriorSettings:
    additionalProperties: false
    description: Primiceri's (2005) prior, which scales least-squares estimates from the training sample.
    properties:
      k_theta:
        default: 4.0
        description: Prior variance of the first coefficients, as a multiple of their least-squares variance.
        exclusiveMinimum: 0
        type: number
      k_lambda:
        default: 4.0
        description: The same for the first contemporaneous relations.
        exclusiveMinimum: 0
        type: number
      k_h:
        default: 1.0
        description: Prior variance of the first log variances.
        exclusiveMinimum: 0
        type: number
      k_q:
        default: 0.005
        description: How fast the coefficients drift, as a share of their least-squares standard errors a period.
        exclusiveMinimum: 0
        type: number
      k_s:
        default: 0.1
        description: How fast the contemporaneous relations drift.
        exclusiveMinimum: 0
        type: number
      k_w:
        default: 0.01
        description: How fast the log variances drift.
        exclusiveMinimum: 0
        type: number
      nu_q:
        anyOf:
        - exclusiveMinimum: 0
          type: integer
        - type: 'null'
        default: null
        description: 'Degrees of freedom of Q''s prior: at least the number of coefficients. Null: `training_periods`.'
      extra_freedom:
        default: 1
        description: 'Degrees of freedom added to the priors of Q and W, with their scales unchanged. 1 is the convention
          of R''s bvarsv, which counts T steps in T dates, and is closer to the published series. 0: the textbook''s.'
        minimum: 0
        type: integer
    title: PriorSettings
    type: object
  Priors:
    additionalProperties: false
    description: The parameters' priors. They are independent, except that the output gap must be stationary.
    properties:
      a1:
        $ref: '#/$defs/Normal'
        default:
          mean: 1.2
          sd: 0.4
        description: The effect of last quarter's output gap on this quarter's.
      a1_plus_a2:
        $ref: '#/$defs/Normal'
        default:
          mean: 0.88
          sd: 0.08
        description: The persistence of the output gap.
      minus_a3:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.07
          log_sd: 0.4
        description: The slope of the IS curve, without its minus sign.
      b1:
        $ref: '#/$defs/Normal'
        default:
          mean: 0.55
          sd: 0.25
        description: The weight of last quarter's inflation in the Phillips curve.
      b3:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.1
          log_sd: 0.6
        description: The slope of the Phillips curve.
      c:
        $ref: '#/$defs/Normal'
        default:
          mean: 1.0
          sd: 0.15
        description: The coefficient of trend growth in r*.
      sigma1:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.45
          log_sd: 0.6
        description: The size of shocks to the output gap.
      sigma2:
        $ref: '#/$defs/LogNormal'
        default:
          median: 1.0
          log_sd: 1.0
        description: The size of shocks to inflation.
      sigma4:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.5
          log_sd: 0.6
        description: The size of shocks to the level of potential output.
      sigma_g:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.15
          log_sd: 0.4
        description: The size of a quarter's change in trend growth, at an annual rate.
      sigma_z:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.15
          log_sd: 0.4
        description: The size of a quarter's change in z.
      phi:
        $ref: '#/$defs/Normal'
        default:
          mean: -0.07
          sd: 0.05
        description: The coefficient on the COVID indicator.
      kappa_minus_1:
        $ref: '#/$defs/LogNormal'
        default:
          median: 2.0
          log_sd: 1.0
        description: By how much each window's κ exceeds 1.
      rho:
        $ref: '#/$defs/LogitNormal'
        default:
          median: 0.9
          logit_sd: 0.5
        description: 'If `anchored`: the persistence of the real rate''s distance from r*.'
      sigma5:
        $ref: '#/$defs/LogNormal'
        default:
          median: 1.0
          log_sd: 1.0
        description: 'If `anchored`: the size of shocks to that distance, relative to the real rate''s changes at
          the time.'
    title: Priors
    type: object
  RealTime:
    additionalProperties: false
    description: 'The `real_time` target: re-estimation with the sample ending at each quarter.'
    properties:
      models:
        default:
        - lw_replication
        - lw
        description: Models of the LW family. The first that can run on the vintage is used.
        items:
          type: string
        type: array
      start:
        default: 2005Q1
        description: The first sample end.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      batches:
        default: 8
        description: Jobs that share the quarters.
        maximum: 256
        minimum: 1
        type: integer
      in_report:
        default: true
        description: Make it for the report too, not only when asked for by name.
        type: boolean
    title: RealTime
    type: object
  ReplaySettings:
    additionalProperties: false
    description: 'The `bluebook_replay` target: each Greenbook''s r*, from what the staff then knew.'
    properties:
      start:
        default: '2004-12-01'
        description: The Greenbooks from this day on are replayed.
        format: date
        type: string
      changes:
        default:
        - since: '2007-10-01'
          source: October 2007 Bluebook, note 4
          current_quarter: last_month
          bond_yield: null
          also_pooled: null
        - since: '2009-04-01'
          source: April 2009 Bluebook, note 9
          current_quarter: null
          bond_yield: BBB
          also_pooled: null
        - since: '2009-06-01'
          source: June 2009 Bluebook, page 30
          current_quarter: null
          bond_yield: null
          also_pooled:
          - EDO
        - since: '2009-12-01'
          source: December 2009 Bluebook, page 27
          current_quarter: never
          bond_yield: null
          also_pooled: null
        description: The changes in the staff's method, in order of date. docs/methods/bluebook.md lists the defaults.
        items:
          $ref: '#/$defs/Change'
        type: array
      coefficients:
        default: estimated
        description: Estimate the small models again for each Greenbook, or take the memo's coefficients.
        enum:
        - estimated
        - printed
        type: string
      fiscal_target:
        anyOf:
        - enum:
          - rebased
          - memo
          type: string
        - items:
            maxItems: 2
            minItems: 2
            prefixItems:
            - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
              type: string
            - type: number
            type: array
          type: array
        default:
        - - 1980Q4
          - -3.0
        - - 1981Q1
          - -3.5
        - - 1992Q4
          - -3.5
        - - 1997Q1
          - 0.0
        - - 2000Q4
          - 0.0
        - - 2001Q1
          - -2.7
        description: As for the small model. The default is `rebased`, without its steps after 2004.
      measure_gap_error:
        default: false
        description: Take the error in the current gap from the revisions up to each Greenbook, not the memo's 1.3.
        type: boolean
      draws:
        default: 1000
        description: Monte Carlo draws of the coefficients, for each Greenbook.
        maximum: 20000
        minimum: 100
        type: integer
      exhibits:
        default: []
        description: The days of the meetings, or of their Greenbooks, to make an exhibit for.
        items:
          format: date
          type: string
        type: array
    title: ReplaySettings
    type: object
  ReviewSettings:
    additionalProperties: false
    description: When a run is held. Null switches a check off. The brief notes that, and any looser threshold.
    properties:
      strict:
        default: false
        description: End a held run with status 3.
        type: boolean
      late:
        anyOf:
        - exclusiveMinimum: 0
          type: integer
        - type: 'null'
        default: 5
        description: Hold if the vintage's date is this many months or more after a headline model's last period.
      gdp_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.75
        description: The most that a past quarter's change in GDP may differ from the baseline's, in percent.
      price_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.45
        description: The same for a past month's or quarter's change in prices.
      rate_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.1
        description: The same for a past policy rate, in points.
      unemployment_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.35
        description: The same for a past unemployment rate, in points.
      gdp_surprise:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 1.75
        description: The largest forecast error for a new quarter's GDP, in standard deviations.
      price_surprise:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 2.5
        description: The same for inflation.
      gdp_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 1.15
        description: 'Where no headline model forecasts GDP: the most that a new quarter''s change may differ from
          the median of the twelve before, in percent.'
      price_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.5
        description: The most that a new month's change in prices may differ from the median of the twelve before.
      rate_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.97
        description: The most that the policy rate may move in a new month, in points.
      unemployment_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.55
        description: The same for the unemployment rate.
      gdp_spike:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 2.0
        description: The most that GDP may leave its path for one quarter and come straight back, in percent.
      price_spike:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.75
        description: The same for a month's prices.
      rate_spike:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.25
        description: The same for a month's policy rate, in points.
      unemployment_spike:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.45
        description: The same for a month's unemployment rate, in points.
      restated:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.25
        description: The most that one-sided r* for the previous edition's last quarter may move, in points.
      publisher:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.5
        description: 'With no previous edition: the largest gap from the published r* or u*, by the comparison''s
          measure.'
      moved:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.3
        description: Warn if the latest r* is further than this from the previous edition's, in points.
      potential_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.25
        description: Warn if potential GDP growth differs by more than this from the quarter before, in percent.
      ustar_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.1
        description: Warn if a rule's noncyclical rate of unemployment moves by more than this in a quarter, in
          points.
      gap_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 1.0
        description: Warn if a rule's gap for a recent quarter differs from the previous edition's by more than
          this.
      measure_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.5
        description: Warn if an outside measure, or a series behind it, moves by more than this between two values.
      measure_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.5
        description: Warn if a recent value of an estimated outside measure is revised by more than this, in points.
      measure_distance:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 2.5
        description: Warn if an outside measure is further than this from the headline range, in points.
    title: ReviewSettings
    type: object
  Rule:
    additionalProperties: false
    description: i = smoothing × last quarter's rate + (1 − smoothing) × (r* + π + weights × (π − target, gap)).
    properties:
      title:
        default: ''
        description: 'Its name on the brief. Empty: its key.'
        type: string
      gap_weight:
        description: The response to one point of the gap.
        maximum: 5
        minimum: 0
        type: number
      inflation_weight:
        default: 0.5
        description: The response of the real rate to one point of inflation over the target.
        maximum: 5
        minimum: 0
        type: number
      smoothing:
        default: 0
        description: The weight on last quarter's actual rate.
        exclusiveMaximum: 1
        minimum: 0
        type: number
      gap:
        default: output
        description: Output over potential in percent, or 2 × (u* − u).
        enum:
        - output
        - unemployment
        type: string
      gap_model:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The model whose output gap or u* is taken. Null: CBO''s.'
    title: Rule
    type: object
  SamplerSettings:
    additionalProperties: false
    description: The Gibbs sampler.
    properties:
      chains:
        default: 8
        description: Independent chains. Each is one job.
        maximum: 1024
        minimum: 1
        type: integer
      burn_in:
        default: 300
        description: Sweeps that each chain discards first.
        maximum: 1000000
        minimum: 0
        type: integer
      draws:
        default: 100000
        description: 'Draws after the burn-in, over all chains: a multiple of `chains`, and at least 20 a chain.'
        exclusiveMinimum: 0
        maximum: 10000000
        type: integer
      draws_per_sweep:
        anyOf:
        - enum:
          - 1
          - 2
          - 4
          type: integer
        - type: 'null'
        default: null
        description: 'Above 1, they come in antithetic pairs. Null: 4, or 2 with `stable_only`, but 1 with under
          four `interweaving_moves` or under 200 draws a chain.'
      target_mcse:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: null
        description: 'Draw until the Monte Carlo error of r* is at most this many points, at the last date and as
          a root mean square over dates, however many `draws` that takes. Null: make `draws`.'
      max_draws:
        default: 500000
        description: 'With `target_mcse`: stop at this many draws, and warn.'
        exclusiveMinimum: 0
        maximum: 10000000
        type: integer
      interweaving_moves:
        default: 5
        description: 'Extra moves of Q a sweep, with half as many of W and one of S. They speed mixing and keep
          the posterior. 0: the plain Gibbs sampler.'
        maximum: 100
        minimum: 0
        type: integer
      mixture:
        default: kim_shephard_chib
        description: 'The normal mixture that stands for log χ²: seven components, or Omori et al.''s ten.'
        enum:
        - kim_shephard_chib
        - omori
        type: string
      offset:
        default: 0.001
        description: Added to squared shocks before taking logarithms. The default suits data in percent.
        minimum: 0
        type: number
    title: SamplerSettings
    type: object
  Scenario:
    additionalProperties: false
    description: One entry under `scenarios:`. A variable is a number for every quarter, or a list with one for
      each.
    properties:
      gdp_growth:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: 'Growth of real GDP on the quarter before, in percent at an annual rate: 400 Δln.'
      inflation:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: Inflation of each model's own price index, likewise.
      policy_rate:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: 'The policy rate as quoted, in percent: the quarter''s mean.'
      unemployment:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: 'The unemployment rate, for the VARs that have it. Null: their own forecast.'
      oil_inflation:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: 'Inflation of oil prices, for LW. Null: that of `inflation`.'
      import_inflation:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: 'Inflation of other import prices, for LW. Null: that of `inflation`.'
      quarters:
        anyOf:
        - maximum: 80
          minimum: 1
          type: integer
        - type: 'null'
        default: null
        description: 'How many quarters. Null: as many as the lists have, or else eight.'
      start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'The first quarter. Null: the one after the data. An earlier one takes the place of the data.'
      file:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'In place of the keys above: a table of quarters, with a column for each variable.'
      sheet:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The file's sheet, where several contain a scenario.
      encoding:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The encoding of a text file, such as cp1252. Null: it is detected.'
      models:
        default: []
        description: 'The models that follow it, all of one economy. Empty: all that can, of the US if the run has
          any.'
        items:
          type: string
        type: array
    title: Scenario
    type: object
  SimpleSettings:
    additionalProperties: false
    description: The single equation for the output gap.
    properties:
      title:
        default: ''
        description: 'The model''s name in the report and figures. Empty: its key in the config.'
        type: string
      allow_unidentified:
        default: false
        description: Give an r* that the data do not identify, with a warning, instead of an error.
        type: boolean
      gap:
        default: cbo
        description: 'The output gap: CBO''s, the Board staff''s as of `greenbook_date`, or that of `gap_model`.'
        enum:
        - cbo
        - greenbook
        - model
        type: string
      greenbook_date:
        default: '2004-12-08'
        description: 'With `gap: greenbook`, the Greenbook''s publication date. CBO''s gap serves before its history
          starts.'
        format: date
        type: string
      as_known:
        default: false
        description: 'With `gap: greenbook`, also take prices as then published, and the potential growth that it
          implies. A vintage without the real-time workbooks gives today''s, with a warning.'
        type: boolean
      gap_model:
        default: lw
        description: 'With `gap: model`, the LW-family model whose two-sided gap is used.'
        type: string
      coefficients:
        default: estimated
        description: Estimate the coefficients, or take those printed in the memo.
        enum:
        - estimated
        - printed
        type: string
      sample_start:
        default: 1966Q1
        description: First quarter of the regressions and of r*.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      estimate_through:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: 2019Q4
        description: 'Last quarter of the regressions. Null: the gap''s last. Printed coefficients keep the memo''s
          sample.'
      omit_pandemic:
        default: false
        description: Leave 2020 and 2021 out of the regressions, as a dummy for each quarter would.
        type: boolean
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'Last quarter of r*. Null: the quarter after the data end.'
      draws:
        default: 4000
        description: Monte Carlo draws of the coefficients and future shocks.
        maximum: 1000000
        minimum: 100
        type: integer
      uncertainty_start:
        default: 1980Q1
        description: Standard errors are averaged over the quarters from this one on.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      mean_gap_error:
        default: 1.1
        description: Standard deviation of the error in the gap's sample mean, in percent.
        maximum: 20
        minimum: 0
        type: number
      current_gap_error:
        default: 1.3
        description: Standard deviation of the further, independent error in the current gap.
        maximum: 20
        minimum: 0
        type: number
      measure_gap_error:
        default: false
        description: Take that further error from the revisions to the Greenbooks' gaps instead.
        type: boolean
      medium_run_gap_error:
        default: 1.1
        description: The error in the mean gap that applies to medium-run r*. The memo's Table 4 implies 1.0.
        maximum: 20
        minimum: 0
        type: number
      family:
        const: bluebook_simple
        default: bluebook_simple
        description: The model family.
        type: string
      extends:
        type: string
        description: The model to start from.
    title: SimpleSettings
    type: object
  SmallSettings:
    additionalProperties: false
    description: The five-equation model.
    properties:
      title:
        default: ''
        description: 'The model''s name in the report and figures. Empty: its key in the config.'
        type: string
      allow_unidentified:
        default: false
        description: Give an r* that the data do not identify, with a warning, instead of an error.
        type: boolean
      gap:
        default: cbo
        description: 'The output gap: CBO''s, the Board staff''s as of `greenbook_date`, or that of `gap_model`.'
        enum:
        - cbo
        - greenbook
        - model
        type: string
      greenbook_date:
        default: '2004-12-08'
        description: 'With `gap: greenbook`, the Greenbook''s publication date. CBO''s gap serves before its history
          starts.'
        format: date
        type: string
      as_known:
        default: false
        description: 'With `gap: greenbook`, also take prices as then published, and the potential growth that it
          implies. A vintage without the real-time workbooks gives today''s, with a warning.'
        type: boolean
      gap_model:
        default: lw
        description: 'With `gap: model`, the LW-family model whose two-sided gap is used.'
        type: string
      coefficients:
        default: estimated
        description: Estimate the coefficients, or take those printed in the memo.
        enum:
        - estimated
        - printed
        type: string
      sample_start:
        default: 1966Q1
        description: First quarter of the regressions and of r*.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      estimate_through:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: 2019Q4
        description: 'Last quarter of the regressions. Null: the gap''s last. Printed coefficients keep the memo''s
          sample.'
      omit_pandemic:
        default: false
        description: Leave 2020 and 2021 out of the regressions, as a dummy for each quarter would.
        type: boolean
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'Last quarter of r*. Null: the quarter after the data end.'
      draws:
        default: 4000
        description: Monte Carlo draws of the coefficients and future shocks.
        maximum: 1000000
        minimum: 100
        type: integer
      uncertainty_start:
        default: 1980Q1
        description: Standard errors are averaged over the quarters from this one on.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      mean_gap_error:
        default: 1.1
        description: Standard deviation of the error in the gap's sample mean, in percent.
        maximum: 20
        minimum: 0
        type: number
      current_gap_error:
        default: 1.3
        description: Standard deviation of the further, independent error in the current gap.
        maximum: 20
        minimum: 0
        type: number
      measure_gap_error:
        default: false
        description: Take that further error from the revisions to the Greenbooks' gaps instead.
        type: boolean
      medium_run_gap_error:
        default: 1.1
        description: The error in the mean gap that applies to medium-run r*. The memo's Table 4 implies 1.0.
        maximum: 20
        minimum: 0
        type: number
      family:
        const: bluebook_small
        default: bluebook_small
        description: The model family.
        type: string
      potential_growth:
        default: cbo
        description: Whose estimate of potential growth to use.
        enum:
        - cbo
        - frbus
        type: string
      fiscal_target:
        anyOf:
        - enum:
          - rebased
          - memo
          type: string
        - items:
            maxItems: 2
            minItems: 2
            prefixItems:
            - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
              type: string
            - type: number
            type: array
          type: array
        default: rebased
        description: 'Target for the surplus, in percent of potential GDP: the memo''s path, the same rebased to
          today''s data, or a list of [quarter, level], joined by straight lines and flat beyond its ends.'
      extends:
        type: string
        description: The model to start from.
    title: SmallSettings
    type: object
  TrackRecordSettings:
    additionalProperties: false
    description: 'The `track_record` target: the headline models, with their samples ending in earlier years.'
    properties:
      first_year:
        default: 1995
        description: The first sample ends in this year's fourth quarter.
        maximum: 2199
        minimum: 1900
        type: integer
      last_year:
        anyOf:
        - maximum: 2199
          minimum: 1900
          type: integer
        - type: 'null'
        default: null
        description: 'No sample ends after this year. Null: the last year that five years of data follow.'
      chains:
        default: 2
        description: The most chains of a VAR.
        maximum: 1024
        minimum: 1
        type: integer
      draws_per_chain:
        default: 1000
        description: The most draws in each of those chains. Today's estimate gets four times as many.
        maximum: 100000
        minimum: 20
        type: integer
    title: TrackRecordSettings
    type: object
  TvpVarSettings:
    additionalProperties: false
    description: A VAR with drifting coefficients and volatilities, whose distant forecasts are the natural rates.
    properties:
      title:
        default: ''
        description: 'The model''s name in the report and figures. Empty: its key in the config.'
        type: string
      family:
        const: tvp_var
        default: tvp_var
        description: The model family.
        type: string
      note:
        default: ''
        description: A remark that the report prints with the estimates.
        type: string
      frequency:
        default: monthly
        description: The frequency of the data.
        enum:
        - monthly
        - quarterly
        type: string
      variables:
        default:
        - inflation
        - unemployment
        - real_rate
        description: The VAR's variables, in order. The workflow builds inflation, unemployment, real_rate, interest_rate
          and gdp_growth; a prepared table may contain any. With unemployment there is a u* too.
        items:
          type: string
        maxItems: 20
        minItems: 1
        type: array
      rate:
        default: real_rate
        description: The variable whose forecast is r*.
        type: string
      differenced:
        default: []
        description: Variables that enter the VAR as changes. Their forecasts are summed back to levels.
        items:
          type: string
        type: array
      price_index:
        default: PCEPILFE
        description: FRED id of the price index behind inflation.
        pattern: ^[A-Za-z0-9_]+$
        type: string
      growth:
        default: log
        description: 'How inflation and GDP growth are annualised, with f periods a year: 100 f ln(Pₜ/Pₜ₋₁), or
          100((Pₜ/Pₜ₋₁)^f − 1).'
        enum:
        - log
        - compound
        type: string
      forms:
        additionalProperties:
          enum:
          - level
          - log
          - log10
          - 100log
          - previous_100
          - per_year
          - per_quarter
          - per_month
          - fraction
          - fraction_per_quarter
          - fraction_per_month
          - basis_points
          - on_the_year
          - fraction_on_the_year
          - year_before_100
          type: string
        default: {}
        description: 'How your columns are given, as in `{price_index: 100log}`. See docs/guides/one-table.md.'
        type: object
      expectation_periods:
        default: 12
        description: Expected inflation is the mean of inflation over this many periods.
        maximum: 1200
        minimum: 1
        type: integer
      expectation_lag:
        default: 1
        description: 'How many periods ago that mean ends: 0 includes the current period.'
        maximum: 1200
        minimum: 0
        type: integer
      sample_start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\d-(0[1-9]|1[0-2])$
          type: string
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: 1961-01
        description: 'The first period used, lags and training sample included. Null: the first with complete data.'
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\d-(0[1-9]|1[0-2])$
          type: string
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: 'The last period used. Null: the latest.'
      lags:
        default: 6
        description: Lags in the VAR.
        maximum: 60
        minimum: 1
        type: integer
      training_periods:
        default: 60
        description: Periods, after the first lags, that set the prior and get no estimate.
        maximum: 2400
        minimum: 3
        type: integer
      horizon:
        default: 60
        description: How many periods ahead the natural rates are read off.
        maximum: 1200
        minimum: 1
        type: integer
      stable_only:
        default: false
        description: Keep only the draws whose VAR is stable at every date. `sampler.draws` counts the others too.
        type: boolean
      allow_unidentified:
        default: false
        description: Give a warning, and not an error, when the data look to be in other units or do not identify
          r*.
        type: boolean
      band:
        default: 0.68
        description: The probability inside the bands, and inside the intervals of imputed values.
        exclusiveMaximum: 1
        exclusiveMinimum: 0
        type: number
      path_draws:
        default: 0
        description: Keep this many joint draws of the whole path of r*, such as 1000. See docs/reference/python-api.md.
        maximum: 10000
        minimum: 0
        type: integer
      prior:
        $ref: '#/$defs/PriorSettings'
        default:
          k_theta: 4.0
          k_lambda: 4.0
          k_h: 1.0
          k_q: 0.005
          k_s: 0.1
          k_w: 0.01
          nu_q: null
          extra_freedom: 1
        description: The prior.
      sampler:
        $ref: '#/$defs/SamplerSettings'
        default:
          chains: 8
          burn_in: 300
          draws: 100000
          draws_per_sweep: null
          target_mcse: null
          max_draws: 500000
          interweaving_moves: 5
          mixture: kim_shephard_chib
          offset: 0.001
        description: The Gibbs sampler.
      imputation:
        $ref: '#/$defs/ImputationSettings'
        default:
          fill_end: true
          max_consecutive: 4
          max_total: 12
          burn_in: 400
          draws: 800
        description: How missing releases are filled.
      checks:
        $ref: '#/$defs/CheckSettings'
        default:
          max_rhat: 1.05
          max_mcse: 0.05
          max_trace_q: 0.05
          min_unemployment_w: 0.01
        description: When to warn about the chains.
      extends:
        type: string
        description: The model to start from.
    title: TvpVarSettings
    type: object
additionalProperties: false
description: The settings of a run.
properties:
  vintage:
    default: sample
    description: 'The data: `sample`, `today`, a date such as 2026-06-30, or a folder.'
    minLength: 1
    type: string
  previous:
    anyOf:
    - minLength: 1
      type: string
    - type: 'null'
    default: latest
    description: 'The vintage to explain changes from, or the folder of one of its editions. `latest`: for a dated
      vintage, the last earlier one with an edition. Null or `none`: none.'
  draft:
    default: false
    description: Mark every product as a draft, and keep no edition. `--quick` sets it, and the sample is always
      one.
    type: boolean
  seed:
    default: 2003
    description: Every random draw descends from this and the job's identity.
    minimum: 0
    type: integer
  models:
    description: 'The models, by name. `extends: other` starts an entry from another''s settings; null removes one.'
    minProperties: 1
    patternProperties:
      ^[a-z][a-z0-9_]{0,30}$:
        anyOf:
        - $ref: '#/$defs/Lw'
        - $ref: '#/$defs/BayesSettings'
        - $ref: '#/$defs/TvpVarSettings'
        - $ref: '#/$defs/SimpleSettings'
        - $ref: '#/$defs/SmallSettings'
        - $ref: '#/$defs/FrbusSettings'
        - $ref: '#/$defs/GreenbookSettings'
        - $ref: '#/$defs/PoolSettings'
        - type: 'null'
    type: object
    additionalProperties: false
  on_request:
    default:
    - hlw_anchored
    description: Models that a whole run leaves out. They run when they are named, as in `rstar run hlw_anchored`.
    items:
      pattern: ^[a-z][a-z0-9_]{0,30}$
      type: string
    type: array
  headline:
    $ref: '#/$defs/HeadlineSettings'
    default:
      models:
      - lw
      - hlw
      - kansas_city
      - lubik_matthes
      inflation_target: 2.0
    description: The brief, and the report's first screen.
  brief:
    $ref: '#/$defs/BriefSettings'
    default:
      bank: ''
      logo: null
      colours:
        primary: '#0072B2'
        secondary: '#4073AA'
      commentary: ''
    description: Your institution's name, logo, colours and commentary. None of it enters the estimates.
  comparisons:
    description: Checks against published series, by model. Null removes one.
    patternProperties:
      ^[a-z][a-z0-9_]{0,30}$:
        anyOf:
        - $ref: '#/$defs/Comparison'
        - type: 'null'
    type: object
    additionalProperties: false
  policy:
    $ref: '#/$defs/PolicySettings'
    default:
      rules: {}
      outside: {}
    description: What the brief shows beside r*. None of it enters the estimates.
  scenarios:
    additionalProperties:
      $ref: '#/$defs/Scenario'
    description: Paths on which to condition the models, by name. Null removes one. See docs/methods/scenarios.md.
    type: object
  grids:
    description: Models to estimate with every combination of some settings, by name. Null removes one.
    patternProperties:
      ^[a-z][a-z0-9_]{0,30}$:
        anyOf:
        - $ref: '#/$defs/GridSettings'
        - type: 'null'
    type: object
    additionalProperties: false
  track_record:
    $ref: '#/$defs/TrackRecordSettings'
    default:
      first_year: 1995
      last_year: null
      chains: 2
      draws_per_chain: 1000
    description: 'The `track_record` target: the headline models, with their samples ending in earlier years.'
  economies:
    $ref: '#/$defs/Economies'
    default:
      columns: {}
      forms: {}
      seasonally_adjust: null
      sheet: null
      tables: null
      models:
      - hlw_anchored
      by: null
      leave_out: []
      each: {}
    description: Several economies in one run. See docs/guides/your-economy.md.
  review:
    $ref: '#/$defs/ReviewSettings'
    default:
      strict: false
      late: 5
      gdp_revision: 0.75
      price_revision: 0.45
      rate_revision: 0.1
      unemployment_revision: 0.35
      gdp_surprise: 1.75
      price_surprise: 2.5
      gdp_step: 1.15
      price_step: 0.5
      rate_step: 0.97
      unemployment_step: 0.55
      gdp_spike: 2.0
      price_spike: 0.75
      rate_spike: 0.25
      unemployment_spike: 0.45
      restated: 0.25
      publisher: 0.5
      moved: 0.3
      potential_step: 0.25
      ustar_step: 0.1
      gap_revision: 1.0
      measure_step: 0.5
      measure_revision: 0.5
      measure_distance: 2.5
    description: When a run is held. Null switches a check off. The brief notes that, and any looser threshold.
  real_time:
    $ref: '#/$defs/RealTime'
    default:
      models:
      - lw_replication
      - lw
      start: 2005Q1
      batches: 8
      in_report: true
    description: 'The `real_time` target: re-estimation with the sample ending at each quarter.'
  bluebook_replay:
    $ref: '#/$defs/ReplaySettings'
    default:
      start: '2004-12-01'
      changes:
      - also_pooled: null
        bond_yield: null
        current_quarter: last_month
        since: '2007-10-01'
        source: October 2007 Bluebook, note 4
      - also_pooled: null
        bond_yield: BBB
        current_quarter: null
        since: '2009-04-01'
        source: April 2009 Bluebook, note 9
      - also_pooled:
        - EDO
        bond_yield: null
        current_quarter: null
        since: '2009-06-01'
        source: June 2009 Bluebook, page 30
      - also_pooled: null
        bond_yield: null
        current_quarter: never
        since: '2009-12-01'
        source: December 2009 Bluebook, page 27
      coefficients: estimated
      fiscal_target:
      - - 1980Q4
        - -3.0
      - - 1981Q1
        - -3.5
      - - 1992Q4
        - -3.5
      - - 1997Q1
        - 0.0
      - - 2000Q4
        - 0.0
      - - 2001Q1
        - -2.7
      measure_gap_error: false
      draws: 1000
      exhibits: []
    description: 'The `bluebook_replay` target: each Greenbook''s r*, from what the staff then knew.'
  download:
    $ref: '#/$defs/DownloadSettings'
    default:
      addresses:
        alfred: https://alfred.stlouisfed.org/graph
        bea: https://apps.bea.gov/national/Release/TXT
        board: https://www.federalreserve.gov/econres/notes/feds-notes
        cbo: https://raw.githubusercontent.com/US-CBO/automatic-stabilizers/main/outputs
        frbus: https://www.federalreserve.gov/econres/files
        fred: https://fred.stlouisfed.org/graph
        fred_api: https://api.stlouisfed.org/fred
        kansas_city_fed: https://kcresearch-share.kansascityfed.org/kc-mbnr
        nyfed: https://www.newyorkfed.org/medialibrary/media/research/economists/williams/data
        oxcgrt: https://raw.githubusercontent.com/OxCGRT/covid-policy-dataset/e7f66ee39654293b5c068efd2f195bd591dc27f6/data
        philadelphia_fed: https://www.philadelphiafed.org/-/media/frbp/assets/surveys-and-data/greenbook-data
        philadelphia_real_time: https://www.philadelphiafed.org/-/media/FRBP/Assets/Surveys-And-Data/real-time-data/data-files/xlsx
        richmond_fed: https://www.richmondfed.org/-/media/RichmondFedOrg/research/economists/bios/data
      skip: []
      later_data: true
      timeout_seconds: 20.0
      attempts: 5
      backoff_seconds: 2.0
    description: Where and how patiently a dated vintage is fetched. A finished vintage does not depend on these.
title: Config
type: object
