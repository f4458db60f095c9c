import io
import zipfile
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
import reportlab
from python_calamine import CalamineWorkbook

from shoesched.domain.policy import Policy
from shoesched.exporting import fonts
from shoesched.exporting.summary_pdf import summary_pdf
from shoesched.exporting.workbook import workbook_bytes
from shoesched.importing.orders import read_orders
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.methods import simulate
from shoesched.season.outlook import outlook_of_files
from tests.builders import TIGHT, order, problem, problem_in
from tests.exporting.reading import pages

NAMES = ["Côté & <b>Żabka</b>", '=HYPERLINK("x")', "'=1", "http://127.0.0.1/"]


@pytest.fixture(scope="module")
def plan():
    made = problem_in(TIGHT)
    orders = [replace(order, customer=NAMES[n % 4]) for n, order in enumerate(made.orders)]
    return simulate(replace(made, orders=tuple(orders)), ["sim4"])[0]


def summary_of(plan):
    return pages(summary_pdf(outlook_of_files([forecast_of(plan)], Policy(), date(2027, 3, 1))))


def test_the_workbook_has_real_dates_and_numbers_and_no_formula_or_link(plan):
    content = workbook_bytes([forecast_of(plan)], Policy())
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    released = ["Summary", "Orders", "Blocks", "Arms", "Changes", "Shifts"]
    assert book.sheet_names == [*released, "Compounds", "Uppers"]
    header, *rows = book.get_sheet_by_name("Shifts").to_python()
    assert rows[0][1] == date(2027, 3, 1)
    assert sum(row[header.index("Pairs to make")] for row in rows) == plan.figures.pairs
    xml = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet2.xml")
    assert b'state="frozen"' in xml and b"<f>" not in xml and b"hyperlink" not in xml


def test_the_workbook_reads_back_as_the_same_orders(plan):
    assert tuple(read_orders(workbook_bytes([forecast_of(plan)], Policy()))) == plan.problem.orders


def test_the_summary_fits_three_pages_and_prints_names_as_they_are(plan):
    text = summary_of(plan)
    assert len(text) <= 3
    assert all(
        words in " ".join(text) for words in ("orders are late", "Run a second shift", NAMES[0])
    )


@pytest.mark.parametrize(
    "words",
    [
        "1 March 2027",
        "chance",
        "No public holidays are set.",
        "No extra shift is decided.",
        "No hourly cost is set",
        "0 have shipped",
        "Customers to call",
    ],
)
def test_the_summary_can_be_read_away_from_the_app(plan, words):
    assert words in " ".join(summary_of(plan))


@pytest.fixture
def system_fonts(monkeypatch):
    fonts._font_for.cache_clear()
    yield lambda *paths: monkeypatch.setattr(fonts, "SYSTEM_FONTS", paths)
    fonts._font_for.cache_clear()


def late_for(customer):
    return " ".join(summary_of(*simulate(problem(order(due=0, customer=customer)), ["sim4"])))


def test_a_name_that_no_font_has_is_marked_and_reported(system_fonts):
    system_fonts()
    printed = late_for("北京 Ltd")
    assert "[U+5317][U+4EAC] Ltd" in printed and "no font here can print" in printed
    assert "no font here" not in late_for("Côté Ωμέγα Обувь")


def test_a_font_of_the_computers_prints_what_ours_lacks(system_fonts, tmp_path):
    (broken := tmp_path / "broken.ttf").write_text("not a font")
    system_fonts(broken, Path(reportlab.__file__).parent / "fonts" / "Vera.ttf")
    assert "A∙B" in (printed := late_for("A∙B")) and "no font here" not in printed
