import contextlib
import random

import pytest

from shoesched.domain.errors import InputError
from shoesched.exporting.csv_files import clean_csv
from shoesched.importing.orders import pick_sheet, read_orders, read_sheet
from shoesched.importing.reading import Choices
from shoesched.importing.sheets import load_sheets
from tests.builders import FILES
from tests.importing.exports import random_export
from tests.importing.forms import random_book, random_file

SAMPLES = [FILES / "inputs/clean.csv", *(FILES / "inputs/same").iterdir()]
SAMPLES += [p for p in (FILES / "exports").glob("*.csv") if len(p.suffixes) == 1]
SAMPLES += [FILES / "exports/html-as-xls.xls"]
NASTY = [
    b'"',
    b",",
    b";",
    b"\n",
    b"\x00",
    b"\xff",
    b"-",
    b"/",
    b"9" * 30,
    b"Total",
    b"1e9",
    b"#REF!",
]
NASTY += [text.encode() for text in ("²", "٣", "½", "\u2028", "sep=\n", "99999", "0000-00-00", "'")]


@pytest.mark.parametrize("seed", range(250))
def test_a_book_in_any_form_reads_back_the_same(seed):
    rng = random.Random(seed)
    orders = random_book(rng)
    reading = read_sheet(pick_sheet(load_sheets(random_file(rng, orders)), None), Choices())
    assert reading.findings.problems == []
    assert reading.orders == orders
    assert not [warning for warning in reading.findings.warnings if "total" in warning.message]


@pytest.mark.parametrize("seed", range(300))
def test_an_export_in_any_mix_of_shapes_reads_right_or_asks(seed):
    export, answers = random_export(random.Random(seed)), {}
    sheet = pick_sheet(load_sheets(export.content), None)
    while asked := (reading := read_sheet(sheet, Choices(answers=answers))).findings.questions:
        assert answers.keys().isdisjoint(question.key for question in asked)
        answers |= {question.key: export.answers[question.key] for question in asked}
    assert reading.findings.problems == []
    assert export.to_make == {
        (order.number, str(order.colour), order.due, size): pairs
        for order in reading.orders
        for size, pairs in order.pairs.items()
        if order.active
    }
    assert sum(t.to_make + t.delivered + t.aside for t in reading.tallies) == export.pairs


@pytest.mark.parametrize("seed", range(30))
def test_an_export_reads_back_and_holds_no_formula(seed):
    orders = random_book(random.Random(seed))
    text = clean_csv(orders)
    assert read_orders(text.encode()) == orders
    assert ",=" not in text and ",@" not in text


def mangled(rng, content):
    for _ in range(rng.randint(1, 5)):
        at = rng.randrange(len(content) + 1)
        piece = rng.choice(
            [b"", rng.choice(NASTY), rng.randbytes(1), content[rng.randrange(at + 1) : at]]
        )
        content = content[:at] + piece + content[at + rng.choice([0, 1, 1, 9, 60]) :]
    return content


@pytest.mark.parametrize("name", [str(path.relative_to(FILES)) for path in sorted(SAMPLES)])
def test_a_damaged_file_is_read_or_refused_and_never_crashes(name, runs=400):
    rng, content, outcomes = random.Random(name), (FILES / name).read_bytes(), []
    runs = runs // 20 if name.endswith(("xlsx", "ods")) else runs
    for _ in range(runs):
        with contextlib.suppress(InputError):
            outcomes.append(read_orders(mangled(rng, content)))
    assert len(outcomes) < runs
    assert all(pairs > 0 for orders in outcomes for o in orders for pairs in o.pairs.values())
