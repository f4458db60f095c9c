"""The earliest date for a new order that makes no other order later than it has to be."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from shoesched.domain.calendar import days_between
from shoesched.domain.clock import EPSILON
from shoesched.domain.errors import InputError
from shoesched.domain.evaluate import evaluate
from shoesched.domain.language import tr
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.best import optimise
from shoesched.planning.bounds import bound_hours, least_hours
from shoesched.planning.following import Follower, simulated
from shoesched.planning.held_dates import Held, buffer_before, held_by
from shoesched.planning.limits import Budget, Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST, simulate
from shoesched.planning.pauses import timed_for_goal, without_pauses
from shoesched.planning.replan import near_to, replan
from shoesched.planning.retime import timed_on
from shoesched.planning.search.cooling import on_target
from shoesched.planning.search.population import Population
from shoesched.planning.search.warm_up import warm_up
from shoesched.planning.shifts.choice import (
    cure,
    is_secure,
    meet_targets,
    targets_reached,
    usable_shifts,
)

_SETTLING_SHARE = 0.2  # of the time, to bring the plan back near to the one it started from
_CURRENT_PLAN_SHARE, _SOONER_SHARE = 0.3, 0.25
_RUSH_WEIGHT = 1000.0


@dataclass(frozen=True)
class Sooner:
    """Two ways to meet the dates that the customer asked for; None where there is no such way."""

    with_shifts: Plan | None  # no other order slips
    with_slips: Plan | None  # no shift is added


@dataclass(frozen=True)
class Answer:
    asked: tuple[Order, ...]
    current: Plan | None  # for the orders that there were
    plan: Plan
    sooner: Sooner | None  # only when a date asked is not met

    @property
    def waiting_for_uppers(self) -> list[Order]:
        return _waiting_for_uppers(self.plan.problem, self.asked)

    @property
    def promised(self) -> list[Order]:
        planned = self.plan.problem.orders[-len(self.asked) :]
        return [replace(order, due=own.due) for order, own in zip(self.asked, planned, strict=True)]

    @property
    def is_in_time(self) -> bool:
        return all(
            own.due <= order.due for order, own in zip(self.asked, self.promised, strict=True)
        )


def answer(
    problem: Problem, new: int, current: Plan | None, policy: Policy | None, budget: Budget
) -> Answer:
    """As `promise`. It makes a `current` plan if need be; with a `policy` it looks for sooner."""
    if booked := problem.orders[:-new]:
        if current is None:
            limits, watch = budget.stage(_CURRENT_PLAN_SHARE)
            level = problem.confidence_percent / 100
            current = optimise(replace(problem, orders=booked), limits, watch, least_chance=level)
        elif current.figures.days_overrun:  # or its orders would be held to needlessly late dates
            better = replan(current.problem, current, *budget.stage(_CURRENT_PLAN_SHARE))
            both = zip(better.outcomes, current.outcomes, strict=True)
            current = current if any(a.met_date > b.met_date for a, b in both) else better
    plan = promise(problem, new, current, *budget.stage(1 - _SOONER_SHARE * bool(policy)))
    found = Answer(problem.orders[-new:], current, plan, None)
    if policy and not found.is_in_time:
        return replace(found, sooner=sooner(problem, new, current, plan, policy, *budget.stage(1)))
    return found


def promise(
    problem: Problem, new: int, current: Plan | None, limits: Limits, watch: Watcher = unwatched
) -> Plan:
    """The last `new` of the problem's orders are new, and `current` is the plan for the others.

    In the plan returned, each new order is due on its promised date. They are promised in turn.
    """
    warm_up()
    budget, plan = Budget(limits, watch), current and without_pauses(current)
    held = held_by(plan)
    for done, order in enumerate(problem.orders[-new:]):
        earlier = plan.problem.orders if plan else ()
        plan = _appended(replace(problem, orders=(*earlier, order)), plan, held)
        if plan.problem.pins and not held.with_last_of(plan.problem).is_kept_by(plan):
            message = tr(
                "A pin leaves {order} no place that delays no other order.", order=order.number
            )
            raise InputError(message)
        plan = _earliest(plan, held, Budget(*budget.stage((1 - _SETTLING_SHARE) / (new - done))))
        held = held.with_last_of(plan.problem)
    assert plan is not None
    near = without_pauses(current) if current else plan
    settled = near_to(near, [plan], *budget.stage(1), held.targets, buffers=held.buffers)
    paused = timed_for_goal(settled)
    return paused if _are_sure(paused, new) else settled


def sooner(
    problem: Problem,
    new: int,
    current: Plan | None,
    promised: Plan,
    policy: Policy,
    limits: Limits,
    watch: Watcher = unwatched,
) -> Sooner:
    """In `problem`, the new orders are due when the customer wants them."""
    if _waiting_for_uppers(problem, problem.orders[-new:]):
        return Sooner(None, None)
    budget = Budget(limits, watch)
    targets = [*held_by(current).targets, *problem.deadlines[-new:]]
    start = [
        timed_on(problem, without_pauses(promised).schedule, BEST, promised.figures.bound_hours)
    ]
    start += simulate(problem)
    level = problem.confidence_percent / 100
    own = [buffer_before(problem, day, 1 - level) if level else 0.0 for day in targets[-new:]]
    buffers = [0.0] * (len(targets) - new) + own
    weights = [1.0] * (len(targets) - new) + [_RUSH_WEIGHT] * new
    rushed = near_to(current or promised, start, *budget.stage(1), targets, weights, buffers)

    shifted, wanted = [], dict(enumerate(targets))
    was_secure = (
        current is not None and not current.figures.days_overrun and is_secure(current, policy)
    )
    for plan in (rushed, *start):
        spare = usable_shifts(plan, policy)
        if all(day <= wanted[place] for place, day in targets_reached(plan, spare).items()):
            on_paper = meet_targets(plan, wanted, spare, policy)
            is_enough = _are_sure(on_paper, new) and (not was_secure or is_secure(on_paper, policy))
            shifted.append(on_paper if is_enough else cure(plan, policy))
    shifted = [plan for plan in shifted if _are_sure(plan, new)]
    in_time = _are_sure(rushed, new)
    fewest = min(shifted, key=lambda plan: plan.figures.added_hours, default=None)
    return Sooner(replace(fewest, method=BEST) if fewest else None, rushed if in_time else None)


def _waiting_for_uppers(problem: Problem, asked: Sequence[Order]) -> list[Order]:
    """The new orders whose uppers come too late for the date asked."""
    return [o for o in asked if o.uppers_arrival and o.uppers_arrival > problem.shells_due(o.due)]


def _are_sure(plan: Plan, new: int) -> bool:
    """Whether the new orders are on time, each at the confidence if there is one."""
    level = plan.problem.confidence_percent / 100
    if any(outcome.days_overrun for outcome in plan.outcomes[-new:]):
        return False
    return not level or min(chance_of(plan).by_order[-new:]) >= level


def _appended(problem: Problem, plan: Plan | None, held: Held) -> Plan:
    """Always possible: the new order is due last and made last, so it disturbs nothing."""
    others = (order.due for order in problem.orders[:-1])
    # Due any sooner, it would join a pinned block of its colour.
    pins = (pin for pin in problem.machine.pins if pin.colour == problem.orders[-1].colour)
    unpinned = (pin.through + timedelta(1) for pin in pins if pin.through)
    problem = _due_on(problem, max([problem.start.date(), *held.targets, *others, *unpinned]))
    if plan:
        whole = Follower(plan, problem).completed(BEST, simulated)
        schedule = replace(whole.schedule, visits=plan.schedule.visits + whole.schedule.visits)
    else:
        whole = simulated(problem)
        schedule = whole.schedule
    finish_hours = whole.outcomes[-1].finish_hours
    problem = _due_on(problem, max(problem.orders[-1].due, whole.outcomes[-1].ships))
    while (lacking := _hours_lacking(problem, held, finish_hours)) > EPSILON:
        clock = problem.clock
        ready = clock.day_of(clock.hours_by(problem.deadlines[-1]) + lacking)
        problem = _due_on(problem, problem.assembled(ready))
    return timed_on(problem, schedule, BEST, bound_hours(problem))


def _hours_lacking(problem: Problem, held: Held, finish_hours: float) -> float:
    buffer = held.with_last_of(problem).buffers[-1]
    return finish_hours + buffer - problem.clock.hours_by(problem.deadlines[-1])


def _earliest(plan: Plan, held: Held, budget: Budget) -> Plan:
    """Bisects on the day for its shells. Each is a problem of its own, since the due date sets the
    order's place in the queue for pairs."""
    problem, clock = plan.problem, plan.clock
    uppers = problem.orders[-1].uppers_arrival or date.min
    days = days_between(max(clock.first_day, uppers), problem.deadlines[-1])[:-1]
    days = [day for day in days if day == uppers or clock.hours_by(day) > clock.hours_before(day)]
    days = days[_first_conceivable(problem, held.targets, days) :]
    while days and not budget.stopped:
        at, probes_left = len(days) // 2, len(days).bit_length()
        earlier = _due_on(problem, problem.assembled(days[at]))
        found = _on_target(
            earlier, plan, held.with_last_of(earlier), *budget.stage(1 / probes_left)
        )
        plan, days = (found, days[:at]) if found else (plan, days[at + 1 :])
    return plan


