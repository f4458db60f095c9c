"""What calamine leaves out of a workbook: errors, which it reads as empty, and formatting."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import xlrd

from shoesched.importing.cells import NOT_CALCULATED
from shoesched.importing.limits import MOST_COLUMNS, MOST_ROWS

Place = tuple[int, int]  # row and column, from 0

_XLSX_SUSPECT = re.compile(rb"""t=["']e["']|[<:]f[ >/]|hidden=["'][1t]|ht=["']0["']""")
_ODS_SUSPECT = re.compile(rb'value-type="error"|visibility=|-spanned=|line-through|:formula=')
_TRUE = ("1", "true")


@dataclass
class Marks:
    errors: dict[Place, str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[Place] = field(default_factory=set)
    merged: list[tuple[Place, Place]] = field(default_factory=list)  # corners
    counts_from_1904: bool = False


def marks_in(content: bytes) -> dict[str, Marks]:
    """By the name of the sheet."""
    if not content.startswith(b"PK"):
        return _in_xls(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return _in_ods(archive.read("content.xml"))
        return dict(_in_xlsx(archive))


def _in_xlsx(archive: zipfile.ZipFile) -> Iterator[tuple[str, Marks]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    book, struck = ElementTree.fromstring(archive.read("xl/workbook.xml")), _struck_styles(archive)
    # Libraries that calculate nothing store 0 for each formula, and ask Excel to do it on opening.
    stale = any(e.get("fullCalcOnLoad") in _TRUE for e in book.iterfind("{*}calcPr"))
    from_1904 = any(e.get("date1904") in _TRUE for e in book.iterfind("{*}workbookPr"))
    for sheet in book.iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        xml = archive.read(posixpath.join("/xl", targets[link]).lstrip("/"))
        marks = Marks(counts_from_1904=from_1904)
        if struck or _XLSX_SUSPECT.search(xml):
            _mark_xlsx_sheet(xml, marks, struck, stale)
        yield sheet.get("name", ""), marks


def _struck_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    fonts = {
        str(number)
        for number, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
        if any(line.get("val", "1") in _TRUE for line in font.iterfind("{*}strike"))
    }
    formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(number) for number, style in formats if style.get("fontId") in fonts}


def _mark_xlsx_sheet(xml: bytes, marks: Marks, struck: set[str], stale: bool) -> None:
    row = -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}col") and element.get("hidden") in _TRUE:
            last = min(int(element.get("max", 0)), MOST_COLUMNS)
            marks.hidden_columns.update(range(int(element.get("min", 1)) - 1, last))
        elif element.tag.endswith("}row"):
            row, column = int(element.get("r", row + 2)) - 1, -1
            if element.get("hidden") in _TRUE or element.get("ht") == "0":
                marks.hidden_rows.add(row)
            for cell in element:
                letters = cell.get("r", "").rstrip("0123456789")
                column = _column_number(letters) if letters else column + 1
                value = cell.findtext("{*}v")
                lacks_value = (not value and cell.get("t") != "str") or (stale and value == "0")
                if cell.get("t") == "e":
                    marks.errors[row, column] = value or "#N/A"
                elif lacks_value and cell.find("{*}f") is not None:
                    marks.errors[row, column] = NOT_CALCULATED
                if cell.get("s") in struck:
                    marks.struck.add((row, column))
            element.clear()


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def _in_ods(xml: bytes) -> dict[str, Marks]:
    if not _ODS_SUSPECT.search(xml):
        return {}
    root = ElementTree.fromstring(xml)
    struck = {
        _attributes(style)["name"]
        for style in root.iterfind(".//{*}automatic-styles/{*}style")
        for text in style.iterfind("{*}text-properties")
        if _attributes(text).get("text-line-through-style", "none") != "none"
    }
    tables = root.iterfind(".//{*}spreadsheet/{*}table")
    return {_attributes(table).get("name", ""): _ods_table(table, struck) for table in tables}


def _ods_table(table: Element, struck: set[str]) -> Marks:
    marks = Marks()
    for columns, _, about in _repeats(
        table.iterfind(".//{*}table-column"), "columns", MOST_COLUMNS
    ):
        marks.hidden_columns.update(
            columns if about.get("visibility", "visible") != "visible" else ()
        )
    for rows, line, about in _repeats(table.iterfind(".//{*}table-row"), "rows", MOST_ROWS + 100):
        marks.hidden_rows.update(rows if about.get("visibility", "visible") != "visible" else ())
        for columns, cell, own in _repeats(iter(line), "columns", MOST_COLUMNS):
            if not (len(cell) or own.keys() & {"formula", "value", "date-value"}):
                continue
            error = "".join(cell.itertext()) or "#N/A" if own.get("value-type") == "error" else ""
            if "formula" in own and "value-type" not in own and not len(cell):
                error = NOT_CALCULATED
            down, across = (int(own.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down * across > 1 and rows and columns:
                marks.merged.append(
                    ((rows[0], columns[0]), (rows[0] + down - 1, columns[0] + across - 1))
                )
            places = ((row, column) for row in rows for column in columns)
            if error:
                marks.errors.update(dict.fromkeys(places, error))
            elif own.get("style-name", about.get("default-cell-style-name")) in struck:
                marks.struck.update(places)
    return marks


def _repeats(
    elements: Iterator[Element], way: str, most: int
) -> Iterator[tuple[range, Element, dict[str, str]]]:
    start = 0
    for element in elements:
        about = _attributes(element)
        end = start + int(about.get(f"number-{way}-repeated", 1))
        yield range(start, min(end, most)), element, about
        start = end


def _attributes(element: Element) -> dict[str, str]:
    """Without their namespaces. An error's type stands beside the plain one, and wins."""
    items = sorted(element.items(), key=lambda item: item[1] == "error")
    return {key.rpartition("}")[2]: value for key, value in items}


def _in_xls(content: bytes) -> dict[str, Marks]:
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), formatting_info=True)
    struck = {n for n, xf in enumerate(book.xf_list) if book.font_list[xf.font_index].struck_out}
    found = {}
    for sheet in book.sheets():
        marks = found[sheet.name] = Marks(counts_from_1904=bool(book.datemode))
        marks.hidden_rows = {row for row, about in sheet.rowinfo_map.items() if about.hidden}
        marks.hidden_columns = {at for at, about in sheet.colinfo_map.items() if about.hidden}
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(int(cell.value), "#N/A")
                    marks.errors[row, column] = error
                if cell.xf_index in struck:
                    marks.struck.add((row, column))
    return found
