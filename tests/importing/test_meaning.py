"""Columns that change what is made, how many or when: each is understood or asked about."""

import io
from datetime import date

import pytest
import xlsxwriter
import xlwt
from odf.opendocument import load
from odf.style import Style, TextProperties
from odf.table import TableRow

from shoesched.domain.errors import InputError
from shoesched.importing.orders import pick_sheet, read_sheet
from shoesched.importing.reading import Choices
from shoesched.importing.sheets import load_sheets
from tests.importing.forms import ods, xls, xlsx

LONG, WIDE = "order;colour;due;size;qty", "order;colour;due;8;9"
A, B = "A;RED;2027-08-16", "B;RED;2027-08-16"


def read(content, **answers):
    content = content if isinstance(content, bytes) else "\n".join(content).encode()
    return read_sheet(pick_sheet(load_sheets(content), None), Choices(answers=answers))


def to_make(content, **answers):
    reading = read(content, **answers)
    assert (reading.findings.problems, reading.findings.questions) == ([], [])
    return {order.number: order.pairs for order in reading.orders if order.is_planned}


def asked(content):
    return [question.key for question in read(content).findings.questions]


@pytest.mark.parametrize(
    ("heading", "live", "over"),
    [
        ("Statut", "Validée", "Annulée"),
        ("État", "En cours", "Livrée"),
        ("Type de document", "Commande", "Devis"),
        ("Status", "Released", "On Hold"),
        ("Financial Status", "paid", "refunded"),
        ("Reason for rejection", "", "02"),
        ("Date d'annulation", "", "2027-03-02"),
        ("Cancelled", "No", "Yes"),
        ("Completely Shipped", "FALSE", "TRUE"),
        ("Delivery block", "", "Credit limit"),
        ("Open", "Y", "N"),
        ("SaTy", "OR", "RE"),
        ("Rj", "", "Z1"),
        ("Suivi", "Ouverte", "Annulée"),
    ],
)
def test_a_line_that_is_over_is_not_made(heading, live, over):
    assert to_make([f"{LONG};{heading}", f"{A};8;5;{live}", f"{B};8;7;{over}"]) == {"A": {"8": 5}}


@pytest.mark.parametrize(
    ("heading", "one", "other", "key"),
    [
        ("Status", "Open", "Parked", "status:Parked"),
        ("Status", "Open", "Partially shipped", "status:Partially shipped"),
        ("Returned Qty", "0", "2", "column:Returned Qty"),
        ("Qty Invoiced", "0", "2", "column:Qty Invoiced"),
        ("No.", "TUNDRA", "RANGER", "column:No."),
        ("Item", "10", "20", "column:Item"),
        ("RAL", "5", "", "blank"),
        ("Zork", "3", "4", "column:Zork"),
        ("Zork", "2027-07-01", "2027-07-02", "column:Zork"),
        ("Zork", "Pair", "Dozen", "column:Zork"),
        ("Division", "Kids", "Men", "column:Division"),
        ("9", "3", "4", "column:9"),
        ("Delivered", "0", "1", "column:Delivered"),
        ("Cancel Date", "2027-08-30", "2027-08-30", "due"),
        ("Cancel Date", "", "2027-08-30", "column:Cancel Date"),
        ("Requested delivery date", "2027-08-16", "2027-08-02", "due"),
        ("Gender", "Men", "Women", "scale:Women"),
        ("Width", "D", "H", "width:H"),
        ("Unité", "Paire", "Douzaine", "unit:Douzaine"),
        ("Pack size", "12", "6", "cartons"),
        ("Cartons", "50", "2", "cartons"),
        ("Total pairs", "60", "84", "column:Total pairs"),
        ("Open qty", "5", "9", "left"),
    ],
)
def test_a_column_that_may_matter_is_asked_about(heading, one, other, key):
    assert asked([f"{LONG};{heading}", f"{A};8;5;{one}", f"{B};8;7;{other}"]) == [key]


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        *(("Unit price", "25"), ("Total", "125"), ("Order Date", "2027-01-05"), ("Line No.", "10")),
        *(("Ship-to Address", "12 Main St"), ("Zip", "90210"), ("State", "OR"), ("Type", "Boot")),
        *(("Notes", "Call first"), ("Payment Due Date", "2027-10-15"), ("Remise %", "5")),
        *(("Ship Date", "16 Aug 2027"), ("Width", "M"), ("Gender", "Unisex"), ("UOM", "PR")),
        *(("Plnt", "1000"), ("Material", "Rubber"), ("Semelle", "Caoutchouc"), ("Rep", "7")),
    ],
)
def test_a_harmless_column_costs_no_question(heading, value):
    reading = read([f"{LONG};{heading}", f"{A};8;5;{value}"])
    assert reading.findings.problems == []
    assert [(o.model, o.due, o.pairs) for o in reading.orders] == [
        ("", date(2027, 8, 16), {"8": 5})
    ]


