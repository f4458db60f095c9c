"""Which moulds to buy: the best set for each count, planned."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from shoesched.domain.clock import EPSILON
from shoesched.domain.moulds import Sizes
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.goals import SHORTEST
from shoesched.planning.limits import Budget, Limits, Watcher
from shoesched.planning.methods import Method
from shoesched.planning.retime import with_shifts
from shoesched.planning.shifts.closed_days import shift_cost

_TRIAL_WEIGHT, _COUNT_WEIGHT, _LAST_COUNT_WEIGHT = 1, 3, 14  # shares of the time
_LEAST_GAIN = 0.002  # of the hours; two searches of one problem differ by as much


def sets_to_try(problem: Problem, most: int, policy: Policy) -> list[list[Sizes]]:
    if not most:
        return []
    from shoesched.planning.shortlist import shortlist  # numpy is slow to load

    return shortlist(problem, most, policy.mould_delivery)


def plans_with_moulds(
    problem: Problem,
    by_count: Sequence[Sequence[Sizes]],
    policy: Policy,
    method: Method,
    budget: Budget,
    known: Sequence[Plan] = (),
    add_shifts: bool = False,
) -> list[Plan]:
    """For each count, a plan with the set that does best in a short trial."""
    stage = _stages(
        budget,
        sum(len(sets) * _TRIAL_WEIGHT + _COUNT_WEIGHT for sets in by_count)
        + _LAST_COUNT_WEIGHT
        - _COUNT_WEIGHT,
    )
    plans, seeds = [], [with_shifts(plan, ()) for plan in known]
    for sets in by_count:
        if budget.stopped:
            break
        rivals = [problem.with_moulds(sizes, policy.mould_delivery) for sizes in sets]
        trials = [
            method.plan(replace(rival, goal=SHORTEST.name), *stage(_TRIAL_WEIGHT), seeds)
            for rival in rivals
        ]
        winner = min(trials, key=lambda plan: (not _uses_every_mould(plan, policy), plan.rank))
        limits, watch = stage(_LAST_COUNT_WEIGHT if sets is by_count[-1] else _COUNT_WEIGHT)
        chosen, seeds = rivals[trials.index(winner)], [winner, *seeds]
        plans.append(
            method.plan_with_shifts(chosen, policy, limits, watch, seeds)
            if add_shifts
            else method.plan(chosen, limits, watch, seeds)
        )
        seeds[0] = with_shifts(plans[-1], ())
    return plans


def worth_buying(without: Plan, plans: Iterable[Plan], policy: Policy) -> list[Plan]:
    """`without`, then each plan that gains on every one with fewer moulds."""

    def merit(plan: Plan, allowance: float = 0) -> tuple[float, ...]:
        hours = plan.busy_hours * (1 + allowance)
        return *_lateness(plan, policy), plan.figures.added_hours, hours

    options = [without]
    for plan in sorted(plans, key=lambda each: len(each.problem.added_moulds)):
        if _uses_every_mould(plan, policy) and merit(plan, _LEAST_GAIN) < merit(options[-1]):
            options.append(plan)
    return options


def cost(plan: Plan, policy: Policy) -> float | None:
    """Of its moulds and added shifts; None if a price that it needs is not known."""
    count, shifts = len(plan.problem.added_moulds), shift_cost(plan, policy)
    is_known = shifts is not None and (policy.mould_price or not count)
    return (shifts or 0) + count * policy.mould_price if is_known else None


def cheapest(options: Sequence[Plan], policy: Policy) -> Plan | None:
    """Of those that are least late. None unless all of those have a cost."""
    least = min(_lateness(plan, policy) for plan in options)
    costs = {plan: cost(plan, policy) for plan in options if _lateness(plan, policy) == least}
    return None if None in costs.values() else min(costs, key=lambda plan: costs[plan] or 0)


def _lateness(plan: Plan, policy: Policy) -> tuple[int, float]:
    is_counted = policy.confidence and not plan.figures.days_overrun
    return plan.figures.days_overrun, -chance_of(plan).reached(
        policy.confidence
    ) if is_counted else 0


def _uses_every_mould(plan: Plan, policy: Policy) -> bool:
    """Whether, without any one of them, some step would lack a mould."""
    problem, delivery = plan.problem, policy.mould_delivery
    from_hours = plan.clock.hours_before(delivery) if delivery else 0.0
    timed_problem = problem.with_extra(plan.added_shifts)
    return all(
        any(
            timed.mounted.count(size) == timed_problem.copies_at(size, timed.start_hours)
            for timed in plan.steps
            if timed.start_hours >= from_hours - EPSILON
        )
        for size in set(problem.added_moulds)
    )


def _stages(budget: Budget, weight: int) -> Callable[[int], tuple[Limits, Watcher]]:
    """Deals out the budget by weights that add up to this."""

    def stage(own: int) -> tuple[Limits, Watcher]:
        nonlocal weight
        weight -= own
        return budget.stage(own / (own + weight))

    return stage
