"""Plans production for the fewest added shifts."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from shoesched.domain.evaluate import evaluate
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.domain.steps import Schedule
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.best import optimise, shortest, with_simulations
from shoesched.planning.bounds import bound_hours, shortfalls
from shoesched.planning.goals import GOALS, SHORTEST
from shoesched.planning.limits import Budget, Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST
from shoesched.planning.pauses import without_pauses
from shoesched.planning.refining import refine, safer
from shoesched.planning.retime import timed_on, with_shifts
from shoesched.planning.search.cooling import least_overrun
from shoesched.planning.search.population import Population
from shoesched.planning.search.warm_up import warm_up
from shoesched.planning.shifts.choice import cure, is_secure, usable_shifts
from shoesched.planning.shifts.spare import OPENED, Shift, as_periods

_HOPE_SHARE = 0.3  # of the time, for a plan that is on time with no shifts added
_CONFIDENCE_SHARES = (0.15, 0.35, 0.7)  # each of the time then left
_MOST_CURED = 2  # of the plans known, since finding shifts for a confidence takes a while


def recommend(
    problem: Problem,
    policy: Policy,
    limits: Limits,
    watch: Watcher = unwatched,
    start_from: Sequence[Plan] = (),
) -> Plan:
    """For the policy's goal, and at its confidence if it has one."""
    warm_up()
    problem = replace(problem, goal=policy.goal, confidence_percent=policy.confidence_percent)
    budget, goal, confidence = Budget(limits, watch), GOALS[policy.goal], policy.confidence
    plans = with_simulations(problem, start_from)
    spare = usable_shifts(max(plans, key=lambda plan: plan.figures.end_date), policy)
    if not spare or not shortfalls(problem):
        plans.append(_without_shifts(problem, policy, budget, plans, last_resort=not spare))
        if not spare or is_secure(plans[-1], policy):
            return plans[-1]

    def cured(schedule: Schedule) -> Plan:
        sequence = Schedule(schedule.steps, visits=schedule.visits)
        return cure(timed_on(problem, sequence, BEST, bound_hours(problem)), policy)

    def improved(best: Plan, schedule: Schedule) -> Plan:
        return goal.best_with_shifts([best, cured(schedule)], policy)

    own = [plan for plan in plans if plan.problem == problem]
    own = sorted(own, key=SHORTEST.rank)[: _MOST_CURED if confidence else None]
    best = goal.best_with_shifts((cured(plan.schedule) for plan in own), policy)
    if best.figures.days_overrun:  # first learn how near to on time the allowed shifts can come
        longest = problem.with_extra(as_periods(spare, problem.calendar))
        nearest = shortest(longest, *budget.stage(0.5), [with_shifts(best, ())])
        best = improved(best, nearest.schedule)
    if confidence and chance_of(best).reached(confidence):
        for share in _CONFIDENCE_SHARES:  # a safer sequence needs fewer shifts, and so on
            best = improved(best, safer(_on_its_calendar(best), 1, *budget.stage(share)).schedule)
    else:
        best = improved(
            best, _least_overrun(best, spare, *budget.stage(0.7 if goal is SHORTEST else 0.5))
        )
        if best.added_shifts and goal is SHORTEST and not budget.stopped:  # start them later
            return improved(
                best, _least_overrun(best, _latest_shifts(best, spare), *budget.stage(1))
            )
    level = max(confidence, goal.level(problem))
    refined = refine(_on_its_calendar(best), goal, level, budget).schedule
    same_shifts = timed_on(problem, refined, BEST, best.figures.bound_hours, best.added_shifts)
    return goal.best_with_shifts([improved(best, refined), same_shifts], policy)


def _without_shifts(
    problem: Problem, policy: Policy, budget: Budget, plans: list[Plan], last_resort: bool
) -> Plan:
    """It gives up early on a plan that will need shifts, unless there are none to add."""
    (limits, watch), goal = budget.stage(1), GOALS[policy.goal]

    def while_hopeful(now: SearchStatus) -> bool:
        falls_short = now.days_late or (now.chance is not None and now.chance < policy.confidence)
        return watch(now) and (last_resort or not (falls_short and now.share > _HOPE_SHARE))

    return optimise(
        problem, limits, while_hopeful, plans, max(policy.confidence, goal.level(problem))
    )


def _on_its_calendar(plan: Plan) -> Plan:
    """With its added shifts as part of the problem, and no pauses."""
    problem, bound = plan.problem.with_extra(plan.added_shifts), plan.figures.bound_hours
    return without_pauses(evaluate(problem, plan.schedule, plan.method, bound))


def _least_overrun(best: Plan, spare: list[Shift], limits: Limits, watch: Watcher) -> Schedule:
    best = without_pauses(best)
    targets = [outcome.met_date for outcome in best.outcomes]
    spare_by = {day: sum(shift.hours_by(day) for shift in spare) for day in set(targets)}
    population = Population(best.problem, [best], limits, targets)
    population.describe_orders("spare_hours", [spare_by[day] for day in targets])
    for share in least_overrun(population, limits.seconds):
        overrun = population.score.overrun_hours
        if not watch(SearchStatus(share, best.figures.days_overrun, population.hours, overrun)):
            break
    return population.schedule()


def _latest_shifts(plan: Plan, spare: list[Shift]) -> list[Shift]:
    """As many hours as the plan adds, just before the date that needs them all."""
    clock = plan.problem.clock

    def overrun(day_and_hours: tuple[date, float]) -> float:
        return day_and_hours[1] - clock.hours_by(day_and_hours[0])

    finishes = ((o.met_date, o.finish_hours) for o in plan.outcomes)
    last, _ = max(finishes, key=overrun)
    shifts, hours = [], plan.figures.added_hours
    for shift in sorted(spare, key=lambda s: (s.level == OPENED, s.level, -s.day.toordinal())):
        if shift.day <= last and hours > 0:
            shifts.append(shift)
            hours -= shift.hours
    return shifts
