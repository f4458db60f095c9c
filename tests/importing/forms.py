"""Writes order books in the many forms that people save them in."""

import csv
import io
from datetime import date, datetime, time

import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from shoesched.domain.names import PAPER_SIZES, Colour
from shoesched.domain.orders import Order, sizes_of
from tests.builders import day

SIZE_SYSTEMS = [
    PAPER_SIZES,
    [str(n) for n in range(36, 48)],
    ["7", "7.5", "8", "8.5", "10"],
    ["10C", "13C", "1Y", "2Y"],
    ["36-37", "38-39", "40-41"],
]
HEADINGS = {
    "order": ["order", "Order No.", "PO #", "No commande", "N° de commande", "ORDER_NUMBER"],
    "customer": ["customer", "Client", "Customer Name", "NOM DU CLIENT"],
    "model": ["model", "Modèle", "Style", "MODELE"],
    "colour": ["colour", "Color", "Couleur"],
    "sole": ["Sole", "Semelle", "Couleur de la semelle"],
    "contour": ["Contour", "Contour colour"],
    "due": ["due", "Échéance", "DueDate", "Date de livraison", "Date d'échéance"],
    "uppers": ["uppers_arrival", "Arrivée hausse", "Uppers ETA"],
    "active": ["active", "Active ?", "Actif"],
    "size": ["Size", "Pointure"],
    "quantity": ["Qty", "Quantité", "Pairs"],
}
MOIS = [
    "janv.",
    "févr.",
    "mars",
    "avr.",
    "mai",
    "juin",
    "juil.",
    "août",
    "sept.",
    "oct.",
    "nov.",
    "déc.",
]
DATES = [
    *("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%m-%d-%y", "%Y%m%d", "%Y/%m/%d", "%d-%b-%y"),
    *("%B %d, %Y", "%a, %d %B %Y", "%Y-%m-%dT00:00:00Z", "%d/%m/%Y 14:30", "%m/%d/%Y 12:00:00 AM"),
    lambda d: f"{d.day}{'er' * (d.day == 1)} {MOIS[d.month - 1]} {d.year}",
    lambda d: str((d - date(1899, 12, 30)).days),
]
QUANTITIES = [
    *("{}", "{}.0", "{},00", " {:>6} ", "{:05}", "{:,}", "{:,}.00"),
    *(lambda n, mark=mark: f"{n:,}".replace(",", mark) for mark in " \u00a0.'"),
]


def random_book(rng):
    sizes = rng.choice(SIZE_SYSTEMS)
    customers = ["Chaussures Côté", "NA", 'Bottes "A", Ltée; B', "=1+1", "Total Sports", "@home"]
    colours = [Colour("BLACK", "STATE BLUE"), Colour("NAVY", "NAVY"), Colour("CLEAR", "RED")]
    return [
        Order(
            number=rng.choice(["00", "12E", "SO-", ""]) + str(n + 1),
            colour=rng.choice(colours),
            due=day(rng.randrange(200)) if n else date(2027, 7, 30),  # one date settles the order
            pairs={s: rng.choice([7, 120, 2106, 1000]) for s in rng.sample(sizes, 2)}
            | {sizes[0]: 1234},
            customer=rng.choice(customers),
            model=rng.choice(["AVENGER", "X-100"]),
            uppers_arrival=rng.choice([None, day(rng.randrange(100))]),
            active=rng.random() < 0.8,
        )
        for n in range(rng.randint(2, 8))
    ]


def random_file(rng, orders):
    kind = rng.choices(["text", "xlsx", "xls", "ods"], [12, 1, 1, 1])[0]
    rows = _rows(rng, orders, typed=kind != "text" and rng.random() < 0.7)
    if kind != "text":
        return {"xlsx": xlsx, "xls": xls, "ods": ods}[kind]({"Notes": [["x"]], "Orders": rows})
    separator, buffer = rng.choice(",;\t|"), io.StringIO()
    end = rng.choice(["\n", "\r\n", "\r"])
    buffer.write(rng.choice(["", f"sep={separator}{end}"]))
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(buffer, delimiter=separator, lineterminator=end, quoting=quoting).writerows(rows)
    return buffer.getvalue().encode(
        rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
    )


