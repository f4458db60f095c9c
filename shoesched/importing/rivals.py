"""Several columns that could each have the same role."""

from collections.abc import Sequence

from shoesched.domain.language import list_text, tr
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, text_of
from shoesched.importing.dates import readings
from shoesched.importing.findings import Finding, Question
from shoesched.importing.headers import PACKING, PARTS, Role, role_names
from shoesched.importing.layout import Column
from shoesched.importing.questions import Asker, rows_text

_NAMES = (Role.ORDER, Role.MODEL, Role.COLOUR, Role.SOLE, Role.CONTOUR, Role.SIZE)
_SINGLE = (
    *_NAMES,
    Role.CUSTOMER,
    Role.DUE,
    Role.UPPERS,
    Role.QUANTITY,
    Role.UNIT,
    *PARTS,
    *PACKING,
)


def keep_one_of_each(body: Body, asker: Asker) -> None:
    for role in _SINGLE:
        if not (role in (Role.SIZE, Role.QUANTITY) and body.layout.has_size_pairs):
            _keep_one(body, asker, role)


def _keep_one(body: Body, asker: Asker, role: Role) -> None:
    rivals = [column for column in body.layout.of(role) if not column.size]
    if len(rivals) < 2:
        return
    best = [column for column in rivals if column.is_stated]
    best = best or [column for column in rivals if body.values(column)] or rivals
    best.sort(key=lambda column: column.doubt)
    if role is Role.CUSTOMER:
        best = best[:1]
    elif role not in (Role.DUE, Role.QUANTITY):
        best = [column for column in best if column.doubt == best[0].doubt]
    kept = best[0]
    if not all(_agree(body, kept, other) for other in best[1:]):
        unique = len({column.name for column in best}) == len(best)
        named = {column.name if unique else column.letter: column for column in best}
        text = tr(
            '{columns} could each be "{role}", and they differ. Which one counts?',
            columns=names_text(best),
            role=role_names()[role].lower(),
        )
        options = {name: f"{name} ({samples_text(body.values(c))})" for name, c in named.items()}
        kept = named.get(asker.ask(Question(role, text, options)) or "", kept)
    others = [column for column in rivals if column != kept]
    body.layout = body.layout.ignoring(others)
    if role is Role.DUE and len(others) == 1:
        _fill_blanks(body, kept, others[0])


def _fill_blanks(body: Body, kept: Column, other: Column) -> None:
    """A revised date is often given only where it moved."""
    rows = [r for r in body.rows if r.cells[kept.place] == "" != r.cells[other.place]]
    for row in rows:
        row.cells[kept.place] = row.cells[other.place]
    if rows:
        message = tr(
            "{rows}: {column} is blank, so {other} was used.",
            rows=rows_text(row.number for row in rows),
            column=kept.name,
            other=other.name,
        )
        body.findings.warnings.append(Finding(message))


def _agree(body: Body, one: Column, other: Column) -> bool:
    both = set(zip(body.cells(one), body.cells(other), strict=True))
    if one.role in _NAMES:  # a code and its name
        return len(both) == len({a for a, _ in both}) == len({b for _, b in both})
    if one.role is Role.DUE:
        return all(a == b or (readings(a) and readings(a) == readings(b)) for a, b in both)
    return all(a == b for a, b in both)


def samples_text(values: list[Cell]) -> str:
    return ", ".join(text_of(cell)[:30] for cell in values[:3]) + "…" * (len(values) > 3)


def names_text(columns: Sequence[Column]) -> str:
    return list_text([column.name for column in columns], most=len(columns))
