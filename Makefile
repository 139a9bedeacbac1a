PYTHON ?= python3
BIN := .venv/bin
SPANISH := ledger/wording/es.mo

.PHONY: demo words test lint stress benchmark

demo: .venv/installed $(SPANISH)
	$(BIN)/ledger replay contract-620
	@echo; echo "The same in your browser: $(BIN)/ledger serve"

words: .venv/installed
	$(BIN)/python -m cli.translations

test: .venv/installed-dev
	$(BIN)/pytest -n auto --dist loadfile --no-loadscope-reorder

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

stress: .venv/installed-dev
	$(BIN)/pytest --stress -n auto -rP -k "killed or concurrent or alteration or mangled or seeded or clean_install"

benchmark: .venv/installed-dev $(SPANISH)
	$(BIN)/python tests/benchmarks/speed.py

$(SPANISH): ledger/wording/es.po | .venv/installed
	$(BIN)/python cli/translations/compiling.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable . babel
	$(BIN)/python -m compileall -q ledger projections cli scenarios
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	$(BIN)/python -m compileall -q ledger projections cli scenarios
	touch $@ .venv/installed
