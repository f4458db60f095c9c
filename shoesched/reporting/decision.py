"""Added shifts, said as a decision."""

from collections.abc import Sequence
from dataclasses import replace
from math import floor

from shoesched.domain.calendar import Calendar, Period, days_between
from shoesched.domain.language import list_text, money_text, percent_text, plural, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.settings import Settings
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.analysis.forecast import Delay, Forecast
from shoesched.planning.bounds import least_added_hours
from shoesched.planning.shifts.choice import cure, is_secure
from shoesched.planning.shifts.closed_days import shift_cost
from shoesched.reporting.measures import EVEN_CHANCE, chance_text, unlikely_text
from shoesched.season.advice import Advice


def period_text(period: Period) -> str:
    shifts = tr("a second shift") if period.shifts == 2 else tr("three shifts")
    if period.opens:
        shifts = plural("{n} shift", "{n} shifts", period.shifts)
        shifts = (
            tr("closed-day work ({shifts})", shifts=shifts)
            if period.shifts > 1
            else tr("closed-day work")
        )
    if period.first == period.last:
        return tr("{shifts} on {day}", shifts=shifts, day=period.first)
    return tr(
        "{shifts} from {first} to {last}", shifts=shifts, first=period.first, last=period.last
    )


def shifts_text(plan: Plan, policy: Policy) -> str:
    periods = list_text(map(period_text, plan.added_shifts))
    shifts = _added_shifts(plan.problem.calendar, plan.added_shifts)[0]
    amounts = _amounts(shifts, plan.figures.added_hours, shift_cost(plan, policy))
    return tr("Run {periods}: {amounts}.", periods=periods, amounts=amounts)


def decided_text(calendar: Calendar, policy: Policy) -> str:
    """The extra shifts that are in the calendar; empty if there are none."""
    shifts, hours, opened = _added_shifts(replace(calendar, extra=()), calendar.extra)
    periods = list_text(map(period_text, calendar.extra), most=12)
    amounts = _amounts(shifts, hours + opened, policy.cost_of(hours, opened))
    return tr("Decided: {periods}: {amounts}.", periods=periods, amounts=amounts) if shifts else ""


def _added_shifts(calendar: Calendar, periods: Sequence[Period]) -> tuple[int, float, float]:
    """How many, and their hours on working days and on closed ones."""
    longer, shifts, minutes = calendar.with_extra(periods), 0, {True: 0, False: 0}
    for day in {day for period in periods for day in days_between(period.first, period.last)}:
        shifts += longer.shifts_on(day) - calendar.shifts_on(day)
        minutes[calendar.is_working_day(day)] += longer.open_minutes(day) - calendar.open_minutes(
            day
        )
    return shifts, minutes[True] / 60, minutes[False] / 60


def _amounts(shifts: int, hours: float, cost: float | None) -> str:
    amounts = [plural("{n} shift", "{n} shifts", shifts), plural("{n} hour", "{n} hours", hours)]
    return ", ".join([*amounts, money_text(cost)] if cost else amounts)


def advice_text(now: Forecast, advice: Advice, policy: Policy) -> str:
    plan = advice.plan
    others = [line for line in now.late if line.place is None and line.delay is not Delay.SHIPPED]
    sentence = decision_text(plan, policy, [line.order.number for line in others])
    if advice.is_new_sequence and not plan.added_shifts:
        sentence = f"{tr('Change to the sequence found by planning again.')} {sentence}"
    if advice.is_provisional:
        return tr("Provisional, as a full search may need fewer hours: {advice}", advice=sentence)
    return sentence


