"""Acting on a plan: giving it to the floor, and putting its shifts in the calendar."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from shoesched.domain.errors import InputError, RuleError
from shoesched.domain.evaluate import evaluate
from shoesched.domain.language import tr, translatable
from shoesched.domain.machine import Machine
from shoesched.domain.plan import Plan
from shoesched.domain.restart import Restart
from shoesched.domain.settings import Setting
from shoesched.planning.bounds import bound_hours
from shoesched.planning.methods import BEST
from shoesched.planning.retime import timed_on
from shoesched.season.requests import settle_requests
from shoesched.season.scenarios import scenario_for
from shoesched.season.state import Season, changing, season_in
from shoesched.store import undo
from shoesched.store.connection import Connection
from shoesched.store.database import Database
from shoesched.store.scenarios import add_scenario
from shoesched.store.settings import save_settings


class Proposal(NamedTuple):
    """A plan from a start and a machine of the planner's own."""

    plan: Plan
    seen: Machine  # as the settings had it then


def publish(database: Database, plan: Plan) -> None:
    with changing(database, translatable("Published a plan"), plan.problem.model) as (
        connection,
        season,
    ):
        require_current(season, plan)
        put_in_force(connection, season, plan, published=True)


def publish_proposals(database: Database, proposals: Sequence[Proposal]) -> None:
    models = ", ".join(proposal.plan.problem.model for proposal in proposals)
    with database.write(translatable("Published a plan"), models) as connection:
        for proposal in proposals:
            if not still_holds(season := season_in(connection), proposal):
                raise out_of_date()
            put_in_force(connection, season, proposal.plan, published=True)


def still_holds(season: Season, proposal: Proposal) -> bool:
    problem = proposal.plan.problem
    return (
        season.settings.machine_for(problem.model) == proposal.seen
        and problem.start.date() >= season.today
        and problem.start > season.ledger.last_recorded(problem.model)
        and season.problem_from(_restart_of(proposal.plan)) == problem
    )


def adopt(database: Database, plan: Plan, in_place_of: Plan) -> None:
    """The shifts work only with this sequence, so it is published if any plan is."""
    model = plan.problem.model
    dates = ", ".join(f"{period.first} – {period.last}" for period in plan.added_shifts)
    with changing(database, translatable("Adopted shifts"), f"{model} {dates}") as (
        connection,
        season,
    ):
        require_current(season, plan)
        put_in_force(connection, season, plan, published=bool(season.published(model)))
        if plan.added_shifts:
            undo.remember_adoption(connection, plan.added_shifts, in_place_of)
            settle_requests(connection, season, plan)


def undo_adoption(database: Database, model: str) -> None:
    """Other changes to the calendar stay. The plan that it replaced comes back if it still fits."""
    with changing(database, translatable("Undid adopted shifts"), model) as (connection, season):
        periods, schedule, method = undo.take_adoption(connection, model)
        settings = season.settings
        # Version 5 put adopted shifts among the model's own, or else the factory's.
        own_extra = "extra" in settings.own_keys("calendar", model)
        extra = Setting("calendar", "extra", model if own_extra else None)
        place = Setting("", "adopted", model)
        place = place if set(periods) & set(settings.value(place)) else extra
        kept = tuple(period for period in settings.value(place) if period not in periods)
        save_settings(connection, settings.changed({place: kept}))
        season = season_in(connection)
        if problem := season.problem(model):
            with suppress(RuleError):
                plan = timed_on(problem, schedule, method, bound_hours(problem))
                put_in_force(connection, season, plan, published=bool(season.published(model)))


def require_current(season: Season, plan: Plan) -> None:
    if season.problem(plan.problem.model) != plan.problem:
        raise out_of_date()


def put_in_force(connection: Connection, season: Season, plan: Plan, published: bool) -> None:
    """Its shifts go into the calendar, and every page shows it."""
    model, settings = plan.problem.model, season.settings
    if published:
        only_machine = len({order.model for order in season.orders}) == 1
        settings = _restart_of(plan).applied_to(settings, only_machine)
        if plan.method == BEST:  # so that replans and promises keep to it
            settings = settings.changed({Setting("policy", "goal"): plan.problem.goal})
    if plan.added_shifts:
        adopted = settings.adopted_for(model) + plan.added_shifts
        settings = settings.changed({Setting("", "adopted", model): adopted})
        problem = plan.problem.with_extra(plan.added_shifts)
        plan = evaluate(problem, plan.schedule, plan.method, plan.figures.bound_hours)
    save_settings(connection, settings)
    scenario = scenario_for(season, plan)
    add_scenario(connection, replace(scenario, chosen=True, published=published), plan)


def _restart_of(plan: Plan) -> Restart:
    problem = plan.problem
    return Restart(problem.model, problem.start, problem.machine, problem.carried_hours)


def out_of_date() -> InputError:
    return InputError(tr("The orders or settings have changed since this plan. Plan again first."))
