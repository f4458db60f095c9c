"""Plans as plain text, for a terminal."""

from collections.abc import Iterator, Sequence
from datetime import date

from shoesched.domain.floor import floor_day
from shoesched.domain.language import list_text, moment_text, number_text, plural, tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.causes import Diagnosis
from shoesched.planning.backward_rule import papers_answer
from shoesched.planning.methods import method_text
from shoesched.planning.shifts.choice import cure
from shoesched.reporting.causes import cause_text, late_places, remedy_text
from shoesched.reporting.decision import decision_text
from shoesched.reporting.floor_sheet import day_title, setup_table, stop_table, work_table
from shoesched.reporting.measures import measures
from shoesched.reporting.proof import proof_text
from shoesched.reporting.tables import cell_text
from shoesched.reporting.verdict import verdict

_MOST_EXPLAINED = 10


def plan_text(plan: Plan, policy: Policy, with_decision: bool) -> str:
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
    parts = [f"{model_text(plan.problem.model)}: {method_text(plan.method)}"]
    if with_decision:
        parts.append(_decisions(plan, policy))
    parts += [
        f"{verdict([plan])}\n{proof_text(plan)}",
        aligned([row for row in figures if row[1] != "–"]),
        aligned(blocks),
        *_late_orders(plan, policy),
    ]
    return "\n\n".join(parts)


def _decisions(plan: Plan, policy: Policy) -> str:
    """The paper's answer and ours, side by side."""
    ours = cure(plan, policy) if plan.schedule.formed_blocks else plan
    return "\n".join(
        f"{title} ({answer.method}): {decision_text(answer, policy)}"
        for title, answer in (
            (tr("The recommendation"), ours),
            (tr("The paper's backward rule"), papers_answer(plan)),
        )
    )


def _late_orders(plan: Plan, policy: Policy) -> Iterator[str]:
    diagnosis, places = Diagnosis(plan, policy), late_places(plan)
    for place in places[:_MOST_EXPLAINED]:
        outcome = plan.outcomes[place]
        days = plural("{n} day late", "{n} days late", outcome.days_late + outcome.uppers_days_late)
        yield (
            f"{outcome.order.number} {outcome.order.colour}: {days}\n"
            f"  {cause_text(outcome.order, diagnosis.cause(place))}\n"
            f"  {remedy_text(plan, place, diagnosis.remedy(place), policy)}"
        )
    if others := [plan.outcomes[place].order.number for place in places[_MOST_EXPLAINED:]]:
        yield tr("Also late: {orders}.", orders=list_text(others, most=50))


def comparison_text(plans: Sequence[Plan]) -> str:
    header = [model_text(plans[0].problem.model), *(plan.method for plan in plans)]
    rows = [[m.label, *(m.text(plan.figures) for plan in plans)] for m in measures().values()]
    key = "\n".join(f"{plan.method}: {method_text(plan.method)}" for plan in plans)
    return f"{aligned([header, *rows])}\n\n{key}\n\n{plans[-1].method}: {proof_text(plans[-1])}"


def floor_text(plan: Plan, days: Sequence[date]) -> str:
    parts = []
    for sheet in (floor_day(plan, day) for day in days):
        parts.append(day_title(plan, sheet))
        for table in (setup_table(sheet), stop_table(sheet), work_table(sheet)):
            if table.rows:
                parts.append(
                    aligned([table.columns, *([*map(cell_text, row)] for row in table.rows)])
                )
    return "\n\n".join(parts) + "\n"


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """The first column to the left, the others to the right."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return "\n".join(
        "  ".join([label.ljust(first), *map(str.rjust, cells, widths)]) for label, *cells in rows
    )
