"""Each kind of cell and row, and each way in which a file could be misread."""

from datetime import date

import pytest

from shoesched.domain.names import Colour
from shoesched.importing.headers import Role
from shoesched.importing.orders import read_sheet
from shoesched.importing.reading import Choices
from shoesched.importing.sheets import load_sheets
from tests.builders import order

HEAD = "order;colour;due;7G;8G"


def read(*lines, stored=(), encoding="utf-8", **choices):
    (sheet,) = load_sheets("\n".join(lines).encode(encoding))
    return read_sheet(sheet, Choices(**choices), stored)


def orders(*lines, **options):
    reading = read(*lines, **options)
    assert reading.findings.problems == []
    return reading.orders


def problems(*lines):
    return " | ".join(map(str, read(*lines).findings.in_order()))


def warnings(*lines):
    return " | ".join(map(str, read(*lines).findings.warnings))


def column(template, cells):
    return HEAD, *(f"N{n};" + template.format(cell) for n, cell in enumerate(cells))


@pytest.mark.parametrize(
    "text",
    ["2 août 2027", "lundi 2 aout 2027", "Aug 2nd, 2027", "02AUG27", "46601.75", "2027-8-2 9h30"],
)
def test_a_date_that_can_be_read_only_one_way(text):
    assert orders(*column("RED;{};1;", [text]))[0].due == date(2027, 8, 2)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (
            ["30/07/2027", "31/07/2027", "07/30/2027"],
            'Row 4, column due, "07/30/2027": Other dates',
        ),
        (["30/07/27"], "ambiguous"),
        (["02082027"], "ambiguous"),
        (["2207-08-02"], "year 2207"),
        (["2027-08-02", "2027-08-02", "2072-08-02"], "over 20 years"),
        (["2 jui 2027"], "not a real date"),
        (["Aug 2"], "not a real date"),
        ([""], "missing"),
    ],
)
def test_a_date_is_never_guessed(cells, message):
    assert message in problems(*column("RED;{};1;", cells))


@pytest.mark.parametrize(
    ("cells", "pairs"),
    [
        (["1,000", "12"], [1000, 12]),
        (["12.000", "1200.000"], [12, 1200]),
        (["1.200", "2.000"], [1200, 2000]),
        (["1.200,00", "—"], [1200, 0]),
    ],
)
def test_a_mark_is_read_as_the_other_numbers_show(cells, pairs):
    assert [o.total_pairs for o in orders(*column("RED;2027-08-02;{};", cells))] == pairs


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["12.000"], "thousands or decimals"),
        (["12.500", "7.0"], "whole number"),
        (["1,20"], "whole number"),
        (["(5)"], "negative"),
        (["12O"], "not a number"),
        (["12 34"], "not a number"),
        (["#N/A"], "spreadsheet error"),
        (["1000000000"], "typo"),
    ],
)
def test_a_doubtful_quantity_is_refused(cells, message):
    assert message in problems(*column("RED;2027-08-02;{};", cells))


def test_every_problem_is_listed_under_the_files_own_row_number():
    found = read("sep=;", "Title", "", HEAD, "A;RED;x;y;", "", ";A-B-C;2027-08-02;1;").findings
    assert [(p.row, p.column) for p in found.in_order()] == [
        *((5, "due"), (5, "7G"), (7, "order"), (7, "colour"))
    ]


def test_a_row_that_gained_or_lost_a_separator_is_refused():
    good = "order,colour,due,7G,8G,9G", "A,RED,2027-08-02,1,,", "B,RED,2027-08-02,1,,"
    assert "Row 4: This row has 7 cells" in problems(*good, "C,RED,2027-08-02,1,200,,")
    assert "Row 4: This row has 5 cells" in problems(*good, "C,RED,2027-08-02,,5")
    assert len(orders(good[0], "A,RED,2027-08-02,1", "B,RED,2027-08-02,1,2")) == 2


def test_a_column_that_is_no_size_never_becomes_pairs():
    lines = f"{HEAD};Price;2027;Q1;5%;Total", "A;RED;2027-08-02;1;2;30;4;5;6;3"
    assert [question.key for question in read(*lines).findings.questions] == [
        "column:2027",
        "column:Q1",
    ]
    answers = {"column:2027": "ignored", "column:Q1": "ignored"}
    assert orders(*lines, answers=answers)[0].pairs == {"7G": 1, "8G": 2}


