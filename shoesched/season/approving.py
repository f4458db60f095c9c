"""The director's approval: a request, kept as a what-if, that the planner adopts."""

from dataclasses import replace
from uuid import uuid4

from shoesched.domain.changes import Reply, WhatIf
from shoesched.domain.language import translatable
from shoesched.domain.plan import Plan
from shoesched.domain.today import now
from shoesched.planning.retime import timed_on
from shoesched.season.publishing import out_of_date
from shoesched.season.requests import changes_for
from shoesched.season.scenarios import scenario_for
from shoesched.season.state import changing
from shoesched.season.what_ifs import changed
from shoesched.store import replies, scenarios, what_ifs
from shoesched.store.database import Database

_ASKED = translatable("Approved, and asked the planner to adopt")


def approve_what_if(database: Database, what_if: WhatIf) -> None:
    with changing(database.for_trials, _ASKED, what_if.name) as (connection, season):
        if what_if not in season.what_ifs:
            raise out_of_date()
        what_ifs.save_what_if(connection, replace(what_if, approved=now()))
        replies.delete_reply(connection, what_if.changes)


def approve_advice(database: Database, name: str, plan: Plan) -> None:
    """Its shifts and moulds, with the plan that they go with."""
    with changing(database.for_trials, _ASKED, name) as (connection, season):
        model, changes = plan.problem.model, tuple(changes_for(season, plan))
        tried = changed(season, changes)
        if (problem := tried.require_problem(model)) != plan.problem.with_extra(plan.added_shifts):
            raise out_of_date()
        for earlier in (w for w in season.what_ifs if w.changes == changes and w.by_director):
            what_ifs.delete_what_if(connection, earlier.id)
        replies.delete_reply(connection, changes)
        real = timed_on(problem, plan.schedule, plan.method, plan.figures.bound_hours)
        scenario = replace(scenario_for(tried, real), trial=uuid4().hex)
        what_if = WhatIf(scenario.trial, name, model, scenario.method, changes, True, now())
        what_ifs.save_what_if(connection, what_if)
        scenarios.add_scenario(connection, scenario, real)


def withdraw_approval(database: Database, what_if: WhatIf) -> None:
    """The director withdraws it; the planner declines it, and the director is told."""
    is_declined = database.may_write
    action = (
        translatable("Declined an approval")
        if is_declined
        else translatable("Withdrew an approval")
    )
    with changing(database.for_trials, action, what_if.name) as (connection, season):
        if what_if not in season.what_ifs:
            raise out_of_date()
        what_ifs.save_what_if(connection, replace(what_if, approved=None))
        if is_declined:
            replies.save_reply(connection, what_if, is_adopted=False)


def dismiss_reply(database: Database, reply: Reply) -> None:
    with database.for_trials.write(None) as connection:
        replies.delete_reply(connection, reply.changes)
