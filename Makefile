# Each target sets up .venv first, and again whenever pyproject.toml changes.
# PYTHON=python3.12 picks the interpreter. ARGS goes to jsgui or to pytest.
BIN := .venv/bin

.PHONY: run test lint

run: .venv/.installed
	$(BIN)/jsgui $(ARGS)

test: export QT_QPA_PLATFORM = offscreen
test: .venv/.installed-dev
	@$(BIN)/python -m jsgui.app.system_check
	@echo "Compiling the solver, once for all test processes"
	@$(BIN)/python -m jsgui.solver.warmup
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 $(ARGS)

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/pip:
	@PYTHON="$(PYTHON)" sh scripts/create-venv.sh .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --editable .
	@touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --editable ".[dev]"
	@touch $@ .venv/.installed