@pytest.mark.parametrize(
    "header",
    [
        "ID;Customer Name;Item Code (Items);Colour;Delivery Date (Items);Size;Quantity (Items)",
        "Référence de la commande;Client;Lignes de commande/Produit;Couleur;Date de livraison;"
        "Pointure;Lignes de commande/Quantité",
        "N° document;Nom du donneur d'ordre;Article;Couleur;Date d'expédition;Taille;Quantité",
        "Sales Document;Sold-To Party;Material;Color;Requested Delivery Date;Size;Order Quantity",
        "N° pièce;Intitulé client;Référence article;Coloris;Date livraison;Pointure;Qté",
        "Num;Customer;Product/Service;Color;Ship Date;Size;Qty",
        "Name;Billing Name;Lineitem name;Color;Ship By;Size;Lineitem quantity",
        "Réf.;Tiers;Réf. produit;Couleur;Date prévue de livraison;Pointure;Qté",
        "PO Number;Retailer;Style Name;Color Name;Start Ship;Size;Units",
    ],
)
def test_the_headings_of_common_systems(header):
    (order,) = read([header, "7;Nord;TUNDRA;RED;2027-08-16;8;5"]).orders
    assert (order.number, order.customer, order.model) == ("7", "Nord", "TUNDRA")
    assert (order.due, order.pairs) == (date(2027, 8, 16), {"8": 5})


@pytest.mark.parametrize(
    ("lines", "pairs"),
    [
        ([f"{LONG};Qté livrée;Qté annulée", f"{A};8;10;3;2"], {"8": 5}),
        ([f"{LONG};Reste à livrer", f"{A};8;10;4"], {"8": 4}),
        (["order;colour;due;size;Open Qty", f"{A};8;4"], {"8": 4}),
        ([f"{WIDE};Shipped 8;Shipped 9", f"{A};5;6;5;1"], {"9": 5}),
        ([";;;Commandé;;Reste;", f"{WIDE};8;9", f"{A};5;6;0;2"], {"9": 2}),
        ([";;;Men;;Women;", f"{WIDE};8;9", f"{A};5;;;2"], {"8G": 5, "9W": 2}),
        ([f"{WIDE};Prs/Ctn;Ctns", f"{A};2;4;6;10"], {"8": 20, "9": 40}),
        ([f"{WIDE};Cartons;Total", f"{A};120;60;15;180"], {"8": 120, "9": 60}),
        ([f"{WIDE};Price;Total", f"{A};2;4;25;150"], {"8": 2, "9": 4}),
        ([f"{LONG};Size;Qty", f"{A};8;5;9;6"], {"8": 5, "9": 6}),
        (
            [f"{LONG};Genre;Largeur", f"{A};8;5;Homme;2E", f"{A};8;6;Enfant;D"],
            {"8GEE": 5, "8PD": 6},
        ),
        ([f"{LONG};Gender", f"{A};38;5;Women", f"{A};42;6;Men"], {"38": 5, "42": 6}),
        ([f"{LONG};Scale", f"{A};8;5;US", f"{A};8;6;UK"], {"8US": 5, "8UK": 6}),
        ([f"{LONG};Status", f"{A};8;5;Cancelled", f"{A};8;6;Open", "R;;;8;-2;Return"], {"8": 6}),
        ([WIDE, f"{A};9.6E+01;1,2E+02"], {"8": 96, "9": 120}),
        ([f"customer;{LONG}", f"Nord\u00a0Shoes;{A};8;5", f"Nord Shoes;{A};9;6"], {"8": 5, "9": 6}),
    ],
)
def test_what_is_left_to_make(lines, pairs):
    assert to_make(lines) == {"A": pairs}


def test_a_grand_total_is_a_question_though_another_total_agrees():
    assert asked([f"{WIDE};Pairs;Total Pairs", f"{A};2;4;6;600"]) == ["column:Total Pairs"]


def test_a_delivered_total_does_not_say_which_sizes_are_left():
    lines = [f"{WIDE};Delivered qty", f"{A};5;6;0", f"{B};5;6;11"]
    assert to_make(lines) == {"A": {"8": 5, "9": 6}}
    assert asked([*lines, "C;RED;2027-08-16;5;6;4"]) == ["column:Delivered qty"]


def test_a_code_for_each_size_is_not_taken_for_a_model():
    assert asked([f"{LONG};Item Code", f"{A};8;5;T-8", f"{A};9;6;T-9"]) == ["column:Item Code"]
    assert asked([f"{LONG};Item Code", f"{A};8;5;Tundra", f"{A};9;6;TUNDRA"]) == []


def test_an_orders_status_holds_for_the_lines_that_continue_it():
    lines = [f"{LONG};Status", f"{A};8;5;Cancelled", "A;NAVY;;9;6;", f"{B};8;7;Open"]
    assert to_make(lines) == {"B": {"8": 7}}
    assert to_make([f"{LONG};Line status", *lines[1:]])["A"] == {"9": 6}


