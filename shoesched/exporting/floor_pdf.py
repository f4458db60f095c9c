"""Floor sheets to print: a page for each shift, with room to write."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import zip_longest
from typing import Any

from reportlab.lib import colors
from reportlab.platypus import Flowable, KeepInFrame, PageBreak
from reportlab.platypus import Table as Grid

from shoesched.domain.floor import Edition, FloorShift, floor_days, floor_shifts
from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.exporting.fonts import BOLD
from shoesched.exporting.pdf_parts import WIDTH, grid, heading, paragraph, pdf_bytes, titled
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.floor_sheet import (
    arm_cards,
    caution_text,
    count_table,
    ready_text,
    rejects_text,
    shift_title,
    start_text,
    stop_table,
    version_text,
)
from shoesched.reporting.needs import compound_table, uppers_table
from shoesched.reporting.tables import Table

_MOST_ROWS_IN_ONE_COLUMN = 14


def floor_pdf(
    plans: Iterable[Plan], days: Sequence[date] | None = None, edition: Edition | None = None
) -> bytes:
    def story() -> Iterable[Flowable]:
        for plan in plans:
            for shift in floor_shifts(plan, floor_days(plan) if days is None else days):
                # A crowded shift is printed smaller, so that no page is left without its heading.
                yield KeepInFrame(0, 0, _sheet(plan, shift, edition), mode="shrink")
                yield PageBreak()

    return pdf_bytes(tr("Floor sheets"), story)


def needs_pdf(forecast: Forecast, mondays: Sequence[date]) -> bytes:
    title = tr("What model {model} needs", model=model_text(forecast.model))

    def story() -> Iterable[Flowable]:
        yield heading(title, 16)
        yield from titled(
            tr("Compounds"), grid(compound_table(forecast.plan, mondays), [1, 1.4, 1, 1])
        )
        yield from titled(
            tr("Uppers"), grid(uppers_table(forecast, mondays), [1, 1, 1.6, 0.7, 1, 1])
        )

    return pdf_bytes(title, story)


def _sheet(plan: Plan, shift: FloorShift, edition: Edition | None) -> list[Flowable]:
    parts = [
        paragraph(shift_title(plan, shift), 15, BOLD, spaceAfter=2),
        paragraph(version_text(edition), 9),
        *(paragraph(text, 12, BOLD) for text in [caution_text(edition, shift)] if text),
        paragraph(start_text(shift), 12, BOLD),
        _arms(shift),
    ]
    if shift.stops:
        parts.append(paragraph(tr("Stop for each change at its count. The clock may drift.")))
        stops = _with_blanks(stop_table(shift), tr("Done at"))
        parts.append(grid(stops, [1, 1, 1.1, 2.3, 2.4, 2.4, 1.1], padding=2))
    else:
        parts.append(paragraph(tr("No changes in this shift.")))
    parts += [paragraph(ready_text(shift), 10, BOLD), _boxes(shift)]
    return parts + [paragraph(text) for text in [rejects_text(plan)] if text]


def _arms(shift: FloorShift) -> Grid:
    cards = arm_cards(shift)
    across = min(len(cards), 4 if len(cards) <= 16 else 8)
    size = 11 if across <= 4 else 8
    cells = [
        [
            paragraph(card.title, size, BOLD, spaceAfter=1),
            *(paragraph(line, size, spaceAfter=0) for line in card.lines),
        ]
        for card in cards
    ]
    style: list[Any] = [
        ("GRID", (0, 0), (-1, -1), 0.8, colors.black),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ]
    for at in (at for at, card in enumerate(cards) if card.is_idle):
        place = at % across, at // across
        style.append(("BACKGROUND", place, place, colors.lightgrey))
    rows = list(zip_longest(*[iter(cells)] * across, fillvalue=""))
    return Grid(rows, [WIDTH / across] * across, style=style, spaceAfter=8)


def _boxes(shift: FloorShift) -> Grid:
    columns, rows = _with_blanks(count_table(shift), tr("Good"), tr("Scrap"))
    shares = [2.6, 1, 1.3, 1.3, 1.2]
    if len(rows) <= _MOST_ROWS_IN_ONE_COLUMN:
        return grid(Table(columns, rows), shares, padding=5)
    half = -(-len(rows) // 2)
    halves = zip_longest(rows[:half], rows[half:], fillvalue=[""] * len(columns))
    return grid(Table(columns * 2, [left + right for left, right in halves]), shares * 2, size=8)


def _with_blanks(table: Table, *titles: str) -> Table:
    return Table([*table.columns, *titles], [row + [""] * len(titles) for row in table.rows])