def _rows(rng, orders, typed):
    dates, quantities = rng.choice(DATES), rng.choice(QUANTITIES)
    joiner, case = rng.choice(["-", " / ", "/", " - ", None]), rng.choice([str.upper, str.title])
    flags, none = rng.choice(["01", ["non", "oui"], ["FALSE", "TRUE"]]), rng.choice(["", "0", "-"])
    half = rng.choice([".5", ",5", "½"])

    def written_date(value):
        if value is None or typed:
            return value or ""
        return dates(value) if callable(dates) else value.strftime(dates)

    def written_pairs(n):
        if not n:
            return none
        return n if typed else quantities(n) if callable(quantities) else quantities.format(n)

    fields = {
        "order": lambda o: o.number,
        "customer": lambda o: o.customer,
        "model": lambda o: case(o.model),
        "due": lambda o: written_date(o.due),
        "uppers": lambda o: written_date(o.uppers_arrival),
        "active": lambda o: flags[o.active],
    }
    if joiner:
        fields["colour"] = lambda o: case(joiner.join(o.colour))
    else:
        fields |= {"sole": lambda o: case(o.colour.sole), "contour": lambda o: o.colour.contour}
    names, sizes = rng.sample(list(fields), len(fields)), sizes_of(orders)
    header = [rng.choice(HEADINGS[name]) for name in names] + ["", "Unit price"]
    starts = [[fields[name](o) for name in names] + ["", 25] for o in orders]
    if rng.random() < 0.3:
        header += [rng.choice(HEADINGS["size"]), rng.choice(HEADINGS["quantity"])]
        body = [
            [*start, size.lower().replace(".5", half), written_pairs(n)]
            for start, o in zip(starts, orders, strict=True)
            for size, n in o.pairs.items()
        ]
    else:
        header += [size.replace(".5", half) for size in sizes] + ["Total"]
        body = [
            [*start, *(written_pairs(o.pairs.get(size)) for size in sizes), o.total_pairs]
            for start, o in zip(starts, orders, strict=True)
        ]
        sums = [sum(o.pairs.get(size, 0) for o in orders) for size in sizes]
        body += [["Total", *[""] * (len(names) + 1), *sums, sum(sums)]] * rng.randint(0, 1)
    body.insert(rng.randint(1, len(body)), rng.choice([[], header]))
    return rng.choice([[], [["Carnet de commandes, hiver 2027"], []]]) + [header, *body]


def xlsx(sheets, finish=lambda sheet: None):
    buffer = io.BytesIO()
    options = {"default_date_format": "yyyy-mm-dd", "strings_to_formulas": False}
    with xlsxwriter.Workbook(buffer, options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
        finish(sheet)
    return buffer.getvalue()


def xls(sheets, finish=lambda sheet: None):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    styles = {True: xlwt.easyxf(num_format_str="yyyy-mm-dd"), False: xlwt.Style.default_style}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for at, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(at, column, cell, styles[isinstance(cell, date)])
    finish(sheet)
    book.save(buffer)
    return buffer.getvalue()


def ods(sheets):
    book, buffer = OpenDocumentSpreadsheet(), io.BytesIO()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(table := Table(name=name))
        for row in rows:
            table.addElement(line := TableRow())
            for value in row or [""]:
                line.addElement(_ods_cell(value))
    book.write(buffer)
    return buffer.getvalue()


def _ods_cell(value):
    if isinstance(value, date):
        return TableCell(valuetype="date", datevalue=datetime.combine(value, time()).isoformat())
    if isinstance(value, int):
        return TableCell(valuetype="float", value=value)
    cell = TableCell(valuetype="string")
    cell.addElement(P(text=value))
    if value.startswith("#"):  # as LibreOffice saves an error
        calcext = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"
        cell.setAttrNS(calcext, "value-type", "error")
        cell.setAttribute("stringvalue", "")
    return cell
