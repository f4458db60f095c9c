"""A plan's answer, in sentences."""

from collections.abc import Sequence

from shoesched.domain.language import plural, tr
from shoesched.domain.plan import Plan
from shoesched.planning.limits import SearchStatus


def all_on_time(plans: Sequence[Plan]) -> bool:
    return all(outcome.ships_on_time for plan in plans for outcome in plan.outcomes)


def verdict(plans: Sequence[Plan]) -> str:
    outcomes = [outcome for plan in plans for outcome in plan.outcomes]
    late = [outcome.days_late for outcome in outcomes if outcome.days_late]
    held = sum(not o.days_late and o.uppers_days_late > 0 for o in outcomes)
    sentences = []
    if late:
        sentences += [
            plural(
                "{n} of {orders} orders is late.",
                "{n} of {orders} orders are late.",
                len(late),
                orders=len(outcomes),
            ),
            plural(
                "The longest delay is {n} working day.",
                "The longest delay is {n} working days.",
                max(late),
            ),
        ]
    elif held:
        sentences.append(tr("The machine finishes every order on time."))
    else:
        sentences.append(
            plural("The order ships on time.", "All {n} orders ship on time.", len(outcomes))
        )
    if held:
        sentences.append(
            plural(
                "{n} order is late only because of its uppers; no shift can cure that.",
                "{n} orders are late only because of their uppers; no shift can cure that.",
                held,
            )
        )
    return " ".join([*sentences, _ending(plans, in_time=not late)])


def _ending(plans: Sequence[Plan], in_time: bool) -> str:
    last = max(plans, key=lambda plan: plan.figures.end_date)
    end = last.figures.end_date
    last_due = max(order.due for plan in plans for order in plan.problem.orders)
    spare = last.clock.working_days_after(end, last_due)
    if not in_time or spare <= 0:
        return tr("Production ends on {end}.", end=end)
    return plural(
        "Production ends on {end}, {n} working day before the last due date.",
        "Production ends on {end}, {n} working days before the last due date.",
        spare,
        end=end,
    )


def progress_text(progress: SearchStatus) -> str:
    if progress.overrun_hours is not None:
        return tr("Best so far: {hours} hours to add.", hours=progress.overrun_hours)
    return plural(
        "Best so far: {n} day late, {hours} machine hours.",
        "Best so far: {n} days late, {hours} machine hours.",
        progress.days_late,
        hours=progress.machine_hours,
    )
