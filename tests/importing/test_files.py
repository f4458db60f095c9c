"""Whole files, as the command line takes them."""

import io
import zipfile
from datetime import date

import pytest

from shoesched.domain.errors import InputError
from shoesched.importing import limits
from shoesched.importing.orders import read_orders
from shoesched.importing.workbook import read_workbook
from tests.builders import FILES
from tests.importing.forms import ods, xls, xlsx

INPUTS = FILES / "inputs"
HEADER, ROW = ["order", "colour", "due", "7G", "8G"], ["A", "RED", date(2027, 7, 30), 5, 6]
REFUSALS = {
    "ambiguous-dates.csv": ["Row 2, column due", "ambiguous", "--dates"],
    "half-a-pair.csv": ["Row 3, column 13P", "12.5", "whole number"],
    "impossible-date.csv": ["Row 4, column due", "2027-02-30", "not a real date"],
    "negative-quantity.csv": ["Row 3, column 13P", "negative"],
    "no-due-column.csv": ['no "due" column'],
    "size-twice.csv": ["Row 1, column 8G", "twice"],
}


@pytest.mark.parametrize("path", sorted((INPUTS / "same").iterdir()), ids=lambda path: path.name)
def test_each_form_reads_as_the_clean_file(cli, path):
    assert cli("clean", path)[:2] == cli("clean", INPUTS / "clean.csv")[:2]


def test_the_clean_file_keeps_its_text(cli):
    assert cli("clean", INPUTS / "clean.csv")[1].splitlines()[3].startswith("12E4,NA,AVENGER,")


@pytest.mark.parametrize("path", sorted((INPUTS / "refuse").iterdir()), ids=lambda path: path.name)
def test_each_bad_file_is_refused_with_its_cause(cli, path):
    code, out, err = cli("clean", path)
    assert (code, out) == (2, "")
    assert all(words in err for words in REFUSALS[path.name])


@pytest.mark.parametrize(("order", "first"), [("dmy", "2027-01-07"), ("mdy", "2027-07-01")])
def test_ambiguous_dates_read_once_their_order_is_given(cli, order, first):
    assert first in cli("clean", INPUTS / "refuse" / "ambiguous-dates.csv", "--dates", order)[1]


def test_several_sheets_with_orders_need_a_choice(cli, tmp_path):
    path = tmp_path / "two.xlsx"
    path.write_bytes(xlsx({"Spring": [HEADER, ROW], "Fall": [HEADER, ["B", *ROW[1:]]]}))
    assert "Spring and Fall" in cli("clean", path)[2]
    assert "\nB," in cli("clean", path, "--sheet", "Fall")[1]


@pytest.mark.parametrize(
    "content",
    [
        xlsx(
            {"S": [HEADER, ROW]}, lambda sheet: sheet.write_formula(1, 4, "=1/0", None, "#DIV/0!")
        ),
        xlsx({"S": [HEADER, ROW]}, lambda sheet: sheet.write_formula(1, 4, "=2*3", None, "")),
        xls({"S": [HEADER, ROW]}, lambda sheet: sheet.row(1).set_cell_error(4, "#REF!")),
        ods({"S": [HEADER, [*ROW[:4], "#REF!"]]}),
    ],
    ids=["xlsx", "uncalculated", "xls", "ods"],
)
def test_an_error_in_a_workbook_is_not_taken_for_an_empty_cell(content):
    with pytest.raises(InputError, match=r"Row 2, column 8G.*(spreadsheet error|never calculated)"):
        read_orders(content)


def test_a_merged_cell_holds_for_each_of_its_rows():
    rows = [HEADER, ["", *ROW[1:]], ["", "NAVY", *ROW[2:]]]
    content = xlsx({"S": rows}, lambda sheet: sheet.merge_range(1, 0, 2, 0, "A"))
    assert [order.number for order in read_orders(content)] == ["A", "A"]


def test_dates_that_excel_half_converted_are_refused():
    rows = [HEADER, ["A", "RED", date(2027, 2, 8), 5], ["B", "RED", "30/07/2027", 5]]
    with pytest.raises(InputError, match="may have swapped"):
        read_orders(xlsx({"S": rows}))


def test_a_workbook_that_unpacks_too_large_is_not_opened(monkeypatch):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 2000)
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", 1000)
    assert read_workbook(buffer.getvalue()) == "unpacked"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: b" " * (limits.MOST_BYTES + 1), "larger than 50 MB"),
        (lambda: b"a\n" * (limits.MOST_ROWS + 2), "more than 200,000 rows"),
        (lambda: b"order,colour,due," + b",".join(b"%dG" % n for n in range(201)), "200 sizes"),
        (lambda: b"%PDF-1.7\x00\x01\x02", "not a text file"),
        (lambda: b"PK\x03\x04 torn", "damaged"),
        (lambda: xlsx({"S": [HEADER]}, lambda s: s.write(1_000_000, 16_000, 1)), "far outside"),
    ],
)
def test_a_file_past_a_limit_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read_orders(content())
