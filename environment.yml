# `make generate` writes this file from pyproject.toml and requirements.txt.
name: rstar
channels:
- conda-forge
dependencies:
- python>=3.11,<3.14
- pip
- pip:
  - arviz-stats==0.8.0
  - click==8.5.1
  - defusedxml==0.7.1
  - fredapi==0.5.2
  - jinja2==3.1.6
  - lazy-loader==0.6
  - llvmlite==0.50.0
  - matplotlib==3.11.2
  - mici==0.4.1
  - nlopt==2.11.0
  - numba==0.68.1
  - numpy==2.4.6
  - openpyxl==3.1.5
  - pandas==3.1.2
  - pillow==13.0.0
  - platformdirs==4.16.0
  - pyarrow==26.0.1
  - pydantic==2.14.4
  - pyyaml==6.0.5
  - requests==2.34.2
  - rich==15.0.0
  - scipy==1.17.1
  - snakemake==9.27.2
  - snakemake-executor-plugin-slurm==2.8.0
  - snakemake-interface-logger-plugins==2.1.0
  - statsmodels==0.15.0
  - tabulate==0.10.0
  - tenacity==9.2.1
  - threadpoolctl==3.8.0
  - urllib3==2.8.1
  - xlrd==2.0.2
  - --editable .
