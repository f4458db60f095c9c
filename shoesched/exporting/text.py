"""Plans as plain text, for a terminal."""

from collections.abc import Sequence

from shoesched.domain.language import date_text, moment_text, number_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.planning.methods import method_text
from shoesched.reporting.measures import measures
from shoesched.reporting.proof import proof_text
from shoesched.reporting.verdict import verdict


def plan_text(plan: Plan) -> str:
    figures = [[m.label, m.text(plan.figures)] for m in measures().values()]
    blocks = [[tr("Block"), tr("Starts"), tr("Ends"), tr("Pairs"), tr("Late orders")]] + [
        [
            f"{block.number} {block.colour}",
            moment_text(plan.clock.start_moment(block.start_hours)),
            moment_text(plan.clock.end_moment(block.end_hours)),
            number_text(block.pairs),
            number_text(block.late_orders),
        ]
        for block in plan.blocks
    ]
    late = [
        [
            f"{o.order.number} {o.order.colour}",
            date_text(o.order.due, "d MMM y"),
            date_text(o.finish_date, "d MMM y"),
            number_text(o.days_late),
        ]
        for o in plan.outcomes
        if o.days_late
    ]
    parts = [
        f"{model_text(plan.problem.model)}: {method_text(plan.method)}",
        f"{verdict([plan])}\n{proof_text(plan)}",
        aligned([row for row in figures if row[1] != "–"]),
        aligned(blocks),
    ]
    if late:
        parts.append(aligned([[tr("Order"), tr("Due"), tr("Finished"), tr("Days late")], *late]))
    return "\n\n".join(parts)


def comparison_text(plans: Sequence[Plan]) -> str:
    header = [model_text(plans[0].problem.model), *(plan.method for plan in plans)]
    rows = [[m.label, *(m.text(plan.figures) for plan in plans)] for m in measures().values()]
    key = "\n".join(f"{plan.method}: {method_text(plan.method)}" for plan in plans)
    return f"{aligned([header, *rows])}\n\n{key}\n\n{plans[-1].method}: {proof_text(plans[-1])}"


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """The first column to the left, the others to the right."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return "\n".join(
        "  ".join([label.ljust(first), *map(str.rjust, cells, widths)]) for label, *cells in rows
    )
