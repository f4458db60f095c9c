"""Planning again from where the season really is."""

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.problem import Problem
from shoesched.domain.restart import Restart
from shoesched.planning.following import carry_on
from shoesched.planning.limits import Limits, Watcher, unwatched
from shoesched.planning.methods import BEST, METHODS
from shoesched.season.publishing import Proposal
from shoesched.season.state import Season


def usual_restart(season: Season, model: str) -> Restart:
    """A new plan begins with a whole turn, so it carries nothing over."""
    return season.position(model)._replace(carried_hours=0.0)


def problem_to_replan(season: Season, restart: Restart) -> Problem:
    if restart.start.date() < season.today:
        raise InputError(tr("A plan cannot start in the past. Today is {day}.", day=season.today))
    if restart.start <= (last := season.ledger.last_recorded(restart.model)):
        raise InputError(tr("Production is recorded for {day}. Start after that.", day=last.date()))
    if (part_way := season.part_way(restart.model)) and restart.start < part_way:
        raise InputError(tr("Production is recorded for {day}. Start after that.", day=part_way))
    return season.problem_from(restart) or season.require_problem(restart.model)


def propose(
    season: Season,
    restart: Restart,
    limits: Limits,
    watch: Watcher = unwatched,
    method: str = BEST,
    kept_days: int = 0,
) -> Proposal:
    """Stays near to the plan that is followed. Its first `kept_days` stay as printed."""
    from shoesched.planning.replan import replan  # numba is slow to load

    problem, seen = problem_to_replan(season, restart), season.settings.machine_for(restart.model)
    if not (followed := season.followed(restart.model)):
        return Proposal(METHODS[method].plan(problem, limits, watch, ()), seen)
    near = season.plan(followed)
    if not kept_days:
        near = carry_on(near, season.made_since(followed), problem).plan
    return Proposal(replan(problem, near, limits, watch, method, kept_days), seen)
