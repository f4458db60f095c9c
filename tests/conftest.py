from contextvars import copy_context

import pytest

from shoesched.cli import main
from shoesched.store.database import Database
from tests.builders import day


@pytest.fixture(autouse=True)
def database(tmp_path, monkeypatch):
    """No test can reach the user's own data."""
    path = (tmp_path / "data" / "test.duckdb").resolve()
    monkeypatch.setenv("SHOESCHED_DB", str(path))
    return Database(path)


@pytest.fixture(autouse=True)
def set_today(monkeypatch):
    """Today is the books' first Monday until a test moves it, by days from then or to a date."""

    def move(to):
        monkeypatch.setenv("SHOESCHED_TODAY", str(day(to) if isinstance(to, int) else to))

    move(0)
    return move


@pytest.fixture
def cli(capsys):
    """Runs a command; returns its exit code, output and error output."""

    def run(*arguments):
        code = copy_context().run(main, [str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run
