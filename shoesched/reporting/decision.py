"""Added shifts, said as a decision."""

from math import ceil, floor

from shoesched.domain.calendar import Period, days_between
from shoesched.domain.language import list_text, plural, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.bounds import shortfalls


def period_text(period: Period) -> str:
    shifts = tr("a second shift") if period.shifts == 2 else tr("three shifts")
    if period.first == period.last:
        return tr("{shifts} on {day}", shifts=shifts, day=period.first)
    return tr(
        "{shifts} from {first} to {last}", shifts=shifts, first=period.first, last=period.last
    )


def added_shift_count(plan: Plan) -> int:
    days = {day for period in plan.added_shifts for day in days_between(period.first, period.last)}
    return sum(plan.clock.calendar.shifts_on(d) - plan.problem.calendar.shifts_on(d) for d in days)


def shifts_text(plan: Plan, policy: Policy) -> str:
    hours = plan.figures.added_hours
    amounts = [
        plural("{n} shift", "{n} shifts", added_shift_count(plan)),
        plural("{n} hour", "{n} hours", hours),
    ]
    if policy.hourly_cost:
        amounts.append(tr("${money}", money=round(hours * policy.hourly_cost)))
    periods = list_text(map(period_text, plan.added_shifts))
    return tr("Run {periods}: {amounts}.", periods=periods, amounts=", ".join(amounts))


def decision_text(plan: Plan, policy: Policy) -> str:
    """For a plan whose shifts were chosen to do all that the allowed ones can."""
    late = [outcome.order.number for outcome in plan.outcomes if outcome.days_late]
    stay_late = plural(
        "{n} order stays late: {orders}.",
        "{n} orders stay late: {orders}.",
        len(late),
        orders=list_text(late),
    )
    if not plan.added_shifts:
        if late:
            return f"{tr('No shift that is allowed would help.')} {stay_late}"
        return tr("No extra shift is needed.")
    if late:
        return f"{shifts_text(plan, policy)} {tr('The allowed shifts are not enough.')} {stay_late}"
    if any(outcome.uppers_days_late for outcome in plan.outcomes):
        result = tr("The machine then finishes every order on time.")
    else:
        result = tr("Every order is then on time.")
    return f"{shifts_text(plan, policy)} {result} {_least_hours_text(plan)}".strip()


def _least_hours_text(plan: Plan) -> str:
    least = max((shortfall.hours for shortfall in shortfalls(plan.problem)), default=0.0)
    if not least:
        return ""
    calendar = plan.problem.calendar
    spans = [
        *calendar.shift_hours,
        *calendar.breaks,
        *(work.hours for work in calendar.maintenance),
    ]
    spans += [span for own in calendar.weekday_hours.values() for span in own]
    minutes = [plan.problem.start.minute, *(minute for span in spans for minute in span)]
    in_whole_hours = not any(minute % 60 for minute in minutes)
    hours = ceil(least - 1e-6) if in_whole_hours else floor(least * 10) / 10
    return plural(
        "No plan can do it with fewer than {n} hour.",
        "No plan can do it with fewer than {n} hours.",
        hours,
    )