def test_two_row_headers():
    lines = (
        "Order;Colour;Due;Enfants;;Adultes;Price",
        "No.;;date;10;11;10;10",
        "A;RED;2027-08-02;1;2;3;9",
    )
    assert orders(*lines)[0].pairs == {"10P": 1, "11P": 2, "10G": 3}


def test_totals_are_checked():
    rows = "A;RED;2027-08-02;1;2;3", "Subtotal;;;1;2;3", "B;RED;2027-08-02;5;;5", "B Total;;;5;;5"
    assert problems(f"{HEAD};Total", *rows, "Grand total;;;6;2;8") == ""
    assert 'Row 6, column 7G, "7": The pairs add up to 6' in problems(
        f"{HEAD};Total", *rows, "Total;;;7;;"
    )
    assert "Row 2, column Total" in problems(f"{HEAD};Total", "A;RED;2027-08-02;1;2;4")


def test_a_row_of_numbers_is_skipped_only_if_it_is_the_total():
    rows = "A;RED;2027-08-02;1;", "B;RED;2027-08-02;2;"
    assert len(orders(HEAD, *rows, ";;;3;0")) == 2
    assert "Row 4, column order" in problems(HEAD, *rows, ";;;4;0")


def test_a_second_table_with_other_sizes_is_refused():
    assert "Row 3: A different header" in problems(
        HEAD, "A;RED;2027-08-02;1;", "order;colour;due;5P;6P"
    )


def test_duplicates_are_reported_and_added_only_on_request():
    lines = HEAD, "A;RED;2027-08-02;1;", "A;red;2027-08-02;2;3"
    assert "duplicates the order in row 2" in problems(*lines)
    assert orders(*lines, add_duplicates=True)[0].pairs == {"7G": 3, "8G": 3}


def test_an_order_number_that_excel_damaged_gets_a_warning():
    assert "altered this order number" in warnings(HEAD, "4.00621E+11;RED;2027-08-02;1;")


def test_colours_that_differ_in_case_spacing_or_separator_are_one():
    spellings = ["Black / State-Blue", "BLACK-STATEBLUE", "black_state blue", "BLACK-STATE-BLUE"]
    found = orders(*column("{};2027-08-02;1;", [*spellings, "Black State Blue"]))
    assert {o.colour for o in found} == {Colour("BLACK", "STATE BLUE")}
    assert orders(*column("{};2027-08-02;1;", ["Navy Blue"]))[0].colour.sole == "NAVY BLUE"


def test_models_take_the_stored_spelling():
    (found,) = orders(f"{HEAD};model", "A;RED;2027-08-02;1;;x 100", stored=[order(model="X-100")])
    assert found.model == "X-100"


def test_a_near_miss_is_asked_about():
    lines = column("{};2027-08-02;1;", ["BLACK-FUCHSIA", "BLACK-FUSHIA"])
    assert read(*lines).near_misses == [("FUCHSIA", "FUSHIA")]
    assert len({o.colour for o in orders(*lines)}) == 2
    assert len({o.colour for o in orders(*lines, same_as={"FUCHSIA": "FUSHIA"})}) == 1


def test_the_user_can_say_what_a_column_is():
    lines = "Dossier;Teinte;Pour le;Grand pied", "A;RED;2027-08-02;4"
    roles = dict(enumerate([Role.ORDER, Role.COLOUR, Role.DUE, Role.PAIRS]))
    assert 'no "order" column' in problems(*lines)
    assert orders(*lines, roles=roles)[0].pairs == {"GRANDPIED": 4}


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac_roman"])
def test_excels_old_code_pages(encoding):
    lines = "No commande;Client;Couleur;Échéance;7G", "A;Dépôt Côté;RED;2027-08-02;1"
    assert orders(*lines, encoding=encoding)[0].customer == "Dépôt Côté"


def test_a_footer_is_skipped_with_a_warning():
    lines = "order;customer;colour;due;7G", "A;X;RED;2027-08-02;1", "Printed 2027-03-01;Page 1 of 1"
    assert len(orders(*lines)) == 1
    assert "Row 3" in warnings(*lines)


def test_a_file_that_was_cut_off_gets_a_warning():
    assert "Row 3: This row ends early" in warnings(
        HEAD, "A;RED;2027-08-02;1;2", "B;RED;2027-08-02;1"
    )
