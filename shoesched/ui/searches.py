"""The searches that pages start in the background."""

import secrets
from collections.abc import Sequence
from dataclasses import replace

from shoesched.domain.calendar import Period
from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.planning.limits import Limits, Watcher
from shoesched.planning.retime import timed_on, with_shifts
from shoesched.planning.shifts.spare import SpareShifts
from shoesched.ui import jobs
from shoesched.ui.shelf import Shelf


def best_job(shelf: Shelf, model: str) -> jobs.Job | None:
    return jobs.find((shelf.owner, "best", model))


def start_best(
    shelf: Shelf,
    problem: Problem,
    start_from: Sequence[Plan],
    in_place_of: str,
    seconds: float | None = None,
) -> None:
    """The result is shown in place of that scenario, unless the user has since chosen another."""

    def work(watch: Watcher) -> Plan:
        from shoesched.planning.best import optimise

        limits = Limits(seconds, secrets.randbits(32)) if seconds else jobs.LIMITS
        plan = optimise(problem, limits, watch, start_from)
        shelf.improve(plan, in_place_of)
        stopped = (job := best_job(shelf, problem.model)) and job.stop_asked
        if plan.figures.days_late and not stopped and SpareShifts(problem).shifts:
            start_advice(shelf, problem, shelf.workspace().settings.policy, [plan])
        return plan

    label = tr("Optimising {model}", model=model_text(problem.model))
    jobs.submit((shelf.owner, "best", problem.model), label, work)


def start_advice(shelf: Shelf, problem: Problem, policy: Policy, known: Sequence[Plan]) -> None:
    """Saves the sequence that needs the fewest added shifts, as a scenario of its own."""

    def work(watch: Watcher) -> Plan:
        from shoesched.planning.shift_search import recommend

        limits = replace(jobs.LIMITS, seed=secrets.randbits(32) if len(known) > 1 else 0)
        plan = recommend(problem, policy, limits, watch, [with_shifts(each, ()) for each in known])
        shelf.improve(plan, in_place_of="")
        return plan

    label = tr("Finding the fewest shifts for {model}", model=model_text(problem.model))
    jobs.submit((shelf.owner, "shifts", problem.model), label, work)


def trial_job(shelf: Shelf, scenario_id: str, periods: tuple[Period, ...]) -> jobs.Job | None:
    return jobs.find((shelf.owner, scenario_id, periods))


def start_trial(shelf: Shelf, scenario_id: str, plan: Plan, periods: tuple[Period, ...]) -> None:
    """Plans again on a longer calendar. Nothing is stored."""

    def work(watch: Watcher) -> Plan:
        from shoesched.planning.best import optimise

        longer, bound = plan.problem.with_extra(periods), plan.figures.bound_hours
        known = timed_on(longer, plan.schedule, plan.method, bound)
        found = optimise(longer, jobs.LIMITS, watch, [known])
        return timed_on(plan.problem, found.schedule, found.method, bound, periods)

    jobs.submit((shelf.owner, scenario_id, periods), tr("Planning with your shifts"), work)
