"""A late order's cause and remedy, each in a sentence."""

from shoesched.domain.language import list_text, plural, tr
from shoesched.domain.machine import CompoundAway, Pin
from shoesched.domain.orders import Order
from shoesched.domain.pins import pin_text
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.causes import (
    Cause,
    Diagnosis,
    DueBeforeStart,
    Remedy,
    TooFewMoulds,
    UppersLate,
)
from shoesched.planning.analysis.forecast import Delay, Line
from shoesched.planning.bounds import Shortfall
from shoesched.reporting.decision import shifts_text


def why_text(line: Line, diagnosis: Diagnosis | None) -> str:
    """`diagnosis` is of the forecast's plan, if it has one."""
    order = line.order
    if diagnosis and line.place is not None:
        return cause_text(order, diagnosis.cause(line.place))
    if line.delay is Delay.UPPERS and order.uppers_arrival:
        return cause_text(order, UppersLate(order.uppers_arrival))
    if line.delay is Delay.MACHINE:
        return tr(
            "Its shells are finished on {day}, too late for {due}.",
            day=line.finished,
            due=order.due,
        )
    if line.delay is Delay.SHIPPED:
        return tr("It was due on {due}, and shipped on {day}.", due=order.due, day=line.ships)
    return tr("It was due on {due}. It is made, but not marked as shipped.", due=order.due)


def what_to_do_text(line: Line) -> str:
    """For a late line that needs nothing more of the machine."""
    if line.delay is Delay.UPPERS:
        return tr("Have its uppers arrive sooner, or agree a new date.")
    return tr("Ship it, or enter the day that it left.") if line.delay is Delay.NOT_SHIPPED else ""


def cause_text(order: Order, cause: Cause) -> str:
    if isinstance(cause, DueBeforeStart):
        return tr(
            "It is due on {due}, too soon for a plan that starts on {start}.",
            due=order.due,
            start=cause.first_day,
        )
    if isinstance(cause, UppersLate):
        return tr(
            "Its uppers arrive on {arrival}, too late for {due}.",
            arrival=cause.arrival,
            due=order.due,
        )
    if isinstance(cause, CompoundAway):
        return tr(
            "The {compound} compound arrives on {day}, too late for {due}.",
            compound=cause.colour,
            day=cause.back,
            due=order.due,
        )
    if isinstance(cause, Pin):
        return tr(
            "It waits on the pinned block of {pin}. Move or remove that pin.", pin=pin_text(cause)
        )
    if isinstance(cause, TooFewMoulds):
        away = cause.back and plural(
            "It is away until {day}.", "One is away until {day}.", cause.copies, day=cause.back
        )
        sentence = plural(
            "{pairs} pairs of size {size} are due by {due}, and its one mould can make {possible}.",
            "{pairs} pairs of size {size} are due by {due}, and its {n} moulds can make "
            "{possible}.",
            cause.copies,
            pairs=cause.pairs,
            size=cause.size,
            due=cause.deadline,
            possible=cause.possible_pairs,
        )
        return f"{sentence} {away}" if away else sentence
    if isinstance(cause, Shortfall):
        return tr(
            "The machine is overloaded: the orders due by {due} need at least {needed} hours, "
            "and {open} are open.",
            due=cause.due,
            needed=cause.needed_hours,
            open=cause.open_hours,
        )
    numbers = {
        "late": cause.late_hours,
        "hours": cause.their_hours,
        "orders": list_text(cause.orders, 4),
    }
    if not cause.orders:
        return tr(
            "It misses by {late} machine hours, because of changes and the work sharing its run.",
            **numbers,
        )
    if cause.due_later:
        return tr(
            "It misses by {late} machine hours: this plan first spends {hours} on work "
            "due later, for {orders}.",
            **numbers,
        )
    return tr(
        "It misses by {late} machine hours: this plan first spends {hours} on {orders}.", **numbers
    )


def remedy_text(
    plan: Plan, place: int, remedy: Remedy, policy: Policy, cure_all: Plan | None = None
) -> str:
    """`cure_all` is the plan advised for the whole book."""
    own = _own_remedy_text(plan, place, remedy, policy)
    if not cure_all or not cure_all.outcomes[place].ships_on_time:
        return own
    hours, moves_date = (
        cure_all.figures.added_hours,
        remedy.order.due != plan.outcomes[place].order.due,
    )
    if not moves_date and hours >= remedy.plan.figures.added_hours:
        return own
    better = tr(
        "Better: the recommendation in Shifts puts it on time, and the others too, with "
        "{n} added hours.",
        n=hours,
    )
    if cure_all.figures.days_overrun:
        better = tr(
            "Better: the recommendation in Shifts puts it on time with {n} added hours.", n=hours
        )
    return f"{own} {better}"


def _own_remedy_text(plan: Plan, place: int, remedy: Remedy, policy: Policy) -> str:
    old, new = plan.outcomes[place].order, remedy.order
    if remedy.compound:
        return tr(
            "Have the {compound} compound arrive by {day}, and plan again. It can then "
            "ship on time.",
            compound=remedy.compound.colour,
            day=remedy.compound.back,
        )
    if new.due != old.due:
        return tr(
            "No allowed shift gets it there in this sequence. Agree a new date: {due} holds.",
            due=new.due,
        )
    steps = []
    if new.uppers_arrival != old.uppers_arrival:
        steps.append(tr("Have its uppers arrive by {due}.", due=new.uppers_arrival))
    if plan.outcomes[place].days_late:
        if plan.paused_hours:
            steps.append(tr("Plan again, so that the machine does not wait."))
        if remedy.plan.added_shifts:
            steps.append(shifts_text(remedy.plan, policy))
    return " ".join([*steps, tr("It then ships on time.")])
