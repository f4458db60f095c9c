import io
import zipfile
from dataclasses import replace
from datetime import date

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from shoesched.domain.floor import floor_days
from shoesched.domain.policy import Policy
from shoesched.exporting.floor_pdf import floor_pdf
from shoesched.exporting.summary_pdf import summary_pdf
from shoesched.exporting.text import floor_text
from shoesched.exporting.workbook import workbook_bytes
from shoesched.importing.orders import read_orders
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.methods import simulate
from shoesched.season.outlook import outlook_of_files
from tests.builders import FILES, TIGHT, problem_in

NAMES = ["Côté & <b>Żabka</b>", '=HYPERLINK("x")', "'=1", "http://127.0.0.1/"]


@pytest.fixture(scope="module")
def plan():
    made = problem_in(TIGHT)
    orders = [replace(order, customer=NAMES[n % 4]) for n, order in enumerate(made.orders)]
    return simulate(replace(made, orders=tuple(orders)), ["sim4"])[0]


def pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def test_the_workbook_has_real_dates_and_numbers_and_no_formula_or_link(plan):
    content = workbook_bytes([forecast_of(plan)], Policy())
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert book.sheet_names == ["Summary", "Orders", "Blocks", "Arms", "Changes", "Shifts"]
    header, *rows = book.get_sheet_by_name("Shifts").to_python()
    assert rows[0][1] == date(2027, 3, 1)
    assert sum(row[header.index("Pairs to make")] for row in rows) == plan.figures.pairs
    xml = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet2.xml")
    assert b'state="frozen"' in xml and b"<f>" not in xml and b"hyperlink" not in xml


def test_the_workbook_reads_back_as_the_same_orders(plan):
    assert tuple(read_orders(workbook_bytes([forecast_of(plan)], Policy()))) == plan.problem.orders


def test_the_summary_fits_two_pages_and_prints_names_as_they_are(plan):
    text = pages(summary_pdf(outlook_of_files([forecast_of(plan)], Policy(), date(2027, 3, 1))))
    assert len(text) <= 2
    assert all(
        words in " ".join(text) for words in ("orders are late", "Run a second shift", NAMES[0])
    )


def test_a_floor_sheet_has_the_setup_each_change_and_room_to_write():
    (plan,) = simulate(problem_in(FILES / "paper" / "table-2.csv"), ["sim3"])
    first_day = floor_days(plan)[:1]
    (printed,) = pages(floor_pdf([plan], first_day))
    for text in (printed, " ".join(floor_text(plan, first_day).split())):
        assert "BLACK-VIOLET 12P 1G 3G 11P 4G 13P 5G 2G" in text
        assert "07:00 Colour BLACK-VIOLET BLACK-FUSHIA 07:45 Mould on arm 1 12P 5P" in text
        assert "07:00-16:00 1 BLACK-FUSHIA 5P 36" in text
    assert "Good pairs" in printed
