"""French beyond the catalogue: holidays, the history and the command line's refusals."""

from contextvars import copy_context
from datetime import date, datetime

import pytest

from shoesched.domain.calendar import Calendar, Region
from shoesched.domain.language import speak
from shoesched.season.setup import CHANGED_SETTINGS
from shoesched.store.history import Change
from shoesched.ui.views.data.history import backup_text, history_table


def in_french(function, *arguments):
    return copy_context().run(lambda: speak("fr") or function(*arguments))


def test_holidays_are_named_in_the_readers_language():
    name = Calendar(holidays=Region("CA", "QC")).holiday_name
    assert name(date(2027, 12, 25)) == "Christmas Day"
    assert "Noël" in in_french(name, date(2027, 12, 25))


def test_the_history_and_the_backups_read_in_french():
    change = Change(datetime(2027, 3, 1), "planner (localhost)", CHANGED_SETTINGS, "arms")
    (row,) = in_french(history_table, [change]).rows
    assert not any(word in " ".join(row[1:]) for word in ("planner", "Changed", "arms"))
    assert in_french(backup_text, "2027-03-01_140500_daily.duckdb").endswith("quotidienne")


def test_a_commands_refusals_are_in_french(cli, capsys, tmp_path):
    assert "introuvable" in cli("clean", tmp_path / "absent.csv", "--language", "fr")[2]
    with pytest.raises(SystemExit):
        cli("clean", "--language", "fr")
    assert "il manque ces arguments" in capsys.readouterr().err
