"""A file of good pairs made: model, colour, size and pairs, or a column per size."""

from collections import Counter
from collections.abc import Iterable, Sequence

from shoesched.domain.language import list_text, tr
from shoesched.domain.ledger import Item
from shoesched.domain.orders import Order
from shoesched.importing.body import Body
from shoesched.importing.cells import Sheet
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import Role
from shoesched.importing.layout import layout_problems, plain_layout
from shoesched.importing.naming import Naming


def read_produced(
    sheets: Sequence[Sheet], orders: Sequence[Order]
) -> tuple[Counter[Item], Findings]:
    """Rows of the same boots add up, as in a log of several days."""
    made, findings = Counter[Item](), Findings()
    filled = [sheet for sheet in sheets if sheet.rows]
    if len(filled) > 1:
        findings.problems.append(Finding(tr("Keep just one sheet in this workbook.")))
    sheet = filled[0] if filled else Sheet("", [])
    layout, models = plain_layout(sheet), {order.model for order in orders}
    needed = [Role.COLOUR] + [Role.MODEL] * (len(models) > 1)
    needed += [] if layout.of(Role.PAIRS) else [Role.SIZE, Role.QUANTITY]
    findings.problems += layout_problems(layout, needed)
    if findings.problems:
        return made, findings

    body = Body(sheet, layout, findings)
    naming, only_model = Naming(body, orders, {}), min(models) if len(models) == 1 else ""
    for row in body.rows:
        model, colour, pairs = naming.model(row) or only_model, naming.colour(row), body.pairs(row)
        if colour:
            made.update({(model, colour, size): n for size, n in pairs.items()})
    body.warn_of_doubts()
    warn_of_unordered(made, orders, findings)
    return made, findings


def warn_of_unordered(made: Iterable[Item], orders: Sequence[Order], findings: Findings) -> None:
    ordered = {(order.model, order.colour, size) for order in orders for size in order.pairs}
    if unknown := [
        " ".join(map(str, item)).strip() for item in sorted(made) if item not in ordered
    ]:
        message = tr(
            "No order has {boots}; these pairs count only as stock.", boots=list_text(unknown)
        )
        findings.warnings.append(Finding(message))
