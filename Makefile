# PYTHON must be 3.11 to 3.14.
PYTHON ?= python3
CORES ?= all
BIN := .venv/bin

# A run or a test starts many processes, and without stored bytecode each would compile its imports again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test setup setup-dev refresh lint docs benchmark test-thorough test-cluster test-crash test-install generate pins

run: setup ## The offline sample, with fewer draws
	$(BIN)/rstar run --quick --cores $(CORES)

refresh: setup ## Today's data, with the published settings
	$(BIN)/rstar run --vintage today --cores $(CORES)

# tests/conftest.py groups the tests that share a run, and puts the longest groups first.
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup --no-loadscope-reorder

test: setup-dev ## Every module and every rule
	$(PYTEST) -m "not thorough"

test-thorough: setup-dev ## The slow cases: whole runs, the earlier releases, long statistical checks and further variants
	$(PYTEST) -m thorough

setup: .venv/ready ## What a run needs

setup-dev: .venv/ready-dev ## And what the tests and linters need

# An environment works only with the Python that made it. VENV_PYTHON is empty if there is no environment, or
# if its Python has been removed or upgraded to another minor version.
PRINT_PYTHON := import os, sys; print(sys.version_info[:2], os.path.realpath(sys.base_prefix))
VENV_PYTHON := $(shell $(BIN)/python -c 'import os, site; os.stat(site.getsitepackages()[0]); $(PRINT_PYTHON)' 2>/dev/null)
ifneq ($(VENV_PYTHON),$(shell $(PYTHON) -c '$(PRINT_PYTHON)' 2>/dev/null))
CLEAR := --clear
# A working environment is kept, unless the user names another Python or it has to be updated anyway.
ifneq ($(and $(VENV_PYTHON),$(origin PYTHON)),file)
.PHONY: .venv/ready
endif
endif

.venv/ready: requirements.txt pyproject.toml
	@$(PYTHON) tools/check_python.py
	$(PYTHON) -m venv --without-pip $(CLEAR) .venv
	$(BIN)/python tools/install.py requirements.txt
	touch $@

.venv/ready-dev: requirements-dev.txt .venv/ready
	$(BIN)/python tools/install.py requirements-dev.txt
	touch $@

lint: setup-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	$(BIN)/mypy --explicit-package-bases --disable-error-code name-defined workflow/scripts
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/python tools/lint_workflow.py

docs: setup-dev ## The manual, in site/. A broken link, anchor or equation fails the build.
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --strict

benchmark: setup-dev
	for benchmark in lw.py hlw_bayes.py anchored.py economies.py economy.py grids.py tvp_var.py bluebook.py replay.py frbus.py \
	  track_record.py review.py "review_economies.py --models" scenarios.py scaling.py "tvp_var.py scaling" "workflow.py --full"; do \
	  OMP_NUM_THREADS=1 $(BIN)/python benchmarks/$$benchmark || exit; \
	done

test-cluster: setup-dev ## The quick workflow on a private two-node SLURM. Needs root, slurm-wlm and munge
	unshare --net --mount $(BIN)/pytest -s tests/system/cluster.py

test-crash: setup-dev ## Ten runs killed at random moments
	$(BIN)/pytest -s tests/system/crash.py

test-install: setup-dev ## From a wheel and from a git address, into a fresh environment
	$(BIN)/pytest tests/system/install.py

generate: setup-dev ## After a change to a setting, a command, a result file, a finding code, the API or a dependency
	$(BIN)/python tools/generate.py

PIN := $(BIN)/uv pip compile pyproject.toml --universal --fork-strategy fewest --python-version 3.11 --no-header --no-annotate --quiet

pins: setup
	$(PIN) --extra setup --extra dev --output-file requirements-dev.txt
	$(PIN) --extra setup --constraint requirements-dev.txt --output-file requirements.txt
