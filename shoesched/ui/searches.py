"""The searches that pages start in the background."""

import secrets
import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from shoesched.domain.calendar import Period
from shoesched.domain.changes import Change, WhatIf
from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.planning.goals import GOALS
from shoesched.planning.limits import Budget, Limits, Watcher
from shoesched.planning.methods import BEST, METHODS
from shoesched.planning.retime import timed_on, with_shifts
from shoesched.season import moulds
from shoesched.season.advice import ADVICE_METHOD, needs_decision, searched_plans
from shoesched.season.promising import current_plan
from shoesched.season.scenarios import save_result
from shoesched.season.state import Season, load_season
from shoesched.season.what_ifs import changed, run_what_if, sweep
from shoesched.store.database import Database
from shoesched.store.scenarios import Scenario
from shoesched.ui import jobs
from shoesched.ui.shelf import Shelf, shared_shelf

_advice_lock = threading.Lock()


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
        return plan

    label = tr("Optimising {model}", model=model_text(problem.model))
    jobs.submit((shelf.owner, "best", problem.model), label, work, _asked(problem))


def start_steering(shelf: Shelf, steered: Scenario) -> None:
    """Improves the plan round a new pin or priority, and moves no more than it must."""
    plan = shelf.season().plan(steered)

    def work(watch: Watcher) -> Plan:
        from shoesched.planning.replan import replan

        found = replan(plan.problem, plan, jobs.LIMITS, watch)
        shelf.improve(found, steered.id)
        return found

    label = tr("Optimising {model}", model=model_text(steered.model))
    jobs.submit((shelf.owner, "best", steered.model), label, work, _asked(plan.problem))


def start_goals(
    shelf: Shelf, problem: Problem, goals: Sequence[str], known: Sequence[Plan]
) -> None:
    """A plan for each of these goals, to stand beside the one shown."""

    def work(goal: str, watch: Watcher) -> Plan:
        plan = METHODS[BEST].plan(replace(problem, goal=goal), jobs.LIMITS, watch, known)
        shelf.improve(plan, in_place_of="")
        return plan

    for goal in goals:
        label = tr("Finding the plan for: {goal}", goal=tr(GOALS[goal].title))
        jobs.submit((shelf.owner, "goal", problem.model, goal), label, partial(work, goal), problem)


def is_busy(shelf: Shelf) -> bool:
    return any(not job.gives_way for job in jobs.active(shelf.owner))


def has_tried(shelf: Shelf, problem: Problem, goal: str) -> bool:
    job = jobs.find((shelf.owner, "goal", problem.model, goal))
    return bool(job and job.subject == problem)


def start_advice(database: Database, known: Sequence[Plan], seed: int = 0) -> None:
    """Saves, for everyone, the sequence that needs the fewest added shifts."""
    shelf, problem = shared_shelf(database), known[0].problem

    def work(watch: Watcher) -> Plan:
        from shoesched.planning.shift_search import recommend

        policy, plain = shelf.season().settings.policy, [with_shifts(each, ()) for each in known]
        plan = recommend(problem, policy, replace(jobs.LIMITS, seed=seed), watch, plain)
        save_result(shelf.database, plan, method=ADVICE_METHOD)
        return plan

    label = tr("Finding the fewest shifts for {model}", model=model_text(problem.model))
    jobs.submit((shelf.owner, "shifts", problem.model), label, work, _asked(problem))


def advise_if_lacking(database: Database, plan: Plan) -> bool:
    """On shifts, then on moulds. Whether either search was started."""
    return _start_advice_if_lacking(database, plan) | _start_moulds_if_lacking(database, plan)


def _start_advice_if_lacking(database: Database, plan: Plan) -> bool:
    """Not while a search of this problem is on, nor after one was stopped or failed."""
    shelf, model = shared_shelf(database), plan.problem.model
    if not needs_decision(plan):
        return False
    with _advice_lock:
        for job in (best_job(shelf, model), jobs.find((shelf.owner, "shifts", model))):
            if (
                job
                and (job.is_active or job.stop_asked or job.failure)
                and job.subject == _asked(plan.problem)
            ):
                return False
        season = shelf.season()  # afresh, since a search may have ended a moment ago
        if season.problem(model) != plan.problem or searched_plans(season, model):
            return False
        earlier = [s for s in season.scenarios_of(model) if s.method == ADVICE_METHOD]
        start_advice(database, [plan, *(season.carried_on(each).plan for each in earlier[-1:])])
    return True


