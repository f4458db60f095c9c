import re
from contextvars import copy_context
from datetime import date

import pytest

from scripts.translations import french, source_messages
from shoesched.domain.language import _format_number, number_text, plural, speak, tr
from shoesched.domain.policy import Policy
from shoesched.exporting.workbook import workbook_bytes
from shoesched.importing.orders import read_orders
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.methods import simulate
from tests.builders import FILES, SEASON, problem_in


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def in_french(work):
    return copy_context().run(lambda: (speak("fr"), work())[1])


def test_every_message_is_translated_and_none_is_left_over():
    translated = {m.id for m in french() if m.id and not m.fuzzy and all(forms(m.string))}
    assert translated == {message.id for message in source_messages() if message.id}


def test_translations_keep_their_placeholders():
    for message in filter(lambda m: m.id, french()):
        for source, target in zip(forms(message.id), forms(message.string), strict=True):
            assert set(re.findall(r"{\w+}", source)) == set(re.findall(r"{\w+}", target)), source


@pytest.mark.parametrize(
    ("n", "text"), [(0, "0 heure"), (1.5, "1,5 heure"), (1200, "1\u00a0200 heures")]
)
def test_french_numbers_and_plurals(n, text):
    assert in_french(lambda: plural("{n} hour", "{n} hours", n)) == text


def test_a_figure_that_rounds_to_nothing_has_no_sign():
    _format_number.cache_clear()
    assert [number_text(n) for n in (-0.04, -0.0, 0.0, -0.06)] == ["0", "0", "0", "-0.1"]


def test_french_dates():
    sentence = in_french(lambda: tr("Production ends on {end}.", end=date(2027, 8, 1)))
    assert sentence == "La production finira le 1er août 2027."


def test_french_changes_messages_but_no_file_form(cli):
    refused = FILES / "inputs" / "refuse" / "half-a-pair.csv"
    assert "Ligne 3, colonne 13P" in cli("clean", refused, "--language", "fr")[2]
    for command in (["clean", SEASON], ["plan", SEASON, "--method", "sim1", "--json"]):
        assert cli(*command, "--language", "fr")[:2] == cli(*command)[:2]


def test_a_french_workbook_reads_back():
    (plan,) = simulate(problem_in(SEASON), ["sim4"])
    content = in_french(lambda: workbook_bytes([forecast_of(plan)], Policy()))
    assert tuple(read_orders(content)) == plan.problem.orders
