"""Tables that wrap to a narrow screen. A grid cannot, and `st.table` is slow with many cells."""

from collections.abc import Iterable
from html import escape

from shoesched.reporting.tables import Table, cell_text

TABLE_STYLE = """
.plain { width: 100%; border-collapse: collapse; font-size: 0.9rem; margin-bottom: 0.8rem }
.plain tr { border-bottom: 1px solid #8b929b40 }
.plain th, .plain td { padding: 0.25rem 0.3rem; text-align: left; vertical-align: top }
.plain .number { text-align: right }
"""


def table_html(table: Table) -> str:
    kinds = ["number" if isinstance(cell, int | float) else "" for cell in table.rows[0]]

    def row(tag: str, cells: Iterable[object]) -> str:
        written = zip(kinds, map(cell_text, cells), strict=True)
        return (
            "<tr>"
            + "".join(f'<{tag} class="{k}">{escape(text)}</{tag}>' for k, text in written)
            + "</tr>"
        )

    body = "".join(row("td", cells) for cells in table.rows)
    return f'<table class="plain">{row("th", table.columns)}{body}</table>'