def moulds_job(database: Database, model: str) -> jobs.Job | None:
    return jobs.find((shared_shelf(database).owner, "moulds", model))


def start_moulds(database: Database, model: str, most: int | None = None) -> None:
    """Saves, for everyone, a plan for each count. With no count, it is the app's own idea."""
    shelf = shared_shelf(database)

    def work(watch: Watcher) -> None:
        season = shelf.season()  # with whatever the searches before it have found
        if plan := current_plan(season, model):
            budget = Budget(_times(2), watch)
            moulds.search_moulds(shelf.database, season, plan, most or moulds.USUAL_COUNT, budget)

    label = tr("Finding the moulds to buy for {model}", model=model_text(model))
    subject = _asked_of_moulds(shelf.season(), model)
    jobs.submit((shelf.owner, "moulds", model), label, work, subject, most is None)


def _start_moulds_if_lacking(database: Database, plan: Plan) -> bool:
    """Only beside a decision on shifts, and once for the same question."""
    model = plan.problem.model
    if not needs_decision(plan):
        return False
    with _advice_lock:
        season, job = shared_shelf(database).season(), moulds_job(database, model)
        was_asked = job and job.subject == _asked_of_moulds(season, model)
        if was_asked or not season.problem(model) or moulds.searched_moulds(season, model):
            return False
        start_moulds(database, model)
    return True


def _asked_of_moulds(season: Season, model: str) -> tuple[Problem | None, Policy]:
    return season.problem(model), season.settings.policy


def what_if_job(shelf: Shelf, what_if: WhatIf) -> jobs.Job | None:
    return jobs.find((shelf.owner, "what-if", what_if.id))


def start_what_if(shelf: Shelf, what_if: WhatIf) -> None:
    def work(watch: Watcher) -> None:
        run_what_if(shelf.database, load_season(shelf.database), what_if, jobs.LIMITS, watch)

    label = tr("Planning “{name}”", name=what_if.name)
    jobs.submit((shelf.owner, "what-if", what_if.id), label, work)


def sweep_job(shelf: Shelf, model: str) -> jobs.Job | None:
    return jobs.find((shelf.owner, "sweep", model))


def start_sweep(shelf: Shelf, base: WhatIf, variants: Sequence[Change], subject: object) -> None:
    season = load_season(shelf.database)
    for variant in variants:  # so that a refusal comes at once
        changed(season, (*base.changes, variant))
    work = partial(sweep, season, base, variants, _times(len(variants) / 4))
    jobs.submit((shelf.owner, "sweep", base.model), tr("Planning each value"), work, subject)


def _times(factor: float) -> Limits:
    return replace(jobs.LIMITS, seconds=jobs.LIMITS.seconds * factor)


def _asked(problem: Problem) -> tuple[Problem, float]:
    return problem, problem.confidence_percent


def trial_job(shelf: Shelf, problem: Problem, periods: tuple[Period, ...]) -> jobs.Job | None:
    job = jobs.find((shelf.owner, problem.model, periods))
    return job if job and job.subject == problem else None


def start_trial(shelf: Shelf, plan: Plan, periods: tuple[Period, ...]) -> None:
    """Plans again on a longer calendar. Nothing is stored."""

    def work(watch: Watcher) -> Plan:
        from shoesched.planning.best import optimise

        longer, bound = plan.problem.with_extra(periods), plan.figures.bound_hours
        known = timed_on(longer, plan.schedule, plan.method, bound)
        found = optimise(longer, jobs.LIMITS, watch, [known])
        return timed_on(plan.problem, found.schedule, found.method, bound, periods)

    key = shelf.owner, plan.problem.model, periods
    jobs.submit(key, tr("Planning with your shifts"), work, plan.problem)
