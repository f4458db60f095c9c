"""scripts/start.py against a pretended pip, so that nothing is downloaded."""

import runpy

import pytest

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
