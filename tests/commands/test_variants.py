"""`compare --with` and `plan --add-moulds`."""

import json

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

BASE = """start = 2027-03-01
[machine]
arms = 4
pairs_per_hour = 4
colour = "BLACK"
moulds = ["7G", "8G"]
"""


@pytest.fixture
def book(tmp_path):
    (tmp_path / "book.csv").write_text("order,colour,due,7G,8G\n=A,BLACK,2027-03-03,40,40\n")
    (tmp_path / "settings.toml").write_text(BASE)
    return tmp_path / "book.csv", "--settings", tmp_path / "settings.toml", "--iterations", 500


def variant(tmp_path, name, text):
    (tmp_path / f"{name}.toml").write_text(text)
    return "--with", tmp_path / f"{name}.toml"


def test_each_variant_is_laid_over_the_base(book, cli, tmp_path):
    variants = (
        *variant(tmp_path, "fast", "[machine]\npairs_per_hour = 8"),
        *variant(tmp_path, "nights", "calendar.shifts = 2"),
    )
    plans = json.loads(cli("compare", *book, *variants, "--json")[1])["plans"]
    figures = [
        (p["scenario"], p["figures"]["machine_hours"], p["figures"]["days_late"]) for p in plans
    ]
    assert figures == [("base", 40, 2), ("fast", 20, 0), ("nights", 40, 0)]

    text = cli("compare", *book, *variants, "--xlsx", tmp_path / "out.xlsx")[1]
    assert "fast: 8 pairs an hour\nnights: 2 shifts every day" in text
    sheets = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    head, *rows = sheets.get_sheet_by_name("Figures").to_python()
    assert [row[head.index("Added shift hours")] for row in rows] == [0, 0, 24]
    changed = sheets.get_sheet_by_name("Orders that change").to_python()[1:]
    assert [row[2:4] for row in changed] == [["fast", "=A"], ["nights", "=A"]]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("x", "machine.arm = 2", "x.toml: machine.arm: Unknown key. Did you mean arms?"),
        (
            "x",
            "machine.mould_copies = { 7G = 5 }",
            "5 moulds of 7G are more than the machine's 4 arms",
        ),
        ("x", "machine.mould_copies = { 7G = 0 }", "mould_copies.7G: Expected a whole number"),
        ("base", "", "Another scenario is named base"),
    ],
)
def test_a_variant_that_makes_no_sense_is_refused(name, text, message, book, cli, tmp_path):
    code, out, err = cli("compare", *book, *variant(tmp_path, name, text))
    assert (code, out) == (2, "") and message in err


@pytest.mark.parametrize("method", ["sim1", "best"])
def test_added_moulds_are_listed_and_no_verdict_hides_them(method, book, cli, tmp_path):
    asked = "plan", *book, "--method", method, "--add-moulds", 3
    (plan,) = json.loads(cli(*asked, "--json")[1])["plans"]
    assert plan["added_moulds"] == {"7G": 1, "8G": 1} and plan["figures"]["days_late"] == 0
    assert "Second moulds for 7G and 8G" in cli(*asked, "--summary-pdf", tmp_path / "s.pdf")[1]
    assert "buying moulds for 7G and 8G" in " ".join(
        PdfReader(tmp_path / "s.pdf").pages[0].extract_text().split()
    )
    assert json.loads(cli("plan", *book, "--json")[1])["plans"][0]["added_moulds"] == {}