def _first_conceivable(problem: Problem, targets: Sequence[date], days: list[date]) -> int:
    """By the bound: the order must fit before its own date, and before every later target."""
    first, needed = 0, 0.0
    for at, (day, demand, has_grown) in enumerate(
        problem.demand_through(days, [*targets, date.min])
    ):
        needed = least_hours(problem, demand) if has_grown else needed
        if needed > problem.clock.hours_by(day) + EPSILON:
            first = at + 1
    return first


def _on_target(
    problem: Problem, known: Plan, held: Held, limits: Limits, watch: Watcher
) -> Plan | None:
    unchanged = evaluate(problem, known.schedule, BEST, known.figures.bound_hours)
    if held.is_kept_by(unchanged):
        return unchanged
    population = Population(problem, [unchanged], limits, held.targets)
    population.describe_orders("buffer_hours", held.buffers)
    population.bring_forward(len(held.targets) - 1)
    for share in on_target(population, limits.seconds):
        if not watch(SearchStatus(share, known.figures.days_overrun, known.figures.machine_hours)):
            break
    found = evaluate(problem, population.schedule(), BEST, known.figures.bound_hours)
    return found if held.is_kept_by(found) else None


def _due_on(problem: Problem, due: date) -> Problem:
    last: Order = replace(problem.orders[-1], due=due)
    return replace(problem, orders=(*problem.orders[:-1], last))
