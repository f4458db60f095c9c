"""What is proven about a plan, in sentences."""

from functools import lru_cache
from math import ceil, floor

from shoesched.domain.language import percent_text, plural, tr
from shoesched.domain.plan import Plan
from shoesched.planning.bounds import Shortfall, least_days_late, shortfalls


def gap_text(plan: Plan) -> str:
    if plan.paused_hours:
        return tr("This plan waits on purpose, to hold less stock.")
    figures = plan.figures
    if plan.is_optimal:
        return tr("This plan is optimal: no shell is late, and no plan is shorter.")
    if plan.meets_bound:
        return tr("No plan is shorter.")
    gap = percent_text(ceil((figures.machine_hours / figures.bound_hours - 1) * 1000) / 1000)
    days = plan.clock.working_days_after(plan.clock.day_of(figures.bound_hours), figures.end_date)
    if not days:
        return tr(
            "This plan is at most {gap} (under a day) longer than the shortest possible.", gap=gap
        )
    return plural(
        "This plan is at most {gap} ({n} working day) longer than the shortest possible.",
        "This plan is at most {gap} ({n} working days) longer than the shortest possible.",
        days,
        gap=gap,
    )


@lru_cache(maxsize=16)
def shortfalls_of(plan: Plan) -> list[Shortfall]:
    """On the plan's own calendar, with the shifts that it adds."""
    return (
        shortfalls(plan.problem.with_extra(plan.added_shifts)) if plan.figures.days_overrun else []
    )


def shortfall_text(plan: Plan) -> str:
    """Empty when no due date is provably out of reach."""
    if not (found := shortfalls_of(plan)):
        return ""
    worst = max(found, key=lambda shortfall: shortfall.hours)
    sentence = tr(
        "No plan on this calendar can finish everything due by {due}: "
        "it is at least {hours} machine hours short.",
        due=worst.due,
        hours=floor(worst.hours * 10) / 10,
    )
    if len(found) == 1:
        return sentence
    others = plural(
        "{n} other due date is out of reach too.",
        "{n} other due dates are out of reach too.",
        len(found) - 1,
    )
    return f"{sentence} {others}"


@lru_cache(maxsize=16)
def least_days_late_of(plan: Plan) -> int:
    if not plan.figures.days_overrun:
        return 0
    return least_days_late(plan.problem.with_extra(plan.added_shifts), plan.figures.end_date)


def lateness_text(plan: Plan) -> str:
    if not (least := least_days_late_of(plan)):
        return ""
    if least == plan.figures.days_overrun:
        return tr("No plan on this calendar has fewer days late.")
    sentence = tr(
        "Injection is {days} working days late in all; no plan on this calendar gets that "
        "below {least}.",
        days=plan.figures.days_overrun,
        least=least,
    )
    if len(set(plan.problem.weights)) == 1 and not plan.problem.pins:
        return sentence
    return f"{sentence} {tr('Priorities and pins come before that total.')}"


def proof_text(plan: Plan) -> str:
    return " ".join(filter(None, (gap_text(plan), shortfall_text(plan), lateness_text(plan))))
