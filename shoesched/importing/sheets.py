"""Opens a file by what it holds, not by its name."""

import csv
import io
import pickle
import re
import subprocess
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.importing import limits
from shoesched.importing.cells import Row, Sheet
from shoesched.importing.decoding import decode_noting_doubt
from shoesched.importing.headers import recognised
from shoesched.importing.html_tables import is_page, page_sheets

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', re.IGNORECASE)
_WORKBOOK_SECONDS = 60


def load_sheets(content: bytes, encoding: str | None = None) -> list[Sheet]:
    limits.check_bytes(len(content))
    if content.startswith(_WORKBOOK_MARKS):
        return _workbook_sheets(content)
    text, doubted = decode_noting_doubt(content, encoding)
    if is_page(text):
        return page_sheets(text)
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fit(text[:100_000], candidate))
    return [Sheet("", list(_rows(text, separator)), is_text=True, doubted_encoding=doubted)]


def _fit(text: str, separator: str) -> tuple[int, int]:
    """The headings that the best line has when split this way, then its cells."""
    best = 0, 0
    for line in islice(filter(None, text.splitlines()), 100):
        cells = [cell.strip(' "') for cell in line.split(separator, limits.MOST_COLUMNS)]
        best = max(best, (recognised(cells), len(cells)))
    return best


def _rows(text: str, separator: str) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    line = count = 0
    try:
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        for record in reader:
            if any(cells := [cell.strip() for cell in record]):
                count += 1
                limits.check_shape(count, len(cells))
                yield Row(line + 1, [*cells])
            line = reader.line_num
    except (csv.Error, ValueError):
        message = tr("Row {row}: a quotation mark is out of place, or never closed.", row=line + 1)
        raise InputError(message) from None


def _workbook_sheets(content: bytes) -> list[Sheet]:
    """Read in another process: a damaged workbook can abort the library that reads it."""
    try:
        done = subprocess.run(
            [sys.executable, "-m", "shoesched.importing.workbook"],
            input=content,
            capture_output=True,
            cwd=Path(__file__).parents[2],
            timeout=_WORKBOOK_SECONDS,
            check=True,
        )
        answer: list[Sheet] | str = pickle.loads(done.stdout)  # from our own code, just above
    except subprocess.SubprocessError:
        answer = "damaged"
    if not isinstance(answer, str):
        for sheet in answer:
            limits.check_shape(len(sheet.rows), max((len(r.cells) for r in sheet.rows), default=0))
        return answer
    refusals = {
        "password": tr("The workbook has a password. Save a copy without one."),
        "unpacked": tr(
            "The workbook unpacks to more than {n} MB.", n=limits.MOST_UNPACKED_BYTES // 10**6
        ),
        "damaged": tr(
            "The workbook is damaged, or has cells far outside its table. "
            "Copy the orders to a new one, or save them as CSV."
        ),
    }
    raise InputError(refusals[answer])
