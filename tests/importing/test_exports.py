"""Files shaped like the exports of ERPs, as the command line takes them."""

import json
import re
import shlex

import pytest

from shoesched.importing.orders import read_orders
from tests.builders import FILES

EXPORTS = FILES / "exports"
# What must be said, the answers, and a row that the clean form then has.
QUESTIONS = {
    "hidden-row": ("Row 3 is hidden", "hidden-rows=skip", ",120,60\n103,"),
    "payment-due-date": ("Due Date and Delivery Date", "'due=Delivery Date'", "RED,2027-08-16,"),
    "size-slots": ("Size01 to Size06 are positions", "sizes=5,6,7,8,9,10", "active,5,6,7,8,9,10"),
    "sizes-became-dates": ("F to H are headed by dates", "sizes=7-8,9-10,11-12", ",7-8,9-10,11-12"),
    "uom-dozen": ('Row 4: UOM is "Box"', "unit:Dozen=12 unit:box=6", ",1,,90"),
    "utc-due": ("Row 2: Due is in UTC", "zone=America/Toronto", "2027-08-16"),
}


def export(name):
    return next(p for p in EXPORTS.glob(f"{name}.*") if len(p.suffixes) == 1)


def names(ending):
    return sorted(path.name.split(".")[0] for path in EXPORTS.glob(f"*{ending}"))


def to_make(text):
    return [order for order in read_orders(text.encode()) if order.is_planned]


@pytest.mark.parametrize("name", names(".expected.csv"))
def test_an_export_gives_the_pairs_to_make(cli, name):
    code, out, _ = cli("clean", export(name))
    assert code == 0
    assert to_make(out) == to_make((EXPORTS / f"{name}.expected.csv").read_text())


@pytest.mark.parametrize("name", sorted(set(names(".ask.txt")) - {"uncalculated-formula"}))
def test_an_unclear_export_names_its_cause_and_the_flag_that_settles_it(cli, name):
    cause, answers, result = QUESTIONS[name]
    code, _, err = cli("clean", export(name))
    assert code == (0 if name in ("hidden-row", "utc-due") else 2)
    assert cause in err and "--answer" in err
    flags = [part for answer in shlex.split(answers) for part in ("--answer", answer)]
    code, out, err = cli("clean", export(name), *flags)
    assert (code, "--answer" in err) == (0, False)
    assert result in out


def test_a_formula_stored_as_0_is_not_read_as_no_pairs(cli):
    code, _, err = cli("clean", export("uncalculated-formula"))
    assert code == 2
    assert re.search("Row 2, column 8.*never calculated", err)


def test_an_answer_that_fits_no_question_is_not_passed_over(cli):
    assert cli("clean", export("uom-dozen"), "--answer", "unit:Dozen=many")[0] == 2
    assert "no question named hiden" in cli("clean", export("hidden-row"), "--answer", "hiden=1")[2]


@pytest.mark.parametrize("command", ["clean", "import"])
def test_a_command_accounts_for_every_pair(cli, command, tmp_path):
    flags = ["--db", tmp_path / "s.duckdb"] * (command == "import")
    err = cli(command, export("status-closed-cancelled"), *flags)[2]
    assert "4 lines and 720 pairs in the file: 180 to make, 240 delivered, 300 cancelled." in err
    assert "machine of its own" in err and "Status or type ← Status" in err


def test_delivered_pairs_enter_the_ledger_once(cli, tmp_path):
    database = "--db", tmp_path / "s.duckdb"
    for _ in range(2):
        assert cli("import", export("delivered-qty"), *database)[0] == 0
        line = json.loads(cli("status", "--json", *database)[1])["orders"][0]
        assert [line[n] for n in ("ordered", "shipped", "in_stock", "to_make")] == [
            800,
            400,
            0,
            400,
        ]
