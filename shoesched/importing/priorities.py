"""What the words in a priority column mean."""

from shoesched.domain.language import tr
from shoesched.domain.orders import NORMAL, PRIORITIES, priority_text
from shoesched.importing import vocabulary
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, text_of
from shoesched.importing.findings import Question
from shoesched.importing.headers import Role
from shoesched.importing.layout import Column
from shoesched.importing.questions import Asker, rows_text
from shoesched.importing.vocabulary import phrase


def priorities_in(body: Body, asker: Asker) -> dict[Cell, str]:
    """By cell. A blank one is left out, and one that nothing explains is asked about."""
    return {
        cell: _meaning(body, column, cell, asker)
        for column in body.layout.of(Role.PRIORITY)
        for cell in body.values(column)
        if phrase(cell)
    }


def _meaning(body: Body, column: Column, cell: Cell, asker: Asker) -> str:
    key = f"priority:{text_of(cell)}"
    if asker.given(key) is None and (known := vocabulary.PRIORITIES.get(phrase(cell))):
        return known
    text = tr(
        '{rows}: {column} is "{value}". Is that high, normal or low?',
        rows=rows_text(body.rows_with(column, {cell})),
        column=column.name,
        value=text_of(cell),
    )
    return asker.ask(Question(key, text, {p: priority_text(p) for p in PRIORITIES})) or NORMAL
