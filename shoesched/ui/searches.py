"""The searches that pages start in the background."""

import secrets
from collections.abc import Sequence

from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.limits import Limits, Watcher
from shoesched.store.database import Database
from shoesched.store.scenarios import save_improvement
from shoesched.ui import jobs


def best_job(database: Database, model: str) -> jobs.Job | None:
    return jobs.find((database.path, "best", model))


def start_best(
    database: Database,
    problem: Problem,
    start_from: Sequence[Plan],
    in_place_of: str,
    seconds: float | None = None,
) -> None:
    """The result is shown in place of that scenario, unless the user has since chosen another."""

    def work(watch: Watcher) -> Plan:
        from shoesched.planning.best import optimise

        limits = Limits(seconds, secrets.randbits(32)) if seconds else Limits(jobs.SECONDS)
        plan = optimise(problem, limits, watch, start_from)
        save_improvement(database, plan, in_place_of)
        return plan

    label = tr("Optimising {model}", model=model_text(problem.model))
    jobs.submit((database.path, "best", problem.model), label, work)
