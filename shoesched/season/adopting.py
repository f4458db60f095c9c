"""Making a what-if real, in one transaction, and taking that back."""

from collections.abc import Sequence
from dataclasses import replace

from shoesched.domain.changes import Change, NewValue, WhatIf, undone
from shoesched.domain.language import translatable
from shoesched.domain.plan import Plan
from shoesched.domain.revision import Edit, edited
from shoesched.domain.settings import Setting
from shoesched.planning.following import carry_on
from shoesched.planning.methods import BEST
from shoesched.planning.retime import timed_on
from shoesched.season.promising import current_plan
from shoesched.season.publishing import out_of_date, put_in_force
from shoesched.season.requests import changes_for, settle_requests
from shoesched.season.scenarios import scenario_for
from shoesched.season.state import Season, changing, season_in
from shoesched.season.what_ifs import changed
from shoesched.store import replies, scenarios, undo, what_ifs
from shoesched.store.connection import Connection
from shoesched.store.copies import BEFORE_REPLACE
from shoesched.store.database import Database
from shoesched.store.ledger import save_ledger
from shoesched.store.settings import save_settings

_ADOPTED = translatable("Adopted a what-if")


def adopt_what_if(database: Database, what_if: WhatIf, plans: Sequence[Plan]) -> None:
    """With the plans that the user saw. Each is published if its model has a published plan."""
    with changing(database, _ADOPTED, what_if.name, backup=BEFORE_REPLACE) as (connection, season):
        if what_if not in season.what_ifs:
            raise out_of_date()
        _adopt(connection, season, what_if.name, what_if.changes, plans)
        what_ifs.mark_adopted(connection, what_if.id)
        if what_if.approved:
            replies.save_reply(connection, what_if, is_adopted=True)


def adopt_moulds(database: Database, name: str, plan: Plan) -> None:
    """One of the advice's plans, with its moulds and any shifts."""
    with changing(database, _ADOPTED, name, backup=BEFORE_REPLACE) as (connection, season):
        _adopt(connection, season, name, changes_for(season, plan), [plan])
        what_ifs.mark_adopted(connection, "")
        settle_requests(connection, season, plan)


def undo_what_if(database: Database) -> tuple[list[Setting], list[str]]:
    """Returns the settings and orders that were changed again since; those stay as they are."""
    action = translatable("Undid a what-if")
    with changing(database, action, backup=BEFORE_REPLACE) as (connection, season):
        adopted, ledger = undo.take_what_if(connection), season.ledger
        settings, kept = undone(season.settings, adopted.before, adopted.after)
        book, overtaken = edited(ledger.orders, [(new, old) for old, new in adopted.edits])
        save_settings(connection, settings)
        save_ledger(connection, ledger, ledger.with_book(book))
        what_ifs.unmark_adopted(connection)
        for waiting in (each for each in what_ifs.load_what_ifs(connection) if each.approved):
            replies.delete_reply(connection, waiting.changes)
        for replaced in season.trials_of(scenarios.REPLACED):
            now = season_in(connection)
            if problem := now.problem(replaced.model):
                plan = carry_on(now.plan(replaced), now.made_since(replaced), problem).plan
                put_in_force(connection, now, plan, published=bool(now.published(replaced.model)))
        scenarios.delete_trials(connection, scenarios.REPLACED)
    return kept, [order.number for order in overtaken]


def _adopt(
    connection: Connection,
    season: Season,
    name: str,
    changes: Sequence[Change],
    plans: Sequence[Plan],
) -> None:
    goals = {plan.problem.goal for plan in plans if plan.method == BEST}
    tried = changed(season, [*changes, *(NewValue(Setting("policy", "goal"), g) for g in goals)])
    planned = {plan.problem.model: plan.problem.with_extra(plan.added_shifts) for plan in plans}
    if any(
        tried.problem(m) != planned.get(m, season.problem(m)) for m in {*tried.problems, *planned}
    ):
        raise out_of_date()

    scenarios.delete_trials(connection, scenarios.REPLACED)
    for old in filter(None, (current_plan(season, model) for model in planned)):
        kept = replace(scenario_for(season, old), trial=scenarios.REPLACED)
        scenarios.add_scenario(connection, kept, old)
    save_settings(connection, tried.settings)
    save_ledger(connection, season.ledger, tried.ledger)
    was = {order.id: order for order in season.orders}
    edits: list[Edit] = [
        (was.get(order.id), order) for order in tried.orders if was.get(order.id) != order
    ]
    undo.remember_what_if(
        connection, undo.AdoptedWhatIf(name, season.settings, tried.settings, edits)
    )
    for plan in plans:
        now, model = season_in(connection), plan.problem.model
        real = timed_on(
            now.require_problem(model), plan.schedule, plan.method, plan.figures.bound_hours
        )
        put_in_force(connection, now, real, published=bool(now.published(model)))
