"""A process that reads a workbook from its input and writes its sheets, or why it cannot."""

import io
import pickle
import sys
import zipfile
from datetime import date, datetime

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from shoesched.importing import limits
from shoesched.importing.cells import Cell, Row, Sheet
from shoesched.importing.marks import Marks, marks_in

_MOST_MEMORY_BYTES = 3 * 2**30


def read_workbook(content: bytes) -> list[Sheet] | str:
    if zipfile.is_zipfile(io.BytesIO(content)) and content.startswith(b"PK"):
        parts = zipfile.ZipFile(io.BytesIO(content)).infolist()
        if sum(part.file_size for part in parts) > limits.MOST_UNPACKED_BYTES:
            return "unpacked"
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except PasswordError:
        return "password"
    marks = marks_in(content)
    return [
        _sheet(book.get_sheet_by_name(about.name), marks.get(about.name, Marks()), about.visible)
        for about in book.sheets_metadata
        if about.typ == SheetTypeEnum.WorkSheet
    ]


def _sheet(source: CalamineSheet, marks: Marks, visible: SheetVisibleEnum) -> Sheet:
    grid = [[_cell(value) for value in row] for row in source.to_python(skip_empty_area=False)]
    for (row, column), error in marks.errors.items():
        if row < len(grid) and column < len(grid[row]):
            grid[row][column] = error
    merged = {
        (row + 1, column): grid[top][left]
        for (top, left), (bottom, right) in source.merged_cell_ranges or marks.merged
        if top < len(grid) and left < len(grid[top])
        for row in range(top, min(bottom + 1, len(grid)))
        for column in range(left, min(right + 1, len(grid[top])))
    }
    rows = [Row(n, cells) for n, cells in enumerate(grid, 1) if any(cell != "" for cell in cells)]
    return Sheet(
        source.name,
        rows,
        merged=merged,
        is_hidden=visible != SheetVisibleEnum.Visible,
        hidden_rows={row + 1 for row in marks.hidden_rows},
        hidden_columns=marks.hidden_columns,
        struck={(row + 1, column) for row, column in marks.struck},
        counts_from_1904=marks.counts_from_1904,
    )


def _cell(value: object) -> Cell:
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value).strip()


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY_BYTES, _MOST_MEMORY_BYTES))
    sys.stdout.buffer.write(pickle.dumps(read_workbook(sys.stdin.buffer.read())))
