"""The tables of a web page, which many systems save under the name of a workbook."""

import re
from html.parser import HTMLParser

from shoesched.importing import limits
from shoesched.importing.cells import Cell, Row, Sheet

_PAGE = re.compile(r"\s*<.*?<(?:table|tr)[\s>]", re.IGNORECASE | re.DOTALL)
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)


def is_page(text: str) -> bool:
    return bool(_PAGE.match(text[:1_000_000]))


def page_sheets(text: str) -> list[Sheet]:
    page = _Page()
    page.feed(text)
    page.close()
    while page.open:
        page.open.pop().end_row()
    return page.sheets


class _Table:
    def __init__(self, name: str) -> None:
        self.sheet, self.number = Sheet(name, []), 0
        self.cells: list[Cell] = []
        self.text: list[str] | None = None  # None between cells
        self.row_is_struck = False
        self._span = 1, 1
        self._from_above: dict[int, tuple[int, Cell]] = {}  # by column: the last row, and the text

    def start_row(self) -> None:
        self.end_row()
        self.number += 1

    def start_cell(self, down: int, across: int) -> None:
        self.end_cell()
        self._pass_merged()
        self.text, self._span = [], (down, across)

    def end_cell(self) -> None:
        if self.text is None:
            return
        value, (down, across) = " ".join("".join(self.text).split()), self._span
        limits.check_shape(len(self.sheet.rows), len(self.cells) + across)
        for place in range(len(self.cells), len(self.cells) + across) if down > 1 else ():
            self._from_above[place] = self.number + down - 1, value
        self.cells += [value] + [""] * (across - 1)
        self.text = None

    def end_row(self) -> None:
        self.end_cell()
        self._pass_merged()
        if any(self.cells):
            self.sheet.rows.append(Row(self.number, self.cells))
        self.cells = []

    def _pass_merged(self) -> None:
        while (above := self._from_above.get(len(self.cells))) and above[0] >= self.number:
            self.sheet.merged[self.number, len(self.cells)] = above[1]
            self.cells.append("")


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[Sheet] = []
        self.open: list[_Table] = []  # tables may nest

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.open.append(_Table(str(len(self.sheets) + 1)))
            self.sheets.append(self.open[-1].sheet)
        if not self.open:
            return
        table, about = self.open[-1], {name: value or "" for name, value in attrs}
        is_hidden = "hidden" in about or bool(_HIDDEN.search(about.get("style", "")))
        is_struck = tag in ("s", "del", "strike") or "line-through" in about.get("style", "")
        if tag == "tr":
            table.start_row()
            table.row_is_struck = is_struck
            table.sheet.hidden_rows.update([table.number] * is_hidden)
        elif tag in ("td", "th"):
            table.start_cell(_span(about.get("rowspan")), _span(about.get("colspan")))
            table.sheet.hidden_columns.update([len(table.cells)] * is_hidden)
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        if table.text is not None and (is_struck or table.row_is_struck):
            table.sheet.struck.add((table.number, len(table.cells)))

    def handle_endtag(self, tag: str) -> None:
        if self.open and tag in ("td", "th"):
            self.open[-1].end_cell()
        elif self.open and tag == "table":
            self.open.pop().end_row()

    def handle_data(self, data: str) -> None:
        if self.open and self.open[-1].text is not None:
            self.open[-1].text.append(data)


def _span(text: str | None) -> int:
    return max(1, int(text)) if text and re.fullmatch(r"[0-9]{1,6}", text) else 1
