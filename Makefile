PYTHON ?= python3
PORT ?= 8000
VENV := .venv
BIN := $(VENV)/bin
# The tests start many Python processes, and each would compile the project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run setup test lint bench mutation

run: $(VENV)/.product ## Serve the site; PORT=8001 picks another port
	@scripts/system-packages product || echo "Starting anyway, but PDF reports may not work."
	@$(BIN)/python manage.py serve --port $(PORT)

setup: $(VENV)/.development ## Install all that the site, the tests and the checks need
	@scripts/system-packages product tests

test: setup ## Run the suite; ARGS goes to pytest
	$(BIN)/pytest --numprocesses 3 --maxschedchunk 8 $(ARGS)

lint: $(VENV)/.development
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

bench: $(VENV)/.development ## Measure the speed and memory targets
	@scripts/system-packages product
	@$(BIN)/python -m bench $(ARGS)

mutation: $(VENV)/.development ## Put faults into the brake engine, and list those that no test notices
	$(BIN)/python scripts/mutation $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null \
		|| scripts/system-packages python
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "Brakesite needs Python 3.11 or later. Name one: make PYTHON=python3.11"; exit 1; }
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || scripts/system-packages python
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: requirements.txt | $(BIN)/pip
	@echo "Installing the Python packages. This takes a minute, the first time only."
	@$(BIN)/pip install -qq --disable-pip-version-check -r requirements.txt
	@touch $@

$(VENV)/.development: requirements.txt requirements-dev.txt | $(BIN)/pip
	@echo "Installing the Python packages and the test tools."
	@$(BIN)/pip install -qq --disable-pip-version-check -r requirements-dev.txt
	@touch $@ $(VENV)/.product