def decision_text(plan: Plan, policy: Policy, made_and_late: Sequence[str] = ()) -> str:
    """For a plan whose shifts were chosen to do all that the allowed ones can."""
    late = [outcome.order.number for outcome in plan.outcomes if outcome.days_overrun]
    others = [o.order.number for o in plan.outcomes if not o.ships_on_time and not o.days_overrun]
    others += made_and_late
    sentences = [shifts_text(plan, policy)] if plan.added_shifts else []
    if late:
        sentences += [
            tr("The allowed shifts are not enough.")
            if sentences
            else tr("No shift that is allowed would help."),
            plural(
                "{n} order stays late: {orders}.",
                "{n} orders stay late: {orders}.",
                len(late),
                orders=list_text(late),
            ),
            _awaited_text(plan),
            _safer_text(plan, policy),
        ]
    elif sentences:
        sentences += _what_shifts_buy(plan, policy, bool(others))
    elif is_secure(plan, policy):
        more = bool(plan.problem.calendar.extra)
        sentences.append(
            tr("No further shift is needed.") if more else tr("No extra shift is needed.")
        )
    if not late and not is_secure(plan, policy):
        sentences.append(
            tr(
                "The allowed shifts cannot reach {wanted}: the most is {chance}.",
                wanted=percent_text(policy.confidence),
                chance=chance_text(chance_of(plan).rest_on_time),
            )
        )
    if others:
        sentences.append(
            plural(
                "{n} order is late for a cause that no shift can cure: {orders}.",
                "{n} orders are late for causes that no shift can cure: {orders}.",
                len(others),
                orders=list_text(others),
            )
        )
    return " ".join(filter(None, sentences))


def _awaited_text(plan: Plan) -> str:
    needed = {size for each in plan.outcomes if each.days_overrun for size in each.order.pairs}
    return " ".join(
        tr("The mould for {size} is away until {day}.", size=size, day=back)
        for size, back in plan.problem.machine.moulds_away
        if size in needed
    )


def _on_paper(plan: Plan, policy: Policy) -> Plan:
    return cure(plan, replace(policy, confidence_percent=0)) if policy.confidence else plan


def _safer_text(plan: Plan, policy: Policy) -> str:
    """For a plan that stays late: the hours that are there only for the chance."""
    if not plan.added_shifts:
        return ""
    if (paper_hours := _on_paper(plan, policy).figures.added_hours) >= plan.figures.added_hours:
        return ""
    return tr(
        "If nothing goes wrong, {n} hours do as well. The rest raise the chance that no other "
        "order slips to {chance}.",
        n=paper_hours,
        chance=chance_text(chance_of(plan).rest_on_time),
    )


def _what_shifts_buy(plan: Plan, policy: Policy, others_are_late: bool) -> list[str]:
    chance, hours = chance_text(chance_of(plan).rest_on_time), plan.figures.added_hours
    on_paper = _on_paper(plan, policy)
    paper_hours = on_paper.figures.added_hours
    if paper_hours >= hours:
        result = (
            tr("The machine then delays no order")
            if others_are_late
            else tr("Every order is then on time")
        )
        news = tr("{news}, with a chance of {chance}.", news=result, chance=chance)
        if chance_of(plan).rest_on_time < EVEN_CHANCE and not others_are_late:
            news = unlikely_text(chance)
        return [news, _least_hours_text(plan)]
    if others_are_late:
        enough = tr(
            "With {n} hours added, the machine delays no order if nothing goes wrong.",
            n=paper_hours,
        )
    elif paper_hours:
        enough = tr("With {n} hours, every order is on time if nothing goes wrong.", n=paper_hours)
    else:
        enough = tr("With no added shift, every order is on time only if little goes wrong.")
    if paper_hours and (money := _dearer_by(plan, on_paper, policy)):
        buys = tr(
            "With {n} hours, the chance is {chance}, for {money} more.",
            n=hours,
            chance=chance,
            money=money_text(money),
        )
    else:
        buys = tr("With {n} hours, the chance is {chance}.", n=hours, chance=chance)
    if min(period.first for period in plan.added_shifts) > plan.figures.end_date:
        return [enough, buys, tr("They are a reserve, needed only if days are lost.")]
    return [enough, buys]


def _dearer_by(plan: Plan, other: Plan, policy: Policy) -> int:
    """0 unless both have a cost."""
    own, others = shift_cost(plan, policy), shift_cost(other, policy)
    return max(0, round(own - others)) if own and others else 0


def _least_hours_text(plan: Plan) -> str:
    if not (hours := floor(least_added_hours(plan.problem) * 10) / 10):
        return ""
    return plural(
        "No plan can do it with fewer than {n} hour.",
        "No plan can do it with fewer than {n} hours.",
        hours,
    )


def lost_shifts_text(before: Settings, after: Settings) -> str:
    """Empty unless the new settings lack shifts that were adopted."""
    lost = [
        period_text(period)
        for model, periods in before.adopted.items()
        for period in periods
        if period not in after.calendar_for(model).extra
    ]
    return (
        tr("These settings drop the adopted shifts: {periods}.", periods=list_text(lost))
        if lost
        else ""
    )
