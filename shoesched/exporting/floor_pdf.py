"""Floor sheets to print: all that an operator needs for a day, and room to write."""

from collections.abc import Iterable, Sequence
from datetime import date

from reportlab.platypus import Flowable, KeepTogether, PageBreak

from shoesched.domain.floor import floor_day, floor_days
from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.exporting.pdf_parts import grid, heading, paragraph, pdf_bytes
from shoesched.reporting.floor_sheet import (
    day_title,
    rejects_text,
    setup_table,
    stop_table,
    work_table,
)
from shoesched.reporting.tables import Table


def floor_pdf(plans: Iterable[Plan], days: Sequence[date] | None = None) -> bytes:
    """Each machine's week starts on a new page, and a day is kept on one where it fits."""
    story: list[Flowable] = []
    for plan in plans:
        week = None
        for day in floor_days(plan) if days is None else days:
            if story and day.isocalendar()[:2] != week:
                story.append(PageBreak())
            week = day.isocalendar()[:2]
            story.append(KeepTogether(_sheet(plan, day)))
    return pdf_bytes(tr("Floor sheets"), story)


def _sheet(plan: Plan, day: date) -> list[Flowable]:
    sheet = floor_day(plan, day)
    parts = [
        heading(day_title(plan, sheet)),
        grid(setup_table(sheet), [3] + [1] * len(sheet.mounted)),
    ]
    if sheet.stops:
        parts.append(paragraph(tr("Stop the machine for each change, in this order:")))
        parts.append(grid(_with_blanks(stop_table(sheet), tr("Done at")), [1, 2.4, 2.6, 2.6, 1.4]))
    else:
        parts.append(paragraph(tr("No changes today.")))
    if sheet.work:
        work = _with_blanks(work_table(sheet), tr("Good pairs"), tr("Scrap"))
        parts.append(grid(work, [1.7, 0.8, 3, 1, 1.6, 1.6, 1.3], padding=4))
    if rejects := rejects_text(plan, sheet):
        parts.append(paragraph(rejects))
    return parts


def _with_blanks(table: Table, *titles: str) -> Table:
    return Table([*table.columns, *titles], [row + [""] * len(titles) for row in table.rows])
