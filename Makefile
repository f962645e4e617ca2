PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --constraint constraints.txt
READERS := tests/readers/node_modules/.installed

.PHONY: demo test lint bench

demo: .venv/.installed
	$(BIN)/sprocketgen make 08B-1 19 --bore 20

test: .venv/.dev-installed $(READERS)
	$(BIN)/python -m pytest -q -n auto --dist loadgroup

lint: .venv/.dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.dev-installed
	$(BIN)/python -m tests.benchmarks $(ONLY)

.venv/.installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(PIP) --editable .
	$(BIN)/python -m compileall -q sprocketgen
	@# The CAD kernel needs two system libraries. Without them, sprocketgen says what to install.
	@$(BIN)/python -c 'import OCP' 2>/dev/null || { [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null \
		&& apt-get update -qq && apt-get install -y -qq libgl1 libx11-6; } || true
	@touch $@

.venv/.dev-installed: .venv/.installed
	$(PIP) --editable '.[dev]'
	@touch $@

# Independent readers of DXF and STEP. Without Node.js, their tests are skipped.
$(READERS): tests/readers/package.json
	@if command -v npm >/dev/null; then \
		cd tests/readers && npm install --no-package-lock --no-audit --no-fund --silent && touch node_modules/.installed; \
	fi
