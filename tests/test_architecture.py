"""Imports run one way. docs/architecture.md has the picture."""

import ast
import re
import subprocess
import sys
from importlib import import_module

import pytest

from tests.builders import ROOT

EVERYTHING = {
    "domain",
    "planning",
    "importing",
    "store",
    "season",
    "reporting",
    "exporting",
    "paths",
}
MAY_IMPORT = {
    "domain": set(),
    "planning": {"domain"},
    "importing": {"domain"},
    "store": {"domain"},
    "season": {"domain", "planning", "importing", "store", "paths"},
    "reporting": {"domain", "planning", "season"},
    "exporting": {"domain", "planning", "season", "reporting"},
    "commands": EVERYTHING | {"ui"},  # one of them starts the app
    "ui": EVERYTHING,
}
ONLY_IN = {
    "streamlit": {"ui", "commands"},
    "plotly": {"ui"},
    "pandas": {"ui"},
    "duckdb": {"store"},
    "numba": {"planning"},
}


def imported(layer):
    for path in (ROOT / "shoesched" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.split(".") for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_what_is_below_it(layer):
    names = list(imported(layer))
    ours = {name[1] for name in names if name[0] == "shoesched" and len(name) > 1}
    assert layer in ours and ours - {layer} <= MAY_IMPORT[layer]
    assert [name for name in names if layer not in ONLY_IN.get(name[0], {layer})] == []


def test_every_package_is_a_listed_layer():
    assert {p.parent.name for p in ROOT.glob("shoesched/*/__init__.py")} == MAY_IMPORT.keys()


@pytest.mark.parametrize("path", sorted(ROOT.glob("pages/*.py")), ids=lambda path: path.name)
def test_a_page_does_nothing_before_it_passes_the_sign_in(path):
    body = ast.parse(path.read_text(encoding="utf-8")).body
    first = next(node for node in body if not isinstance(node, ast.Import | ast.ImportFrom))
    assert ast.unparse(first) == "navigation.enter()"


def test_help_loads_no_heavy_library():
    code = f"import sys, shoesched.cli; sys.exit(bool(sys.modules.keys() & {set(ONLY_IN)}))"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_only_one_function_asks_what_day_it_is():
    # Backups and the history keep the real time, whatever day is pretended.
    asking = {
        p.name
        for p in ROOT.glob("[ps]*/**/*.py")
        if re.search(r"date\.today|datetime\.now", p.read_text("utf-8"))
    }
    assert asking == {"today.py", "copies.py", "database.py"}


RELEASED = {
    "domain.clock": "EPSILON",
    "domain.evaluate": "evaluate",
    "domain.names": "Colour points_changed",
    "domain.orders": "sizes_of",
    "domain.plan": "Plan",
    "domain.policy": "Policy",
    "domain.problem": "Problem",
    "domain.settings": "Settings",
    "domain.steps": "ColourChange MouldChange Run Schedule Step",
    "exporting.csv_files": "clean_csv",
    "importing.orders": "read_orders",
    "importing.settings_file": "read_settings",
    "planning.backward_rule": "with_backward_rule",
    "planning.best": "optimise",
    "planning.bounds": "shortfalls",
    "planning.limits": "Limits",
    "planning.methods": "simulate",
    "planning.retime": "with_shifts",
    "planning.shift_search": "recommend",
}


@pytest.mark.parametrize("module", RELEASED)
def test_a_released_name_keeps_its_import_path(module):
    assert set(RELEASED[module].split()) <= vars(import_module(f"shoesched.{module}")).keys()
