"""What the PDFs share: an embedded font, text that stays text, and tables."""

import io
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from typing import Any

from reportlab.lib import colors
from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, Paragraph, SimpleDocTemplate
from reportlab.platypus import Table as Grid

from shoesched.domain.language import date_text, tr
from shoesched.domain.today import today
from shoesched.exporting.fonts import BOLD, REGULAR, in_our_font, load_fonts, markup
from shoesched.reporting.tables import Table, cell_text

MARGIN = 40
WIDTH = LETTER[0] - 2 * MARGIN - 12  # the frame's own padding
_unprinted: ContextVar[set[str]] = ContextVar("unprinted")


def paragraph(text: str, size: float = 10, font: str = REGULAR, **style: Any) -> Paragraph:
    marked, unprinted = markup(text)
    _unprinted.get().update(unprinted)
    usual = {"fontName": font, "fontSize": size, "leading": size * 1.3, "spaceAfter": size * 0.5}
    return Paragraph(marked, ParagraphStyle("text", **usual | style))


def heading(text: str, size: float = 13) -> Paragraph:
    return paragraph(text, size, BOLD, spaceBefore=size * 0.7, keepWithNext=True)


def titled(title: str, table: Grid) -> list[Flowable]:
    """A `heading` would take the whole of a long table to the next page."""
    return [CondPageBreak(90), paragraph(title, 13, BOLD, spaceBefore=9), table]


def grid(table: Table, shares: Sequence[float], padding: float = 3, size: float = 9.5) -> Grid:
    """`shares` are the columns' relative widths."""
    rows = [[paragraph(title, size - 0.5, BOLD, embeddedHyphenation=1) for title in table.columns]]
    rows += [
        [
            paragraph(cell_text(cell), size, alignment=2 * isinstance(cell, int | float))
            for cell in row
        ]
        for row in table.rows
    ]
    style: list[Any] = [
        ("GRID", (0, 0), (-1, -1), 0.4, colors.grey),
        ("BACKGROUND", (0, 0), (-1, 0), colors.whitesmoke),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *((side, (0, 1), (-1, -1), padding) for side in ("TOPPADDING", "BOTTOMPADDING")),
    ]
    widths = [WIDTH * share / sum(shares) for share in shares]
    return Grid(rows, widths, style=style, repeatRows=1, spaceAfter=7)


def pdf_bytes(title: str, story: Callable[[], Iterable[Flowable]]) -> bytes:
    load_fonts()
    _unprinted.set(unprinted := set[str]())

    def footer(canvas: Any, document: Any) -> None:
        canvas.setFont(REGULAR, 8)
        printed = tr("{title} · printed {day}", title=title, day=date_text(today()))
        canvas.drawString(MARGIN + 6, 22, in_our_font(printed))
        if unprinted:
            note = tr(
                "A mark such as {mark} stands for a character that no font here can print.",
                mark=in_our_font(min(unprinted)),
            )
            canvas.drawString(MARGIN + 6, 32, note)
        canvas.drawRightString(LETTER[0] - MARGIN - 6, 22, str(document.page))

    buffer = io.BytesIO()
    margins: dict[str, Any] = {
        f"{side}Margin": MARGIN for side in ("left", "right", "top", "bottom")
    }
    document = SimpleDocTemplate(buffer, pagesize=LETTER, title=title, **margins)
    document.build(list(story()) or [paragraph(tr("There is nothing to make."))], footer, footer)
    return buffer.getvalue()
