"""Finds cells such as #REF!. Calamine reports them as empty, which would read as no pairs."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

import xlrd

Errors = dict[tuple[int, int], str]  # by row and column, from 0

NOT_CALCULATED = "#FORMULA"  # saved by a program that does not work formulas out
_XLSX_SUSPECT = re.compile(rb"""t=["']e["']|[<:]f[ >/]""")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def error_cells(content: bytes) -> dict[str, Errors]:
    """By the name of the sheet."""
    if not content.startswith(b"PK"):
        return _in_xls(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return _in_ods(archive.read("content.xml"))
        return {name: _in_xlsx(archive.read(part)) for name, part in _xlsx_sheets(archive)}


def _xlsx_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        yield sheet.get("name", ""), posixpath.join("/xl", targets[link]).lstrip("/")


def _in_xlsx(xml: bytes) -> Errors:
    errors: Errors = {}
    if not _XLSX_SUSPECT.search(xml):
        return errors
    row = -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element:
                letters = cell.get("r", "").rstrip("0123456789")
                column = _column_number(letters) if letters else column + 1
                value = cell.findtext("{*}v")
                if cell.get("t") == "e":
                    errors[row, column] = value or "#N/A"
                elif not value and cell.get("t") != "str" and cell.find("{*}f") is not None:
                    errors[row, column] = NOT_CALCULATED
            element.clear()
    return errors


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def _in_ods(xml: bytes) -> dict[str, Errors]:
    found: dict[str, Errors] = {}
    if b'value-type="error"' not in xml:
        return found
    for table in ElementTree.fromstring(xml).iter(f"{_TABLE}table"):
        errors, row = found.setdefault(table.get(f"{_TABLE}name", ""), {}), 0
        for line in table.iter(f"{_TABLE}table-row"):
            column = 0
            for cell in line:
                if cell.get(_ODS_TYPE) == "error":
                    errors[row, column] = "".join(cell.itertext()) or "#N/A"
                column += int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            row += int(line.get(f"{_TABLE}number-rows-repeated", 1))
    return found


def _in_xls(content: bytes) -> dict[str, Errors]:
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO())
    return {
        sheet.name: {
            (row, column): xlrd.error_text_from_code.get(int(cell.value), "#N/A")
            for row in range(sheet.nrows)
            for column, cell in enumerate(sheet.row(row))
            if cell.ctype == xlrd.XL_CELL_ERROR
        }
        for sheet in book.sheets()
    }
