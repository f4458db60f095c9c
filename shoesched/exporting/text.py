"""Plans as plain text, for a terminal."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from shoesched.domain.floor import Edition, floor_shifts
from shoesched.domain.language import list_text, moment_text, number_text, plural, tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.causes import Diagnosis
from shoesched.planning.analysis.forecast import Forecast, forecast_of
from shoesched.planning.backward_rule import papers_answer
from shoesched.planning.methods import method_text, plan_title
from shoesched.planning.shifts.choice import cure
from shoesched.reporting.causes import remedy_text, what_to_do_text, why_text
from shoesched.reporting.chance import assumptions_text
from shoesched.reporting.comparison import LEADING, Contender
from shoesched.reporting.decision import decision_text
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
from shoesched.reporting.measures import measures
from shoesched.reporting.moulds import moulds_table, moulds_text
from shoesched.reporting.outlook import basis_text, chance_texts, mould_texts, shift_texts, warnings
from shoesched.reporting.proof import proof_text
from shoesched.reporting.steering import ignored_text
from shoesched.reporting.tables import Table, cell_text
from shoesched.reporting.verdict import verdict
from shoesched.season.outlook import Outlook

_MOST_EXPLAINED = 10


def plan_text(
    forecast: Forecast,
    policy: Policy,
    with_decision: bool = False,
    mould_options: Sequence[Plan] = (),
) -> str:
    plan = forecast.plan
    figures = [[m.label, m.text(forecast.figures)] for m in measures().values()]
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
    parts = [f"{model_text(plan.problem.model)}: {plan_title(plan)}"]
    if mould_options:
        parts += [
            moulds_text(mould_options, policy, chosen=plan),
            table_text(moulds_table(mould_options, policy)),
        ]
    if with_decision:
        parts.append(_decisions(plan, policy))
    parts += [
        f"{verdict([forecast])}\n{assumptions_text(plan.problem)}\n{proof_text(plan)}",
        aligned([row for row in figures if row[1] != "–"]),
        aligned(blocks),
        *_late_orders(forecast, policy, cure(plan, policy) if plan.figures.days_overrun else None),
    ]
    return "\n\n".join(parts)


def _decisions(plan: Plan, policy: Policy) -> str:
    """The paper's answer and ours, side by side."""
    ours = cure(plan, policy) if plan.schedule.formed_blocks else plan
    return "\n".join(
        f"{title} ({answer.method}): {decision_text(answer, aims)} {ignored_text(answer)}".strip()
        for title, answer, aims in (
            (tr("The recommendation"), ours, policy),
            (
                tr("The paper's backward rule"),
                papers_answer(plan),
                replace(policy, confidence_percent=0),
            ),
        )
    )


def _late_orders(forecast: Forecast, policy: Policy, cure_all: Plan | None) -> Iterator[str]:
    diagnosis = Diagnosis(forecast.plan, policy) if forecast.plan_if_any else None
    for line in forecast.late[:_MOST_EXPLAINED]:
        days, remedy = (
            plural("{n} day late", "{n} days late", line.days_late),
            what_to_do_text(line),
        )
        if diagnosis and line.place is not None:
            remedy = remedy_text(
                forecast.plan, line.place, diagnosis.remedy(line.place), policy, cure_all
            )
        title = f"{line.order.number} {line.order.colour}: {days}"
        yield "\n  ".join(filter(None, [title, why_text(line, diagnosis), remedy]))
    if others := [line.order.number for line in forecast.late[_MOST_EXPLAINED:]]:
        yield tr("Also late: {orders}.", orders=list_text(others, most=50))


def outlook_text(outlook: Outlook) -> str:
    parts = [verdict(outlook.forecasts)]
    for model in outlook.models:
        lines = [
            basis_text(outlook, model),
            *warnings(model),
            *shift_texts(outlook, model),
            *mould_texts(outlook, model),
            *chance_texts(outlook, model),
        ]
        if len(outlook.models) > 1:
            lines.insert(0, f"{model_text(model.forecast.model)}: {verdict([model.forecast])}")
        parts += [
            "\n".join(lines),
            *_late_orders(
                model.forecast, outlook.policy, model.advice.plan if model.advice else None
            ),
        ]
    return "\n\n".join(parts)


def comparison_text(plans: Sequence[Plan]) -> str:
    header = [model_text(plans[0].problem.model), *(plan.method for plan in plans)]
    rows = [
        [m.label, *(m.text(forecast_of(plan).figures) for plan in plans)]
        for m in measures().values()
    ]
    key = "\n".join(f"{plan.method}: {method_text(plan.method)}" for plan in plans)
    key = f"{key}\n{ignored_text(plans[0])}".strip()
    return f"{aligned([header, *rows])}\n\n{key}\n\n{plans[-1].method}: {proof_text(plans[-1])}"


def variants_text(contenders: Sequence[Contender]) -> str:
    header = [model_text(contenders[0].forecast.model), *(each.name for each in contenders)]
    shown = (measures()[key] for key in dict.fromkeys([*LEADING, *measures()]))
    rows = [[m.label, *(m.text(each.figures) for each in contenders)] for m in shown]
    key = "\n".join(f"{each.name}: {each.assumes}" for each in contenders)
    return f"{aligned([header, *(row for row in rows if row[1] != '–')])}\n\n{key}"


def floor_text(plan: Plan, days: Sequence[date], edition: Edition | None = None) -> str:
    parts: list[str] = []
    for shift in floor_shifts(plan, days):
        arms = (f"{card.title} → {', '.join(card.lines)}" for card in arm_cards(shift))
        head = [shift_title(plan, shift), version_text(edition), caution_text(edition, shift)]
        parts.append("\n".join([*filter(None, head), start_text(shift), *arms]))
        parts += (
            table_text(table) for table in (stop_table(shift), count_table(shift)) if table.rows
        )
        parts += filter(None, [ready_text(shift), rejects_text(plan)])
    return "\n\n".join(parts) + "\n"


def table_text(table: Table) -> str:
    return aligned([table.columns, *([*map(cell_text, row)] for row in table.rows)])


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """The first column to the left, the others to the right."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return "\n".join(
        "  ".join([label.ljust(first), *map(str.rjust, cells, widths)]) for label, *cells in rows
    )
