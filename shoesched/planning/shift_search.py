"""Plans production for the fewest added shifts."""

from collections.abc import Sequence
from datetime import date

from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.domain.steps import Schedule
from shoesched.planning.best import optimise, with_simulations
from shoesched.planning.bounds import bound_hours, shortfalls
from shoesched.planning.goals import SHORTEST
from shoesched.planning.limits import Budget, Limits, SearchStatus, Watcher, unwatched
from shoesched.planning.methods import BEST
from shoesched.planning.retime import timed_on, with_shifts
from shoesched.planning.search.cooling import least_overrun
from shoesched.planning.search.population import Population
from shoesched.planning.search.warm_up import warm_up
from shoesched.planning.shifts.choice import cure, usable_shifts
from shoesched.planning.shifts.spare import Shift, as_periods

_HOPE_SHARE = 0.3  # of the time, for a plan that is on time with no shifts added


def recommend(
    problem: Problem,
    policy: Policy,
    limits: Limits,
    watch: Watcher = unwatched,
    start_from: Sequence[Plan] = (),
) -> Plan:
    warm_up()
    budget = Budget(limits, watch)
    plans = with_simulations(problem, start_from)
    spare = usable_shifts(max(plans, key=lambda plan: plan.figures.end_date), policy)
    if not spare:
        return optimise(problem, *budget.stage(1), plans)
    if not shortfalls(problem):
        plans.append(_optimise_unless_late(problem, budget, plans))
        if not plans[-1].figures.days_late:
            return plans[-1]

    def cured(schedule: Schedule) -> Plan:
        sequence = Schedule(schedule.steps, visits=schedule.visits)
        return cure(timed_on(problem, sequence, BEST, bound_hours(problem)), policy)

    def improved(best: Plan, schedule: Schedule) -> Plan:
        return SHORTEST.best_with_shifts([best, cured(schedule)])

    best = SHORTEST.best_with_shifts(cured(p.schedule) for p in plans if p.problem == problem)
    if best.figures.days_late:  # first learn how near to on time the allowed shifts can come
        longest = problem.with_extra(as_periods(spare, problem.calendar))
        nearest = optimise(longest, *budget.stage(0.5), [with_shifts(best, ())])
        best = improved(best, nearest.schedule)
    best = improved(best, _least_overrun(best, spare, *budget.stage(0.7)))
    if best.added_shifts and not budget.stopped:  # then try to start them later
        best = improved(best, _least_overrun(best, _latest_shifts(best, spare), *budget.stage(1)))
    return best


def _optimise_unless_late(problem: Problem, budget: Budget, plans: list[Plan]) -> Plan:
    limits, watch = budget.stage(1)

    def while_hopeful(progress: SearchStatus) -> bool:
        return watch(progress) and not (progress.days_late and progress.share > _HOPE_SHARE)

    return optimise(problem, limits, while_hopeful, plans)


def _least_overrun(best: Plan, spare: list[Shift], limits: Limits, watch: Watcher) -> Schedule:
    targets = [outcome.met_date for outcome in best.outcomes]
    spare_by = {day: sum(shift.hours_by(day) for shift in spare) for day in set(targets)}
    population = Population(best.problem, [best], limits, targets)
    population.describe_orders("spare_hours", [spare_by[day] for day in targets])
    for share in least_overrun(population, limits.seconds):
        overrun = population.score.overrun_hours
        if not watch(SearchStatus(share, best.figures.days_late, population.hours, overrun)):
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
    for shift in sorted(spare, key=lambda s: (s.level, -s.day.toordinal())):
        if shift.day <= last and hours > 0:
            shifts.append(shift)
            hours -= shift.hours
    return shifts
