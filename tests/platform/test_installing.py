"""scripts/start.py against a pretended pip, so that nothing is downloaded."""

import os
import runpy
import sys
from types import SimpleNamespace

import pytest

from shoesched.planning.search import warm_up
from tests.builders import ROOT

NO_WHEEL = "ERROR: No matching distribution found for {}==1.0"


@pytest.fixture
def install(tmp_path):
    names = runpy.run_path(str(ROOT / "scripts" / "environment.py"))["install"].__globals__
    (python := tmp_path / "python").touch()

    def given(*failures):
        asked, answers = [], iter(failures)
        names.update(_VENV=tmp_path, PYTHON=python, run=lambda *_: 0)
        names["_pip"] = lambda *wanted: asked.append(wanted) or next(answers)
        names["install"]("requirements.txt")
        return asked

    return given


def test_a_python_newer_than_the_pins_gets_later_versions_once(install):
    pinned, later = install(NO_WHEEL.format("numpy"), "")
    assert pinned == ("-r", "requirements.txt")
    assert any(each.startswith("numpy>=") for each in later)
    assert all(each[0].isalpha() and "==" not in each.split(";")[0] for each in later)
    assert not install()


@pytest.mark.parametrize(
    ("failure", "message"),
    [
        (NO_WHEEL.format("llvmlite"), "llvmlite has no ready-made package for Python 3"),
        ("NewConnectionError\n" + NO_WHEEL.format("numpy"), "Check the connection"),
    ],
)
def test_a_failure_names_its_real_cause(install, failure, message):
    with pytest.raises(SystemExit, match=message):
        install(failure, failure)


@pytest.mark.parametrize("is_new", [True, False])
def test_the_optimiser_is_compiled_after_an_install_and_before_the_app_opens(is_new, monkeypatch):
    ran = []
    environment = runpy.run_path(str(ROOT / "scripts" / "environment.py"))
    environment |= {"install": lambda _: is_new, "run": lambda *command: ran.append(command[1])}
    monkeypatch.setitem(sys.modules, "environment", SimpleNamespace(**environment))
    monkeypatch.setattr(os, "execve", lambda _, command, __: sys.exit(ran.append(command[2])))
    with pytest.raises(SystemExit):
        runpy.run_path(str(ROOT / "scripts" / "start.py"), run_name="__main__")
    assert ran == [warm_up.__name__] * is_new + ["shoesched"]
