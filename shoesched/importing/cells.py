"""A file as sheets of cells, whatever kind it was."""

import re
import unicodedata
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr

Cell = str | float | date  # text is stripped; an empty cell is ""
NOT_CALCULATED = "#FORMULA"  # saved by a program that does not work formulas out

_GUARDED = re.compile(r"""'('*[=+\-@].*)|="(.*)\"""", re.DOTALL)
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")


class Row(NamedTuple):
    number: int  # as the file's own program shows it
    cells: list[Cell]


@dataclass
class Sheet:
    name: str
    rows: list[Row]  # without the blank ones
    is_text: bool = False
    merged: dict[tuple[int, int], Cell] = field(default_factory=dict)  # covered (row, column)
    doubted_encoding: str | None = None
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)  # by number; a filter hides them too
    hidden_columns: set[int] = field(default_factory=set)  # by place
    struck: set[tuple[int, int]] = field(default_factory=set)  # (row, column), struck through
    counts_from_1904: bool = False  # as old Macs number the days


def text_of(cell: Cell) -> str:
    """Undoes the two ways in which exports guard text from a spreadsheet."""
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else str(cell)
    if isinstance(cell, date):
        return cell.isoformat()
    if guarded := _GUARDED.fullmatch(cell):
        cell = guarded[1] or guarded[2]
    return (
        cell if cell.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).strip()
    )


def refuse_uncalculated(cell: Cell) -> None:
    if cell == NOT_CALCULATED:
        raise InputError(
            tr("This is a formula that was never calculated. Open the file in Excel and save it.")
        )


def folded(cell: Cell) -> str:
    """Lower-case words, with no accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text_of(cell).replace("#", " no "))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", bare.casefold()))
