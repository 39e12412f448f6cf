# The manual. `make docs` builds it in site/, where it opens from disk and needs no network.
site_name: rstar
site_description: Estimates of the natural rate of interest, with the Federal Reserve's models
copyright: These are rstar's estimates, and not a Federal Reserve publication.

theme:
  name: material
  # The theme would fetch its fonts from Google.
  font: false
  icon:
    logo: material/chart-line
  palette:
    primary: indigo
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - search.highlight
    - toc.follow
extra_css: [assets/manual.css]
extra:
  # tools/mkdocs_hooks.py writes this script. Unless its name contains "iframe-worker", the offline plugin
  # adds another from the internet.
  polyfills: [assets/instead-of-iframe-worker.js]

plugins: [search, offline]
hooks: [tools/mkdocs_hooks.py]

markdown_extensions:
  - pymdownx.arithmatex:
      generic: true
      inline_syntax: [dollar]
      block_syntax: [dollar]
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      # These are the anchors that GitHub gives the headings, so one link works in both places.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

# In strict mode, each of these warnings fails the build.
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Home: index.md
  - Tutorial: tutorial.md
  - Guides:
      - The quarterly refresh: guides/refresh.md
      - A held run: guides/held-run.md
      - What if?: guides/what-if.md
      - Scheduling a refresh: guides/scheduling.md
      - Your own economy: guides/your-economy.md
      - An estimate from one table: guides/one-table.md
      - Many economies: guides/many-economies.md
      - Robustness checks: guides/robustness.md
      - Using rstar from Python: guides/python.md
      - Running on a cluster: guides/cluster.md
  - Methods:
      - Overview: methods/index.md
      - Laubach-Williams and HLW: methods/lw.md
      - HLW with priors: methods/hlw-bayes.md
      - The time-varying VARs: methods/tvp-var.md
      - The Bluebook models: methods/bluebook.md
      - Departures from the sources: methods/departures.md
      - Inputs: methods/inputs.md
      - The headline: methods/headline.md
      - The policy stance: methods/policy.md
      - Scenarios: methods/scenarios.md
      - The review: methods/review.md
      - The track record: methods/track-record.md
      - Validation: methods/validation.md
      - Performance: methods/performance.md
  - Reference:
      - Commands: reference/commands.md
      - Settings: reference/settings.md
      - The brief and the report: reference/products.md
      - Result files: reference/results.md
      - Finding codes: reference/findings.md
      - Python API: reference/python-api.md
      - Data sources: reference/data-sources.md
      - Tables: reference/tables.md
      - Glossary: reference/glossary.md
  - Upgrading: upgrading.md
  - Architecture: architecture.md