def test_a_title_may_cancel_the_rows_under_it():
    lines = [WIDE, f"{A};5;6", "Cancelled orders;;;;", f"{B};5;6"]
    assert list(to_make(lines, **{"section:Cancelled orders": "cancelled"})) == ["A"]
    assert asked(lines) == ["section:Cancelled orders"]


@pytest.mark.parametrize("head", [["All in dozens", LONG], ["order;colour;due;size;Qty (doz)"]])
def test_dozens_named_in_a_title_or_a_heading(head):
    assert asked([*head, f"{A};8;5"]) == ["unit"]
    assert to_make([*head, f"{A};8;5"], unit="12") == {"A": {"8": 60}}


def test_a_revised_date_counts_where_it_is_given():
    lines = [f"{WIDE};Revised", f"{A};5;6;", f"{B};5;6;2027-08-02"]
    assert [o.due.day for o in read(lines, **{"column:Revised": "due"}).orders] == [16, 2]


@pytest.mark.parametrize(
    ("heading", "week"), [("Due", "2027-W33"), ("Livraison", "S33 2027"), ("Ship week", "33/2027")]
)
def test_a_week_needs_its_weekday(heading, week):
    lines = [f"order;colour;{heading};8", f"A;RED;{week};5"]
    assert asked(lines) == ["weekday"]
    assert read(lines, weekday="fri").orders[0].due == date(2027, 8, 20)


def test_positions_are_named_for_each_scale():
    lines = ["order;colour;due;Scale;T1;T2", f"{A};K;1;2", f"{B};M;3;4"]
    answers = {"sizes:K": "8P,9P", "sizes:M": "8G,9G"}
    assert asked(lines) == list(answers)
    assert to_make(lines, **answers) == {"A": {"8P": 1, "9P": 2}, "B": {"8G": 3, "9G": 4}}


ROWS = [["order", "colour", "due", "8", "9"], *([n, "RED", "2027-08-16", 5, 6] for n in "AB")]
STRUCK = xlwt.easyxf("font: struck_out on")
PAGE = "<table><tr><th>order<th>colour<th>due<th>8<th>9<tr><td>A<td rowspan=2>RED<td>2027-08-16"
PAGE += "<td>5<td>6<tr{}><td>B<td>2027-08-16<td>5<td>6</table>"


def struck_xlsx():
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        for at, row in enumerate(ROWS):
            sheet.write_row(at, 0, row, struck if at == 2 else None)
    return buffer.getvalue()


def marked_ods(is_struck):
    book, buffer = load(io.BytesIO(ods({"S": ROWS}))), io.BytesIO()
    row = book.getElementsByType(TableRow)[2]
    if is_struck:
        book.automaticstyles.addElement(style := Style(name="struck", family="table-cell"))
        style.addElement(TextProperties(textlinethroughstyle="solid"))
        row.firstChild.setAttribute("stylename", "struck")
    else:
        row.setAttribute("visibility", "filter")
    book.write(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "key", "left"),
    [
        (xls({"S": ROWS}, lambda s: setattr(s.row(2), "hidden", 1)), "hidden-rows", {}),
        (xls({"S": ROWS}, lambda s: s.write(2, 0, "B", STRUCK)), "struck-rows", {}),
        (xls({"S": ROWS}, lambda s: s.write(2, 4, 6, STRUCK)), "struck-rows", {"B": {"8": 5}}),
        (PAGE.format(' style="display: none"').encode(), "hidden-rows", {}),
        (PAGE.format(' style="text-decoration: line-through"').encode(), "struck-rows", {}),
        (struck_xlsx(), "struck-rows", {}),
        (marked_ods(is_struck=True), "struck-rows", {}),
        (marked_ods(is_struck=False), "hidden-rows", {}),
    ],
    ids=[
        "hidden xls",
        "struck xls",
        "struck cell",
        "hidden html",
        "struck html",
        "struck xlsx",
        "struck ods",
        "filtered ods",
    ],
)
def test_rows_out_of_sight_are_named_and_read_as_answered(content, key, left):
    (question,) = read(content).findings.questions
    assert (question.key, question.text[:5], question.lasts) == (key, "Row 3", False)
    assert to_make(content, **{key: "skip"}) == {"A": {"8": 5, "9": 6}} | left
    assert to_make(content, **{key: "read"})["B"] == {"8": 5, "9": 6}


def test_a_hidden_column_is_asked_about():
    content = xlsx({"S": ROWS}, lambda s: s.set_column(4, 4, None, None, {"hidden": True}))
    assert asked(content) == ["hidden-columns"]
    assert to_make(content, **{"hidden-columns": "skip"})["A"] == {"8": 5}


def test_a_hidden_sheet_does_not_compete():
    assert list(to_make(xlsx({"Now": ROWS[:2], "Old": ROWS}, lambda s: s.hide()))) == ["A"]


def test_a_web_page_keeps_to_the_limits():
    with pytest.raises(InputError, match="more than 1,000 columns"):
        read(b"<table><tr><td colspan=999999>order</table>")
