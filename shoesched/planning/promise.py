"""The earliest date for a new order that makes no other order later than it has to be."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from shoesched.domain.calendar import days_between
from shoesched.domain.clock import EPSILON
from shoesched.domain.evaluate import evaluate
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.planning.best import optimise
from shoesched.planning.bounds import bound_hours, least_hours
from shoesched.planning.following import Follower, simulated
from shoesched.planning.limits import Budget, Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST, simulate
from shoesched.planning.replan import near_to, replan
from shoesched.planning.retime import timed_on
from shoesched.planning.search.cooling import on_target
from shoesched.planning.search.population import Population
from shoesched.planning.search.warm_up import warm_up
from shoesched.planning.shifts.choice import meet_targets, targets_reached, usable_shifts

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
            current = optimise(replace(problem, orders=booked), *budget.stage(_CURRENT_PLAN_SHARE))
        elif current.figures.days_late:  # or its orders would be held to dates later than need be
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
    budget, plan = Budget(limits, watch), current
    targets = _held_dates(current) if current else []
    for done, order in enumerate(problem.orders[-new:]):
        earlier = plan.problem.orders if plan else ()
        plan = _appended(replace(problem, orders=(*earlier, order)), plan, targets)
        plan = _earliest(plan, targets, Budget(*budget.stage((1 - _SETTLING_SHARE) / (new - done))))
        targets.append(plan.problem.orders[-1].due)
    assert plan is not None
    return near_to(current or plan, [plan], *budget.stage(1), targets)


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
    if any((order.uppers_arrival or order.due) > order.due for order in problem.orders[-new:]):
        return Sooner(None, None)
    budget = Budget(limits, watch)
    targets = [*(_held_dates(current) if current else []), *(o.due for o in problem.orders[-new:])]
    start = [timed_on(problem, promised.schedule, BEST, promised.figures.bound_hours)]
    start += simulate(problem)
    weights = [1.0] * (len(targets) - new) + [_RUSH_WEIGHT] * new
    rushed = near_to(current or promised, start, *budget.stage(1), targets, weights)

    shifted, wanted = [], dict(enumerate(targets))
    for plan in (rushed, *start):
        spare = usable_shifts(plan, policy)
        if all(day <= wanted[place] for place, day in targets_reached(plan, spare).items()):
            shifted.append(meet_targets(plan, wanted, spare, policy))
    in_time = not any(outcome.days_late for outcome in rushed.outcomes[-new:])
    fewest = min(shifted, key=lambda plan: plan.figures.added_hours, default=None)
    return Sooner(replace(fewest, method=BEST) if fewest else None, rushed if in_time else None)


def _held_dates(plan: Plan) -> list[date]:
    return [outcome.met_date for outcome in plan.outcomes]


def _appended(problem: Problem, plan: Plan | None, targets: Sequence[date]) -> Plan:
    """Always possible: the new order is due last and made last, so it disturbs nothing."""
    problem = _due_on(problem, max([problem.start.date(), *targets]))
    if plan:
        whole = Follower(plan, problem).completed(BEST, simulated)
        schedule = replace(whole.schedule, visits=plan.schedule.visits + whole.schedule.visits)
    else:
        whole = simulated(problem)
        schedule = whole.schedule
    due = max(problem.orders[-1].due, whole.outcomes[-1].ready)
    return evaluate(_due_on(problem, due), schedule, BEST, bound_hours(problem))


def _earliest(plan: Plan, targets: Sequence[date], budget: Budget) -> Plan:
    """Bisects on the date. Each date is a problem of its own, since it sets the order's place in
    the queue for pairs."""
    problem, clock = plan.problem, plan.clock
    uppers = problem.orders[-1].uppers_arrival or date.min
    days = days_between(max(clock.first_day, uppers), problem.orders[-1].due)[:-1]
    days = [day for day in days if day == uppers or clock.hours_by(day) > clock.hours_before(day)]
    days = days[_first_conceivable(problem, targets, days) :]
    while days and not budget.stopped:
        at, probes_left = len(days) // 2, len(days).bit_length()
        found = _on_target(
            _due_on(problem, days[at]), plan, targets, *budget.stage(1 / probes_left)
        )
        plan, days = (found, days[:at]) if found else (plan, days[at + 1 :])
    return plan


def _first_conceivable(problem: Problem, targets: Sequence[date], days: list[date]) -> int:
    """By the bound: the order must fit before its own date, and before every later target."""
    *others, order = problem.orders
    by_target = sorted(zip(targets, others, strict=True), key=lambda pair: pair[0], reverse=True)
    demand: dict[Colour, Counter[str]] = {order.colour: Counter(order.pairs)}
    first, needed = 0, least_hours(problem, demand)
    for at, day in enumerate(days):
        waiting = len(by_target)
        while by_target and by_target[-1][0] <= day:
            other = by_target.pop()[1]
            demand.setdefault(other.colour, Counter()).update(other.pairs)
        if len(by_target) < waiting:
            needed = least_hours(problem, demand)
        if needed > problem.clock.hours_by(day) + EPSILON:
            first = at + 1
    return first


def _on_target(
    problem: Problem, known: Plan, targets: Sequence[date], limits: Limits, watch: Watcher
) -> Plan | None:
    targets = [*targets, problem.orders[-1].due]

    def meets(plan: Plan) -> bool:
        return all(o.finish_date <= day for o, day in zip(plan.outcomes, targets, strict=True))

    unchanged = evaluate(problem, known.schedule, BEST, known.figures.bound_hours)
    if meets(unchanged):
        return unchanged
    population = Population(problem, [unchanged], limits, targets)
    population.bring_forward(len(targets) - 1)
    for share in on_target(population, limits.seconds):
        if not watch(SearchStatus(share, known.figures.days_late, known.figures.machine_hours)):
            break
    found = evaluate(problem, population.schedule(), BEST, known.figures.bound_hours)
    return found if meets(found) else None


def _due_on(problem: Problem, due: date) -> Problem:
    last: Order = replace(problem.orders[-1], due=due)
    return replace(problem, orders=(*problem.orders[:-1], last))
