# `make generate` writes this file from src/rstar/settings.
$schema: https://json-schema.org/draft/2020-12/schema
$defs:
  Addresses:
    additionalProperties: false
    description: Base addresses. A mirror must keep the publisher's paths below its base.
    properties:
      fred_api:
        default: https://api.stlouisfed.org/fred
        description: FRED's API, which is used when the environment variable FRED_API_KEY is set.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      fred:
        default: https://fred.stlouisfed.org/graph
        description: FRED's CSV files, which need no key.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      alfred:
        default: https://alfred.stlouisfed.org/graph
        description: ALFRED's CSV files, which need no key and give the data as of a past date.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      bea:
        default: https://apps.bea.gov/national/Release/TXT
        description: The flat files of the Bureau of Economic Analysis.
        pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
        type: string
      oxcgrt:
        default: https://raw.githubusercontent.com/OxCGRT/covid-policy-dataset/e7f66ee39654293b5c068efd2f195bd591dc27f6/data
        description: The final release of the Oxford COVID-19 Government Response Tracker (OxCGRT), at a fixed commit.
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
        description: The Philadelphia Fed's real-time data sets. If you give a mirror for `philadelphia_fed`, that
          mirror becomes the default here too.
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
        description: The data of the Board's FEDS Notes. If you give a mirror for `frbus`, that mirror becomes the
          default here too.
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
        description: The number of chains. Each has its own starting point, and they run one after another.
        maximum: 64
        minimum: 2
        type: integer
      burn_in:
        default: 50
        description: The number of draws that each chain discards at its start, while the sampler tunes itself.
        maximum: 100000
        minimum: 20
        type: integer
      draws:
        default: 800
        description: The number of draws that are kept, over all chains. It must be a multiple of `chains`, and
          give each chain at least 20.
        exclusiveMinimum: 0
        maximum: 40000
        type: integer
      stretch:
        default: 1
        description: If the chains fail the convergence tests under `checks`, they continue, up to this many times
          `draws`.
        maximum: 20
        minimum: 1
        type: integer
      target_acceptance:
        default: 0.8
        description: The acceptance rate that the step size is tuned to. A higher rate is slower, but gives fewer
          divergent draws.
        maximum: 0.99
        minimum: 0.5
        type: number
    title: BayesSampler
    type: object
  BayesSettings:
    additionalProperties: false
    description: Holston-Laubach-Williams with priors. This estimator is rstar's own, and not the New York Fed's.
    properties:
      title:
        default: ''
        description: The model's name in the report and the figures. If empty, its key in the config is used.
        type: string
      family:
        const: hlw_bayes
        default: hlw_bayes
        description: The model family.
        type: string
      anchored:
        default: false
        description: Whether to add an equation in which the real rate returns to r*, as the model `hlw_anchored`
          does.
        type: boolean
      inputs:
        $ref: '#/$defs/LwInputs'
        default:
          economy: US
          real_gdp: GDPC1
          price_index: PCEPILFE
          policy_rate: FEDFUNDS
          early_history: false
          seasonally_adjust: false
          end: null
          source: series
          import_prices: true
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
        description: The first quarter that is estimated. If null, it is the first that the data allow. In the workflow,
          and for US data, that default is no earlier than 1961Q1.
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter that is estimated. If null, it is the last quarter with complete data.
      kappa_windows:
        anyOf:
        - items:
            $ref: '#/$defs/KappaWindow'
          type: array
        - type: 'null'
        default: null
        description: The periods in which shocks are larger, each with a `name`, a `start` and an `end`. If null,
          they are chosen as for the family `lw`.
      band:
        default: 0.68
        description: The posterior probability inside the bands.
        exclusiveMaximum: 1
        exclusiveMinimum: 0
        type: number
      path_draws:
        default: 0
        description: The number of joint draws of the whole path of r* to keep, such as 1000. See docs/guides/python.md.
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
        description: The prior of the states before the first quarter. The priors of potential output and of g are
          centred on the trend of GDP.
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
        description: A second fit with wider priors, which shows how much r* depends on the priors. It uses half
          as many chains, but at least two.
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
        description: A PNG or JPEG file, which is printed at the top right. Its path is relative to the working
          folder.
      colours:
        $ref: '#/$defs/Colours'
        default:
          primary: '#0072B2'
          secondary: '#4073AA'
        description: The brief's colours. Write each in quotes, as in `"#003366"`. The models keep their own colours.
      commentary:
        default: ''
        description: One paragraph of plain text, of up to 800 characters, printed under the conclusion.
        maxLength: 800
        type: string
    title: BriefSettings
    type: object
  Change:
    additionalProperties: false
    description: A change in the staff's method. It applies until a later change sets the same key.
    properties:
      since:
        description: The change applies to the Greenbooks from this day on.
        format: date
        type: string
      source:
        description: The document that describes the change.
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
        description: 'When the staff''s estimates for the Greenbook''s own quarter count as data: never, only in
          a Greenbook of the quarter''s last month, or always. If null, this does not change.'
      bond_yield:
        anyOf:
        - pattern: ^[A-Z0-9][A-Z0-9_]{0,59}$
          type: string
        - type: 'null'
        default: null
        description: The corporate bond yield in the small model, as the name of a series in the vintage's fred/
          folder. If the vintage lacks it, BAA is used, with a note. If null, this does not change.
      also_pooled:
        anyOf:
        - items:
            type: string
          type: array
        - type: 'null'
        default: null
        description: Models that are not public, but that the staff included in the printed short-run bands. Those
          bands are then not compared with ours. If null, this does not change.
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
        description: Warn if the Monte Carlo error of the medians, as a root mean square over dates, exceeds this
          many points.
        exclusiveMinimum: 0
        type: number
      last_years:
        anyOf:
        - maximum: 200
          minimum: 1
          type: integer
        - type: 'null'
        default: null
        description: Apply those two checks only to this many years at the end of the sample. If only earlier dates
          fail them, that is a note. If null, they apply to all dates.
      max_trace_q:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.05
        description: A chain counts as stuck if its median trace of Q exceeds this. The right value depends on the
          model. Null switches the check off.
      min_unemployment_w:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.01
        description: A chain counts as stuck if its median W for unemployment is below this. The check applies only
          if unemployment makes a jump like that of 2020, or if another chain's W is ten times as high. Null switches
          it off.
    title: CheckSettings
    type: object
  Colours:
    additionalProperties: false
    description: The brief's colours. Write each in quotes, as in `"#003366"`. The models keep their own colours.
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
    description: How a model is compared with the series that a Reserve Bank publishes.
    properties:
      source:
        description: The published file to compare with. If the vintage lacks it, there is no comparison.
        enum:
        - nyfed_lw
        - nyfed_hlw
        - kansas_city
        - richmond
        type: string
      measure:
        default: largest
        description: 'Which gap is compared with the tolerance: the largest gap, or the root mean square gap over
          all dates.'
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
        description: For each column of the estimates, the largest gap that counts as a match, in percentage points.
          A column that is set to null is not compared.
        minProperties: 1
        type: object
    title: Comparison
    type: object
  CovidIndicator:
    additionalProperties: false
    description: 'The COVID supply indicator. It is zero before the pandemic, then equals the stringency index,
      and then

      falls to zero in a straight line.'
    properties:
      source:
        default: oxcgrt
        description: '`oxcgrt` builds the indicator from OxCGRT''s stringency index. `nyfed` copies the New York
          Fed''s column, which comes from an earlier release of that index. With `none`, the model has no COVID
          indicator.'
        enum:
        - oxcgrt
        - nyfed
        - none
        type: string
      optional:
        default: false
        description: Whether the model can run without that file. It is then read only if the data go beyond 2019,
          and in that case its absence is a finding.
        type: boolean
      country:
        anyOf:
        - pattern: ^[A-Z]{3}$
          type: string
        - type: 'null'
        default: null
        description: OxCGRT's three-letter code for the country. If null, it follows from `economy`.
      start:
        default: 2020Q1
        description: The first quarter in which the indicator equals the index.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      end:
        default: 2022Q4
        description: The last quarter in which the indicator equals the index.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      zero_from:
        default: 2024Q4
        description: The quarter in which the indicator has fallen back to zero.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
    title: CovidIndicator
    type: object
  DownloadSettings:
    additionalProperties: false
    description: 'How a dated vintage is downloaded. A vintage that is already complete does not depend on these

      settings.'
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
      mirrors:
        description: 'For the series that have a `url`: by host, such as `sdmx.oecd.org`, a base address to ask
          instead.'
        patternProperties:
          ^[a-z0-9_.-]+$:
            pattern: ^https?://[^\s/@?#]+(/[^\s?#]*)?$
            type: string
        type: object
      skip:
        default: []
        description: The names of sources that are not to be downloaded. The vintage then counts as complete without
          them.
        items:
          type: string
        type: array
      later_data:
        default: true
        description: Some publishers offer only their current file. If true, a vintage for a past date takes that
          file, with a warning.
        type: boolean
      timeout_seconds:
        default: 20
        description: How many seconds a server may send nothing before the request times out. After three timeouts,
          rstar gives up. A whole reply may take 30 times this long.
        exclusiveMinimum: 0
        maximum: 3600
        type: number
      attempts:
        default: 5
        description: How many times a request is tried if it stalls, breaks off or finds the server busy.
        maximum: 20
        minimum: 1
        type: integer
      backoff_seconds:
        default: 2
        description: How many seconds to wait after the first failed attempt. The wait doubles after each further
          failure, up to two minutes.
        maximum: 120
        minimum: 0
        type: number
    title: DownloadSettings
    type: object
  Economies:
    additionalProperties: false
    description: 'The `economies` target, which estimates several economies in one run. See

      docs/guides/many-economies.md.'
    properties:
      columns:
        additionalProperties:
          anyOf:
          - type: string
          - type: 'null'
        description: 'The heading of the column to use for each role, as with `--column`. An example is `{price_index:
          Core CPI}`.'
        type: object
      forms:
        additionalProperties:
          anyOf:
          - type: string
          - type: 'null'
        description: 'The units of each role''s column, as with `--form`. An example is `{real_gdp: 100log}`.'
        type: object
      seasonally_adjust:
        anyOf:
        - type: boolean
        - type: 'null'
        default: null
        description: Whether to seasonally adjust prices, and also GDP if it has a seasonal pattern.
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
        description: The encoding of text files, such as cp1252. If null, it is detected.
      tables:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'Where the data are: a folder of tables, a workbook with a sheet for each economy, or a long
          table with a country column.'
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
        description: The heading of a long table's country column. If null, the column is detected.
      leave_out:
        default: []
        description: Economies that are not estimated, such as a table's regional totals.
        items:
          type: string
        type: array
      each:
        additionalProperties:
          $ref: '#/$defs/OneEconomy'
        description: The choices that apply to one economy only, by the economy's name.
        type: object
    title: Economies
    type: object
  EconomyInputs:
    additionalProperties: false
    description: The economy that a model is fitted to, and where its series are.
    properties:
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
      unemployment:
        anyOf:
        - oneOf:
          - pattern: ^[A-Za-z0-9_]+$
            type: string
          - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: The unemployment rate, for a VAR that has it. If null, only the United States has one.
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
        description: 'How your own series are given, as in `{price_index: 100log}`. See docs/reference/tables.md.'
        type: object
      early_history:
        default: false
        description: Whether to take the quarters before GDP, prices or the policy rate start from the New York
          Fed's input sheet.
        type: boolean
      continue_sheet:
        default: false
        description: Take the New York Fed's sheet as far as it goes, and only newer quarters from those three series.
        type: boolean
      seasonally_adjust:
        default: false
        description: Whether to seasonally adjust prices, and also GDP if it has a seasonal pattern.
        type: boolean
      end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter of the input table. If null, every complete quarter is kept.
    title: EconomyInputs
    type: object
  EconomySettings:
    additionalProperties: false
    description: 'The economy that a run is about, and its data. See docs/guides/your-economy.md.


      Every model takes these series, unless it names an economy of its own under `inputs`.'
    properties:
      code:
        default: US
        description: The country's ISO code, such as SWE, or EA for the euro area.
        type: string
      name:
        default: ''
        description: The name as it should stand in a sentence, such as `the Netherlands`. If empty, it follows
          from the code.
        maxLength: 60
        type: string
      inflation_target:
        anyOf:
        - maximum: 20
          minimum: 0
          type: number
        - type: 'null'
        default: null
        description: The central bank's target, in percent a year. If null, `headline.inflation_target` is used.
      real_gdp:
        default: GDPC1
        description: 'Real GDP: a FRED id, or a `file` or a `url` with its `column`.'
        oneOf:
        - pattern: ^[A-Za-z0-9_]+$
          type: string
        - $ref: '#/$defs/OwnSeries'
      price_index:
        default: PCEPILFE
        description: The monthly or quarterly price index, given in the same way.
        oneOf:
        - pattern: ^[A-Za-z0-9_]+$
          type: string
        - $ref: '#/$defs/OwnSeries'
      policy_rate:
        default: FEDFUNDS
        description: The policy rate as it is quoted, in percent, given in the same way.
        oneOf:
        - pattern: ^[A-Za-z0-9_]+$
          type: string
        - $ref: '#/$defs/OwnSeries'
      unemployment:
        anyOf:
        - oneOf:
          - pattern: ^[A-Za-z0-9_]+$
            type: string
          - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: The monthly unemployment rate, seasonally adjusted, which the Kansas City model needs. If null,
          only the United States has one.
      expected_inflation:
        anyOf:
        - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: Your own series of expected inflation, for the LW and HLW models. If null, it is derived from
          inflation.
      covid_indicator:
        anyOf:
        - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: Your own COVID indicator. It takes the place of `covid.source`.
      stringency:
        anyOf:
        - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: Your own stringency index, from which the COVID indicator is built.
      covid:
        $ref: '#/$defs/CovidIndicator'
        default:
          source: oxcgrt
          country: null
          start: 2020Q1
          end: 2022Q4
          zero_from: 2024Q4
        description: The COVID supply indicator. It is zero before the pandemic, then equals the stringency index,
          and then falls to zero in a straight line.
      seasonally_adjust:
        default: false
        description: Whether to seasonally adjust prices, and also GDP if it has a seasonal pattern.
        type: boolean
      early_history:
        default: false
        description: Whether to take the quarters before your series start from the New York Fed's input sheet,
          which exists for the United States, Canada and the euro area.
        type: boolean
      continue_sheet:
        default: false
        description: Whether to take that sheet as far as it goes, and only newer quarters from your series.
        type: boolean
      end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter of data that the models use. If null, they use every complete quarter.
      further_models:
        default: []
        description: Published models that a whole run estimates besides its usual ones, such as `hlw`.
        items:
          type: string
        type: array
    title: EconomySettings
    type: object
  FrbusSettings:
    additionalProperties: false
    description: The Board's large model, FRB/US, with VAR expectations.
    properties:
      title:
        default: ''
        description: The model's name in the report and the figures. If empty, its key in the config is used.
        type: string
      allow_unidentified:
        default: false
        description: If true, an r* that the data do not identify is reported with a warning. If false, it is an
          error.
        type: boolean
      family:
        const: frbus
        default: frbus
        description: The model family.
        type: string
      sample_start:
        default: 1980Q1
        description: The first quarter of r*.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter of r*. If null, it is the quarter after the database's history ends. For later
          quarters, only the tracking variant is computed.
      gap_variable:
        default: xgap2
        description: 'The output gap that r* closes: that of GDP (`xgap2`) or that of business output (`xgap`).'
        enum:
        - xgap2
        - xgap
        type: string
      residuals_start:
        default: 1985Q1
        description: The first quarter of the period over which the residuals are averaged and resampled.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      residuals_end:
        default: 2019Q4
        description: The last quarter of the period over which the residuals are averaged and resampled.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      drift_quarters:
        default: 20
        description: The number of quarters in the trailing mean of the residuals that the drift variant uses. With
          fewer than about 12, the estimates swing wildly.
        maximum: 80
        minimum: 1
        type: integer
      draws:
        default: 3000
        description: The number of simulations with future shocks. They are spread evenly over the dates.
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
    description: The short-run r* that is consistent with a staff forecast.
    properties:
      title:
        default: ''
        description: The model's name in the report and the figures. If empty, its key in the config is used.
        type: string
      allow_unidentified:
        default: false
        description: If true, an r* that the data do not identify is reported with a warning. If false, it is an
          error.
        type: boolean
      family:
        const: greenbook
        default: greenbook
        description: The model family.
        type: string
      frbus_model:
        default: frbus
        description: The FRB/US model that supplies the response of the output gap to the real rate.
        type: string
      response_quarter:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: 2004Q4
        description: The quarter whose FRB/US response is used for every Greenbook. If null, each Greenbook uses
          the response of its own quarter.
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter whose Greenbooks are used. If null, all are used.
      extend_forecasts:
        default: false
        description: If true, each Greenbook's forecast of the output gap is continued to twelve quarters at the
          pace of its last year, and r* closes the whole gap. If false, a shorter forecast closes only part of the
          gap.
        type: boolean
      baseline:
        anyOf:
        - minLength: 1
          type: string
        - type: 'null'
        default: null
        description: The path of your own forecast. It is a CSV, xlsx or parquet table with the columns `date`,
          `output_gap` and `real_rate`.
      baseline_start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The first quarter of your own forecast. If null, it is the first quarter that has a real rate.
      extends:
        type: string
        description: The model to start from.
    title: GreenbookSettings
    type: object
  HeadlineSettings:
    additionalProperties: false
    description: What the brief and the first screen of the report show.
    properties:
      models:
        default:
        - lw
        - hlw
        - kansas_city
        - lubik_matthes
        description: The headline models, whose range and median the brief quotes. A model that is not in the config
          is skipped.
        items:
          type: string
        minItems: 1
        type: array
      inflation_target:
        default: 2.0
        description: The inflation target, in percent a year. It is added to r* to give the neutral nominal rate.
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
        description: If true, the sample runs to the last period in which any series has a value, and the others
          are imputed. If false, it stops at the last period in which all have one.
        type: boolean
      max_consecutive:
        default: 4
        description: The largest number of consecutive periods in which a value may be missing.
        minimum: 0
        type: integer
      max_total:
        default: 12
        description: The largest number of periods in the whole sample in which a value may be missing.
        minimum: 0
        type: integer
      burn_in:
        default: 400
        description: To impute a gap, a short chain is run on the data before it. This is the number of sweeps that
          the chain discards.
        maximum: 1000000
        minimum: 0
        type: integer
      draws:
        default: 800
        description: The number of draws of that short chain. Together, they are used to simulate the gap at least
          20,000 times.
        maximum: 100000
        minimum: 20
        type: integer
    title: ImputationSettings
    type: object
  InitialPrior:
    additionalProperties: false
    description: 'The prior of the states before the first quarter. The priors of potential output and of g are
      centred

      on the trend of GDP.'
    properties:
      ystar_sd:
        default: 2.0
        description: The prior standard deviation of potential output, in percent.
        minimum: 0
        type: number
      g_sd:
        default: 1.0
        description: The prior standard deviation of trend growth, at an annual rate.
        minimum: 0
        type: number
      z_mean:
        anyOf:
        - type: number
        - type: 'null'
        default: null
        description: The prior mean of z. If null, it is the mean real rate of the first ten years less initial
          trend growth.
      z_sd:
        default: 2.0
        description: The prior standard deviation of z. With `anchored`, the default is 5.
        minimum: 0
        type: number
    title: InitialPrior
    type: object
  InitialState:
    additionalProperties: false
    description: 'The state vector before the first quarter. It contains potential output and its lags, then g,
      then

      z.'
    properties:
      mean:
        anyOf:
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: The mean of this stage's initial state vector. If null, it is taken from the trend of GDP.
      covariance:
        anyOf:
        - items:
            items:
              type: number
            type: array
          type: array
        - type: 'null'
        default: null
        description: The covariance matrix of this stage's initial state vector, row by row. If null, it is found
          by the New York Fed's procedure.
    title: InitialState
    type: object
  KappaWindow:
    additionalProperties: false
    description: A period in which the shocks of both equations are scaled by one estimated factor, κ.
    properties:
      name:
        description: The name of this window's κ, such as `kappa_2020`.
        pattern: ^kappa_\w+$
        type: string
      start:
        description: The first quarter of the window.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      end:
        description: The last quarter of the window.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      initial:
        default: 1.0
        description: The starting value of κ in the maximisation.
        exclusiveMinimum: 0
        type: number
      lower:
        default: 1.0
        description: The lower bound on κ.
        exclusiveMinimum: 0
        type: number
      upper:
        anyOf:
        - type: number
        - type: 'null'
        default: null
        description: The upper bound on κ. If null, there is none.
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
        description: The standard deviation of the parameter's logarithm.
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
        description: The standard deviation of the parameter's logit.
        exclusiveMinimum: 0
        type: number
    title: LogitNormal
    type: object
  LooserPriors:
    additionalProperties: false
    description: 'A second fit with wider priors, which shows how much r* depends on the priors. It uses half as
      many

      chains, but at least two.'
    properties:
      priors:
        default:
        - minus_a3
        - b3
        - c
        - sigma_g
        - sigma_z
        description: The priors to widen. If the list is empty, there is no second fit.
        items:
          type: string
        type: array
      factor:
        default: 2.0
        description: The factor by which the `sd`, `log_sd` or `logit_sd` of those priors is multiplied.
        exclusiveMinimum: 1
        maximum: 10
        type: number
    title: LooserPriors
    type: object
  Lw:
    additionalProperties: false
    description: 'The Laubach-Williams (LW) and Holston-Laubach-Williams (HLW) models, estimated by maximum

      likelihood.'
    properties:
      title:
        default: ''
        description: The model's name in the report and the figures. If empty, its key in the config is used.
        type: string
      family:
        const: lw
        default: lw
        description: The model family.
        type: string
      specification:
        default: lw2023
        description: The version of the model. `lw2023` and `hlw2023` have the COVID terms. `lw2003` and `hlw2017`
          are the models as first published, without them.
        enum:
        - lw2023
        - lw2003
        - hlw2023
        - hlw2017
        type: string
      inputs:
        $ref: '#/$defs/LwInputs'
        default:
          economy: US
          real_gdp: GDPC1
          price_index: PCEPILFE
          policy_rate: FEDFUNDS
          early_history: false
          seasonally_adjust: false
          end: null
          source: series
          import_prices: true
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
        description: The first quarter that is estimated. If null, it is the first that the data allow. In the workflow,
          and for US data, that default is no earlier than 1961Q1.
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter that is estimated. If null, it is the last quarter with complete data.
      a3_max:
        anyOf:
        - exclusiveMaximum: 0
          type: number
        - type: 'null'
        default: -0.0025
        description: The upper bound on the slope of the IS curve. If null, there is none.
      b3_min:
        anyOf:
        - type: number
        - type: 'null'
        default: 0.025
        description: The lower bound on the slope of the Phillips curve. If null, there is none.
      phi:
        anyOf:
        - type: number
        - type: 'null'
        default: null
        description: A fixed value for the coefficient on the COVID indicator. If null, the coefficient is estimated.
      c:
        anyOf:
        - type: number
        - type: 'null'
        default: null
        description: A fixed value for the coefficient of trend growth in r*. If null, the coefficient is estimated,
          except in `hlw2017`, where it is 1.
      kappa_windows:
        anyOf:
        - items:
            $ref: '#/$defs/KappaWindow'
          type: array
        - type: 'null'
        default: null
        description: The periods in which shocks are larger. A window outside the sample is dropped. If null, the
          windows are those on the parameter sheet of the New York Fed's workbook. Without that sheet, they are
          2020Q2 to 2020Q4, 2021, 2022 and, for the euro area, 2023.
      lambda_g:
        anyOf:
        - minimum: 0
          type: number
        - type: 'null'
        default: null
        description: A fixed value for the signal-to-noise ratio λg, with which stage 1 is skipped. If null, the
          median-unbiased estimate is used.
      lambda_z:
        anyOf:
        - minimum: 0
          type: number
        - type: 'null'
        default: null
        description: A fixed value for the signal-to-noise ratio λz, with which stage 2 is skipped. If null, the
          median-unbiased estimate is used.
      buncic_correction:
        default: false
        description: Whether to estimate λz as Buncic proposes, from the stage 3 model without z, in place of the
          official stage 2.
        type: boolean
      rival_b3_starts:
        anyOf:
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: Additional starting values of b3 in stage 1. The fit with the highest likelihood is kept. If
          null, 0.2 is tried, except in `hlw2017`.
      allow_unidentified:
        default: false
        description: If true, an r* that the data do not identify is reported with a warning. If false, it is an
          error.
        type: boolean
      initial_stage1:
        $ref: '#/$defs/InitialState'
        default:
          mean: null
          covariance: null
        description: The state vector before the first quarter. It contains potential output and its lags, then
          g, then z.
      initial_stage2:
        $ref: '#/$defs/InitialState'
        default:
          mean: null
          covariance: null
        description: The state vector before the first quarter. It contains potential output and its lags, then
          g, then z.
      initial_stage3:
        $ref: '#/$defs/InitialState'
        default:
          mean: null
          covariance: null
        description: The state vector before the first quarter. It contains potential output and its lags, then
          g, then z.
      max_iterations:
        default: 5000
        description: The largest number of evaluations of the likelihood in one maximisation.
        maximum: 10000000
        minimum: 1
        type: integer
      draws:
        default: 5000
        description: The number of Monte Carlo draws for the standard errors of the states. With 0, no standard
          errors are computed.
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
        description: A seed with which those draws are taken from the random number generator of the R language.
          The official programs use 50. If null, the draws come from the run's `seed`.
      path_draws:
        default: 0
        description: The number of joint draws of the whole path of r* to keep, such as 1000. See docs/guides/python.md.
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
      unemployment:
        anyOf:
        - oneOf:
          - pattern: ^[A-Za-z0-9_]+$
            type: string
          - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: The unemployment rate, for a VAR that has it. If null, only the United States has one.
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
        description: 'How your own series are given, as in `{price_index: 100log}`. See docs/reference/tables.md.'
        type: object
      early_history:
        default: false
        description: Whether to take the quarters before GDP, prices or the policy rate start from the New York
          Fed's input sheet.
        type: boolean
      continue_sheet:
        default: false
        description: Take the New York Fed's sheet as far as it goes, and only newer quarters from those three series.
        type: boolean
      seasonally_adjust:
        default: false
        description: Whether to seasonally adjust prices, and also GDP if it has a seasonal pattern.
        type: boolean
      end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter of the input table. If null, every complete quarter is kept.
      source:
        default: series
        description: Where the input table comes from. `series` builds it from raw series, and `workbook` takes
          the New York Fed's input sheet. `workbook_or_series` takes the sheet if the vintage has it, and otherwise
          builds the table.
        enum:
        - series
        - workbook
        - workbook_or_series
        type: string
      expected_inflation:
        anyOf:
        - $ref: '#/$defs/OwnSeries'
        - type: 'null'
        default: null
        description: Your own series of expected inflation, in a file. If null, it is derived from inflation.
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
      import_prices:
        default: true
        description: Set this to false if you have no prices of oil and other imports. LW then drops those two terms,
          with a note.
        type: boolean
      own_start:
        default: false
        description: Whether the sample starts as early as the series allow, even before 1961Q1.
        type: boolean
      covid:
        $ref: '#/$defs/CovidIndicator'
        default:
          source: oxcgrt
          country: null
          start: 2020Q1
          end: 2022Q4
          zero_from: 2024Q4
        description: The COVID supply indicator. It is zero before the pandemic, then equals the stringency index,
          and then falls to zero in a straight line.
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
        description: The standard deviation of this normal prior.
        exclusiveMinimum: 0
        type: number
    title: Normal
    type: object
  OneEconomy:
    additionalProperties: false
    description: 'The choices for one economy. A null under `columns` or `forms` undoes a choice that was made for
      all

      economies.'
    properties:
      columns:
        additionalProperties:
          anyOf:
          - type: string
          - type: 'null'
        description: 'The heading of the column to use for each role, as with `--column`. An example is `{price_index:
          Core CPI}`.'
        type: object
      forms:
        additionalProperties:
          anyOf:
          - type: string
          - type: 'null'
        description: 'The units of each role''s column, as with `--form`. An example is `{real_gdp: 100log}`.'
        type: object
      seasonally_adjust:
        anyOf:
        - type: boolean
        - type: 'null'
        default: null
        description: Whether to seasonally adjust prices, and also GDP if it has a seasonal pattern.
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
        description: The encoding of text files, such as cp1252. If null, it is detected.
      models:
        additionalProperties:
          additionalProperties: true
          type: object
        description: Changes to the models' settings for this economy alone, by model.
        type: object
    title: OneEconomy
    type: object
  OwnMeasure:
    additionalProperties: false
    description: 'Your own table of an outside measure. It has dates, a value in percent a year, and optionally
      a

      band.'
    properties:
      file:
        description: The path of the table, relative to the working folder.
        minLength: 1
        type: string
      title:
        default: ''
        description: The measure's name on the brief. If empty, its key in the config is used.
        type: string
      sheet:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The sheet to read, if several sheets have the same columns.
      encoding:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The encoding of a text file, such as cp1252. If null, it is detected.
      under:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The heading in the row above the columns, if several blocks of columns have the same names.
      column:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The heading of the measure's column. If null, the column `value` is used, or else the only
          column.
      lower:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The heading of the band's lower end. If null, the column `lower` is used, if there is one.
      upper:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The heading of the band's upper end. If null, the column `upper` is used, if there is one.
      nominal:
        default: false
        description: Whether the measure is a nominal rate. If so, the inflation target is subtracted from it.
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
        description: The path of the series' file, inside the vintage's folder.
      fred:
        anyOf:
        - pattern: ^[A-Za-z0-9_]+$
          type: string
        - type: 'null'
        default: null
        description: The series' id on FRED.
      url:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The address of the series' file, which is downloaded into a dated vintage.
      member:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The name of the file inside a zip archive, if the archive contains several tables.
      column:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: 'The series'' heading or code, if the file has several series. As in `rstar estimate --column`,
          a country may come first: `"Sweden: CPI"`.'
      sheet:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The sheet of the workbook, if several sheets have such a series.
      encoding:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The encoding of a text file, such as cp1252. If null, it is detected.
      start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The first quarter that is taken from the series. If null, the whole series is taken.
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
        description: The series' units, as in `rstar estimate --form`, such as `log` or `per_quarter`. If you give
          a form, the file is read and checked just as that command does it. If null, GDP and prices must be levels,
          and a rate must be in percent a year.
      annual_yield:
        default: false
        description: Set this if the policy rate is an annual yield already, so that LW and HLW do not compound
          it.
        type: boolean
      date_column:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The heading of the dates, for a series that has a `form`. If null, the dates are detected.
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
        description: The policy rules, by name. Set one to null to remove it. See docs/methods/policy.md.
        type: object
      outside:
        additionalProperties:
          anyOf:
          - $ref: '#/$defs/OwnMeasure'
          - type: 'null'
        description: Other estimates of the neutral rate to show beside r*, such as a survey, by name. Each comes
          from a table of your own.
        type: object
    title: PolicySettings
    type: object
  PoolSettings:
    additionalProperties: false
    description: The Bluebook's range of estimates, in which several models are pooled with equal weights.
    properties:
      title:
        default: ''
        description: The model's name in the report and the figures. If empty, its key in the config is used.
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
        description: The models to pool, of the families `bluebook_simple`, `bluebook_small` and `frbus`. A model
          that cannot run on the vintage is left out.
        items:
          type: string
        minItems: 1
        type: array
      sample_start:
        default: 1980Q1
        description: The first quarter that is pooled.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      draws:
        default: 10000
        description: The number of normal draws for each model and date.
        maximum: 1000000
        minimum: 100
        type: integer
      frbus_variant:
        default: centred
        description: Which variant of the FRB/US estimate is pooled. The 2004 memo prefers `drift`.
        enum:
        - centred
        - drift
        - zero
        - tracking
        type: string
      frbus_coefficient_error:
        default: 0.73
        description: The part of FRB/US's standard error that comes from its coefficients. It cannot be computed
          from the public model, so the default is the memo's figure.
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
        description: The part of FRB/US's standard error that comes from future shocks. If null, it is simulated.
          The memo's figure is 1.66.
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
        description: The prior variance of the initial coefficients, as a multiple of their least-squares variance.
        exclusiveMinimum: 0
        type: number
      k_lambda:
        default: 4.0
        description: The prior variance of the initial contemporaneous relations, as a multiple of their least-squares
          variance.
        exclusiveMinimum: 0
        type: number
      k_h:
        default: 1.0
        description: The prior variance of the initial log variances.
        exclusiveMinimum: 0
        type: number
      k_q:
        default: 0.005
        description: 'How fast the coefficients drift under the prior: the size of one period''s change, as a share
          of their least-squares standard errors.'
        exclusiveMinimum: 0
        type: number
      k_s:
        default: 0.1
        description: How fast the contemporaneous relations drift under the prior.
        exclusiveMinimum: 0
        type: number
      k_w:
        default: 0.01
        description: How fast the log variances drift under the prior.
        exclusiveMinimum: 0
        type: number
      nu_q:
        anyOf:
        - exclusiveMinimum: 0
          type: integer
        - type: 'null'
        default: null
        description: The degrees of freedom of the prior of Q, the covariance of the coefficients' drift. It must
          be at least the number of coefficients. If null, it equals `training_periods`.
      extra_freedom:
        default: 1
        description: Degrees of freedom that are added to the priors of Q and W, without changing their scales.
          0 gives the textbook's prior. 1 follows the R package bvarsv, which counts T steps in T dates, and comes
          closer to the published series.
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
        description: The standard deviation of shocks to the output gap.
      sigma2:
        $ref: '#/$defs/LogNormal'
        default:
          median: 1.0
          log_sd: 1.0
        description: The standard deviation of shocks to inflation.
      sigma4:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.5
          log_sd: 0.6
        description: The standard deviation of shocks to the level of potential output.
      sigma_g:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.15
          log_sd: 0.4
        description: The standard deviation of a quarter's change in trend growth, at an annual rate.
      sigma_z:
        $ref: '#/$defs/LogNormal'
        default:
          median: 0.15
          log_sd: 0.4
        description: The standard deviation of a quarter's change in z.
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
        description: The amount by which κ, the scale factor of the shocks in each pandemic window, exceeds 1.
      rho:
        $ref: '#/$defs/LogitNormal'
        default:
          median: 0.9
          logit_sd: 0.5
        description: With `anchored`, the persistence of the gap between the real rate and r*.
      sigma5:
        $ref: '#/$defs/LogNormal'
        default:
          median: 1.0
          log_sd: 1.0
        description: With `anchored`, the size of shocks to the gap between the real rate and r*, relative to the
          size of the real rate's changes at the time.
    title: Priors
    type: object
  RealTime:
    additionalProperties: false
    description: The `real_time` target, which estimates a model again with the sample ending in each past quarter.
    properties:
      models:
        default:
        - lw_replication
        - lw
        description: The LW or HLW models to choose from. The first that can run on the vintage is used.
        items:
          type: string
        type: array
      start:
        default: 2005Q1
        description: The quarter in which the first sample ends.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      batches:
        default: 8
        description: The number of jobs among which the quarters are divided.
        maximum: 256
        minimum: 1
        type: integer
      in_report:
        default: true
        description: If true, a whole run computes this for the report. If false, it is computed only by `rstar
          run real_time`.
        type: boolean
    title: RealTime
    type: object
  ReplaySettings:
    additionalProperties: false
    description: 'The `bluebook_replay` target, which estimates r* for each Greenbook from the data that the staff
      had at

      the time.'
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
        description: Whether to estimate the two small models again for each Greenbook, or to take the coefficients
          printed in the 2004 memo.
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
        description: The target for the federal surplus, given as for the family `bluebook_small`. The default is
          the path `rebased`, without its steps after 2004.
      measure_gap_error:
        default: false
        description: If true, the error in the current output gap is measured from the revisions up to each Greenbook.
          If false, it is the memo's 1.3.
        type: boolean
      draws:
        default: 1000
        description: The number of Monte Carlo draws of the coefficients, for each Greenbook.
        maximum: 20000
        minimum: 100
        type: integer
      exhibits:
        default: []
        description: The meetings for which to draw the Bluebook's exhibit. Give the day of the meeting, or of its
          Greenbook.
        items:
          format: date
          type: string
        type: array
    title: ReplaySettings
    type: object
  ReviewSettings:
    additionalProperties: false
    description: 'The thresholds at which the review holds a run or warns. Null switches a check off. The brief
      notes any

      check that is switched off or loosened. The baseline is the previous edition or, without one, the New York

      Fed''s input sheet.'
    properties:
      strict:
        default: false
        description: If true, a held run ends with exit status 3, as with `--strict`.
        type: boolean
      late:
        anyOf:
        - exclusiveMinimum: 0
          type: integer
        - type: 'null'
        default: 5
        description: Hold the run if the vintage's date is this many months or more after a headline model's last
          period.
      gdp_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.75
        description: Hold the run if a past quarter's change in GDP differs from the baseline's by more than this,
          in percent.
      price_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.45
        description: Hold the run if a past month's or quarter's change in prices differs from the baseline's by
          more than this, in percent.
      rate_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.1
        description: Hold the run if a past policy rate differs from the baseline's by more than this many points.
      unemployment_revision:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.35
        description: Hold the run if a past unemployment rate differs from the baseline's by more than this many
          points.
      gdp_surprise:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 1.75
        description: Hold the run if a new quarter's GDP is more than this many standard deviations from the model's
          forecast.
      price_surprise:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 2.5
        description: Hold the run if a new quarter's inflation is more than this many standard deviations from the
          model's forecast.
      gdp_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 1.15
        description: Hold the run if a new quarter's change in GDP differs by more than this from the median of
          the twelve changes before, in percent. This applies only if no headline model forecasts GDP.
      price_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.5
        description: Hold the run if a new month's change in prices differs by more than this from the median of
          the twelve changes before, in percent.
      rate_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.97
        description: Hold the run if the policy rate moves by more than this many points in a new month.
      unemployment_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.55
        description: Hold the run if the unemployment rate moves by more than this many points in a new month.
      gdp_spike:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 2.0
        description: Hold the run if GDP jumps by more than this in one quarter and comes straight back, in percent.
      price_spike:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.75
        description: Hold the run if prices jump by more than this in one month and come straight back, in percent.
      rate_spike:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.25
        description: Hold the run if the policy rate jumps by more than this many points in one month and comes
          straight back.
      unemployment_spike:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.45
        description: Hold the run if the unemployment rate jumps by more than this many points in one month and
          comes straight back.
      restated:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.25
        description: Hold the run if one-sided r* for the previous edition's last quarter is revised by more than
          this many points.
      publisher:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.5
        description: If there is no previous edition, hold the run if r* or u* is more than this many points from
          the published series. The gap is measured as `comparisons.<name>.measure` says.
      moved:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.3
        description: Warn if the latest r* is more than this many points from the previous edition's.
      potential_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.25
        description: Warn if the growth of potential GDP differs by more than this from that of the quarter before,
          in percent.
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
        description: Warn if a policy rule's gap for a recent quarter differs from the previous edition's by more
          than this many points.
      measure_step:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: 0.5
        description: Warn if an outside measure, or a series behind it, moves by more than this many points from
          one value to the next.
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
  RobustnessGridSettings:
    additionalProperties: false
    description: 'A grid estimates one model with every combination of some settings. Each combination is called
      a cell.

      See docs/guides/robustness.md.'
    properties:
      extends:
        description: The model whose settings and random numbers every cell starts from.
        type: string
      vary:
        additionalProperties:
          items: {}
          type: array
        description: 'The settings to vary, each with a list of values, as in `{prior.k_q: [0.005, 0.01]}`. There
          may be at most 2,000 combinations.'
        type: object
    title: RobustnessGridSettings
    type: object
  Rule:
    additionalProperties: false
    description: 'A policy rule: i = smoothing × last quarter''s rate + (1 − smoothing) × (r* + π + inflation_weight
      × (π

      − target) + gap_weight × gap).'
    properties:
      title:
        default: ''
        description: The rule's name on the brief. If empty, its key in the config is used.
        type: string
      gap_weight:
        description: The response of the policy rate to one point of the gap.
        maximum: 5
        minimum: 0
        type: number
      inflation_weight:
        default: 0.5
        description: The response of the real rate to one point of inflation above the target.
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
        description: The gap in the rule. `output` is output relative to potential, in percent, and `unemployment`
          is 2 × (u* − u).
        enum:
        - output
        - unemployment
        type: string
      gap_model:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The model whose output gap or u* is used. If null, the CBO's is used.
    title: Rule
    type: object
  SamplerSettings:
    additionalProperties: false
    description: The Gibbs sampler.
    properties:
      chains:
        default: 8
        description: The number of independent chains. Each chain is one job.
        maximum: 1024
        minimum: 1
        type: integer
      burn_in:
        default: 300
        description: The number of sweeps (iterations of the sampler) that each chain discards at its start.
        maximum: 1000000
        minimum: 0
        type: integer
      draws:
        default: 100000
        description: The number of draws after the burn-in, over all chains. It must be a multiple of `chains`,
          and give each chain at least 20.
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
        description: The number of draws that one sweep gives. Two or four draws come in antithetic pairs. If null,
          it is 4, or 2 with `stable_only`. That default falls to 1 if there are fewer than four `interweaving_moves`
          or fewer than 200 draws a chain.
      target_mcse:
        anyOf:
        - exclusiveMinimum: 0
          type: number
        - type: 'null'
        default: null
        description: A target for the Monte Carlo error of r*, in points. The chains run until the error is this
          small, both at the last date and as a root mean square over dates. If null, they stop after `draws`.
      max_draws:
        default: 500000
        description: With `target_mcse`, the number of draws at which the sampler gives up, with a warning.
        exclusiveMinimum: 0
        maximum: 10000000
        type: integer
      interweaving_moves:
        default: 5
        description: The number of interweaving steps for Q in each sweep. W gets half as many, and S gets one.
          They make the chains mix faster, and leave the posterior unchanged. 0 gives the plain Gibbs sampler.
        maximum: 100
        minimum: 0
        type: integer
      mixture:
        default: kim_shephard_chib
        description: 'The mixture of normals that approximates the log χ² distribution: the seven components of
          Kim, Shephard and Chib, or the ten of Omori and others.'
        enum:
        - kim_shephard_chib
        - omori
        type: string
      offset:
        default: 0.001
        description: A constant that is added to the squared shocks before their logarithms are taken. The default
          suits data in percent.
        minimum: 0
        type: number
    title: SamplerSettings
    type: object
  Scenario:
    additionalProperties: false
    description: 'An assumed path of the economy. Give each variable as one number, which applies in every quarter,
      or as

      a list with a number for each quarter.'
    properties:
      gdp_growth:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: The growth of real GDP on the quarter before, in percent at an annual rate (400 Δln).
      inflation:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: The inflation of each model's own price index on the quarter before, in percent at an annual
          rate.
      policy_rate:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: The quarter's mean policy rate as it is quoted, in percent.
      unemployment:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: The unemployment rate, for the VARs that include it. If null, each VAR uses its own forecast.
      oil_inflation:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: The inflation of oil prices, for LW. If null, it equals `inflation`.
      import_inflation:
        anyOf:
        - type: number
        - items:
            type: number
          type: array
        - type: 'null'
        default: null
        description: The inflation of other import prices, for LW. If null, it equals `inflation`.
      quarters:
        anyOf:
        - maximum: 80
          minimum: 1
          type: integer
        - type: 'null'
        default: null
        description: The number of quarters. If null, it is the length of the lists, or eight if there is no list.
      start:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The first quarter. If null, it is the quarter after the data end. With an earlier start, the
          scenario replaces the data from that quarter on.
      file:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: A table to read the scenario from, in place of the keys above. It has a row for each quarter
          and a column for each variable.
      sheet:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The sheet to read, if several sheets of the file contain a scenario.
      encoding:
        anyOf:
        - type: string
        - type: 'null'
        default: null
        description: The encoding of a text file, such as cp1252. If null, it is detected.
      models:
        default: []
        description: The models to use, which must all be of one economy. If the list is empty, the models of the
          headline's economy are used. rstar's own estimators are then left out, unless they are in the headline.
        items:
          type: string
        type: array
    title: Scenario
    type: object
  SimpleSettings:
    additionalProperties: false
    description: The Bluebook's single equation for the output gap.
    properties:
      title:
        default: ''
        description: The model's name in the report and the figures. If empty, its key in the config is used.
        type: string
      allow_unidentified:
        default: false
        description: If true, an r* that the data do not identify is reported with a warning. If false, it is an
          error.
        type: boolean
      inputs:
        $ref: '#/$defs/EconomyInputs'
        default:
          economy: US
          real_gdp: GDPC1
          price_index: PCEPILFE
          policy_rate: FEDFUNDS
          early_history: false
          seasonally_adjust: false
          end: null
        description: The economy that a model is fitted to, and where its series are.
      gap:
        default: cbo
        description: 'The output gap to use: the CBO''s, the Board staff''s as of `greenbook_date`, or that of the
          model `gap_model`.'
        enum:
        - cbo
        - greenbook
        - model
        type: string
      greenbook_date:
        default: '2004-12-08'
        description: 'With `gap: greenbook`, the publication date of the Greenbook. The CBO''s gap is used for the
          quarters before that Greenbook''s history starts.'
        format: date
        type: string
      as_known:
        default: false
        description: 'With `gap: greenbook`, whether to use prices as they were published at the time, and the potential
          growth that the Greenbook implies. If the vintage lacks the real-time workbooks, today''s data are used,
          with a warning.'
        type: boolean
      gap_model:
        default: lw
        description: 'With `gap: model`, the LW or HLW model whose two-sided output gap is used.'
        type: string
      coefficients:
        default: estimated
        description: Whether to estimate the coefficients, or to take those printed in the 2004 memo.
        enum:
        - estimated
        - printed
        type: string
      sample_start:
        default: 1966Q1
        description: The first quarter of the regressions and of r*.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      estimate_through:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: 2019Q4
        description: 'The last quarter of the regressions. If null, they run to the last quarter of the output gap.
          With `coefficients: printed`, the memo''s own sample is used.'
      omit_pandemic:
        default: false
        description: Whether to leave 2020 and 2021 out of the regressions, as a dummy variable for each quarter
          would.
        type: boolean
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter of r*. If null, it is the quarter after the data end.
      draws:
        default: 4000
        description: The number of Monte Carlo draws of the coefficients and of future shocks.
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
        description: The standard deviation of the measurement error in the output gap's sample mean, in percent.
        maximum: 20
        minimum: 0
        type: number
      current_gap_error:
        default: 1.3
        description: The standard deviation of the additional, independent measurement error in the current output
          gap, in percent.
        maximum: 20
        minimum: 0
        type: number
      measure_gap_error:
        default: false
        description: If true, `current_gap_error` is replaced by the measured size of the revisions to the Greenbooks'
          output gaps.
        type: boolean
      medium_run_gap_error:
        default: 1.1
        description: The value of `mean_gap_error` that is used for medium-run r*. The memo's Table 4 implies 1.0.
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
    description: The Bluebook's small structural model, which has five equations.
    properties:
      title:
        default: ''
        description: The model's name in the report and the figures. If empty, its key in the config is used.
        type: string
      allow_unidentified:
        default: false
        description: If true, an r* that the data do not identify is reported with a warning. If false, it is an
          error.
        type: boolean
      inputs:
        $ref: '#/$defs/EconomyInputs'
        default:
          economy: US
          real_gdp: GDPC1
          price_index: PCEPILFE
          policy_rate: FEDFUNDS
          early_history: false
          seasonally_adjust: false
          end: null
        description: The economy that a model is fitted to, and where its series are.
      gap:
        default: cbo
        description: 'The output gap to use: the CBO''s, the Board staff''s as of `greenbook_date`, or that of the
          model `gap_model`.'
        enum:
        - cbo
        - greenbook
        - model
        type: string
      greenbook_date:
        default: '2004-12-08'
        description: 'With `gap: greenbook`, the publication date of the Greenbook. The CBO''s gap is used for the
          quarters before that Greenbook''s history starts.'
        format: date
        type: string
      as_known:
        default: false
        description: 'With `gap: greenbook`, whether to use prices as they were published at the time, and the potential
          growth that the Greenbook implies. If the vintage lacks the real-time workbooks, today''s data are used,
          with a warning.'
        type: boolean
      gap_model:
        default: lw
        description: 'With `gap: model`, the LW or HLW model whose two-sided output gap is used.'
        type: string
      coefficients:
        default: estimated
        description: Whether to estimate the coefficients, or to take those printed in the 2004 memo.
        enum:
        - estimated
        - printed
        type: string
      sample_start:
        default: 1966Q1
        description: The first quarter of the regressions and of r*.
        pattern: ^(1[89]|2[01])\d\dQ[1-4]$
        type: string
      estimate_through:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: 2019Q4
        description: 'The last quarter of the regressions. If null, they run to the last quarter of the output gap.
          With `coefficients: printed`, the memo''s own sample is used.'
      omit_pandemic:
        default: false
        description: Whether to leave 2020 and 2021 out of the regressions, as a dummy variable for each quarter
          would.
        type: boolean
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last quarter of r*. If null, it is the quarter after the data end.
      draws:
        default: 4000
        description: The number of Monte Carlo draws of the coefficients and of future shocks.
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
        description: The standard deviation of the measurement error in the output gap's sample mean, in percent.
        maximum: 20
        minimum: 0
        type: number
      current_gap_error:
        default: 1.3
        description: The standard deviation of the additional, independent measurement error in the current output
          gap, in percent.
        maximum: 20
        minimum: 0
        type: number
      measure_gap_error:
        default: false
        description: If true, `current_gap_error` is replaced by the measured size of the revisions to the Greenbooks'
          output gaps.
        type: boolean
      medium_run_gap_error:
        default: 1.1
        description: The value of `mean_gap_error` that is used for medium-run r*. The memo's Table 4 implies 1.0.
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
        description: 'Whose estimate of potential growth to use: the CBO''s, or that in the FRB/US database.'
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
        description: The target for the federal surplus, in percent of potential GDP. `memo` is the 2004 memo's
          path, and `rebased` is that path adjusted to today's data. You can also give a list of [quarter, level]
          points. They are joined by straight lines, and the path is flat beyond its ends.
      extends:
        type: string
        description: The model to start from.
    title: SmallSettings
    type: object
  TrackRecordSettings:
    additionalProperties: false
    description: 'The target `track_record` estimates the headline models with their samples ending in earlier years.

      See docs/methods/track-record.md.'
    properties:
      first_year:
        default: 1995
        description: The first sample ends in this year's fourth quarter, or as soon after it as there are ten years
          of data.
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
        description: No sample ends after this year. If null, it is the last year that is followed by five years
          of data.
      chains:
        default: 2
        description: The largest number of chains that a VAR runs for each sample.
        maximum: 1024
        minimum: 1
        type: integer
      draws_per_chain:
        default: 500
        description: The largest number of draws in each of those chains. For their bands, LW and HLW make at most
          `chains` times this many draws. Today's estimate may have four times as many.
        maximum: 100000
        minimum: 20
        type: integer
    title: TrackRecordSettings
    type: object
  TvpVarSettings:
    additionalProperties: false
    description: 'A vector autoregression (VAR) with drifting coefficients and volatilities. Its long-horizon forecasts

      are the natural rates.'
    properties:
      title:
        default: ''
        description: The model's name in the report and the figures. If empty, its key in the config is used.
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
        description: The VAR's variables, in order. The workflow can build `inflation`, `unemployment`, `real_rate`,
          `interest_rate` and `gdp_growth`, and a table that you prepare may contain any others. A VAR with `unemployment`
          also estimates u*.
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
        description: The variables that enter the VAR as changes. Their forecasts are cumulated back to levels.
        items:
          type: string
        type: array
      inputs:
        $ref: '#/$defs/EconomyInputs'
        default:
          economy: US
          real_gdp: GDPC1
          price_index: PCEPILFE
          policy_rate: FEDFUNDS
          early_history: false
          seasonally_adjust: false
          end: null
        description: The economy that a model is fitted to, and where its series are.
      price_index:
        default: PCEPILFE
        description: The FRED id of the price index from which inflation is computed.
        pattern: ^[A-Za-z0-9_]+$
        type: string
      growth:
        default: log
        description: How inflation and GDP growth are annualised. With f periods a year, `log` is 100 f ln(Pₜ/Pₜ₋₁),
          and `compound` is 100((Pₜ/Pₜ₋₁)^f − 1).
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
        description: 'The units of the columns of your own table, as in `{price_index: 100log}`. See docs/reference/tables.md.'
        type: object
      expectation_periods:
        default: 12
        description: Expected inflation is the mean of inflation over this many periods.
        maximum: 1200
        minimum: 1
        type: integer
      expectation_lag:
        default: 1
        description: The number of periods by which expected inflation is lagged. With 0, its mean includes the
          current period.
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
        description: The first period of data that is used, including the lags and the training sample. If null,
          it is the first period with complete data.
      sample_end:
        anyOf:
        - pattern: ^(1[89]|2[01])\d\d-(0[1-9]|1[0-2])$
          type: string
        - pattern: ^(1[89]|2[01])\d\dQ[1-4]$
          type: string
        - type: 'null'
        default: null
        description: The last period of data that is used. If null, it is the latest.
      lags:
        default: 6
        description: The number of lags in the VAR.
        maximum: 60
        minimum: 1
        type: integer
      training_periods:
        default: 60
        description: The length of the training sample, which follows the first lags. These periods set the prior,
          and get no estimate.
        maximum: 2400
        minimum: 3
        type: integer
      horizon:
        default: 60
        description: The forecast horizon that defines the natural rates, in periods.
        maximum: 1200
        minimum: 1
        type: integer
      stable_only:
        default: false
        description: Whether to keep only the draws whose VAR is stable at every date. `sampler.draws` also counts
          the draws that are dropped.
        type: boolean
      allow_unidentified:
        default: false
        description: If true, data that seem to be in the wrong units, or that do not identify r*, give a warning.
          If false, they are an error.
        type: boolean
      band:
        default: 0.68
        description: The probability inside the bands, and inside the intervals of imputed values.
        exclusiveMaximum: 1
        exclusiveMinimum: 0
        type: number
      path_draws:
        default: 0
        description: The number of joint draws of the whole path of r* to keep, such as 1000. See docs/guides/python.md.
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
    description: 'The data to use: `sample`, `today`, a date such as 2026-06-30, or a folder of source files.'
    minLength: 1
    type: string
  previous:
    anyOf:
    - minLength: 1
      type: string
    - type: 'null'
    default: latest
    description: The vintage to compare with, or the folder of one of its editions. With `latest`, a dated vintage
      is compared with the last earlier one that has an edition. With null or `none`, nothing is compared.
  draft:
    default: false
    description: Whether to mark every product as a draft and keep no edition. `--quick` sets this, and a run on
      the sample is always a draft.
    type: boolean
  seed:
    default: 2003
    description: The seed of all random draws. Each job derives its own random numbers from it.
    minimum: 0
    type: integer
  economy:
    $ref: '#/$defs/EconomySettings'
    default:
      code: US
      name: ''
      inflation_target: null
      real_gdp: GDPC1
      price_index: PCEPILFE
      policy_rate: FEDFUNDS
      unemployment: null
      covid:
        country: null
        end: 2022Q4
        source: oxcgrt
        start: 2020Q1
        zero_from: 2024Q4
      seasonally_adjust: false
      early_history: false
      continue_sheet: false
      end: null
      further_models: []
    description: The economy that a run is about, and its data. See docs/guides/your-economy.md. Every model takes
      these series, unless it names an economy of its own under `inputs`.
  models:
    description: 'The models, by name. An entry with `extends: lw` starts from the settings of the model `lw`. Set
      a model to null to remove it.'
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
      Outside the United States, the default is every published model that is in neither `headline.models` nor `economy.further_models`.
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
    description: What the brief and the first screen of the report show.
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
    description: The comparisons with published estimates, by model. Set one to null to remove it.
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
    description: Assumed paths of growth, inflation and the policy rate, by name. The run computes r* along each.
      Set one to null to remove it. See docs/methods/scenarios.md.
    type: object
  grids:
    description: The grids, by name. Set one to null to remove it.
    patternProperties:
      ^[a-z][a-z0-9_]{0,30}$:
        anyOf:
        - $ref: '#/$defs/RobustnessGridSettings'
        - type: 'null'
    type: object
    additionalProperties: false
  track_record:
    $ref: '#/$defs/TrackRecordSettings'
    default:
      first_year: 1995
      last_year: null
      chains: 2
      draws_per_chain: 500
    description: The target `track_record` estimates the headline models with their samples ending in earlier years.
      See docs/methods/track-record.md.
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
    description: The `economies` target, which estimates several economies in one run. See docs/guides/many-economies.md.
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
    description: The thresholds at which the review holds a run or warns. Null switches a check off. The brief notes
      any check that is switched off or loosened. The baseline is the previous edition or, without one, the New
      York Fed's input sheet.
  real_time:
    $ref: '#/$defs/RealTime'
    default:
      models:
      - lw_replication
      - lw
      start: 2005Q1
      batches: 8
      in_report: true
    description: The `real_time` target, which estimates a model again with the sample ending in each past quarter.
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
    description: The `bluebook_replay` target, which estimates r* for each Greenbook from the data that the staff
      had at the time.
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
      mirrors: {}
      skip: []
      later_data: true
      timeout_seconds: 20.0
      attempts: 5
      backoff_seconds: 2.0
    description: How a dated vintage is downloaded. A vintage that is already complete does not depend on these
      settings.
title: Config
type: object
