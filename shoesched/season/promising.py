"""Can we take this order, and for when?"""

from collections.abc import Sequence

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, translatable
from shoesched.domain.orders import Order, refuse_duplicates
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning.following import refit
from shoesched.planning.retime import with_shifts
from shoesched.season.publishing import put_in_force
from shoesched.season.state import Season, changing, season_in
from shoesched.store.database import Database
from shoesched.store.history import numbers_of
from shoesched.store.ledger import save_ledger


def question(season: Season, model: str, asked: Sequence[Order]) -> Problem:
    """What is left to make, and then the orders asked for."""
    refuse_duplicates([*season.orders, *asked])
    asked = [season.ledger.as_new(order) for order in asked]
    problem = season.problem_from(season.position(model), tuple(o for o in asked if o.is_planned))
    if not problem or not asked or not all(order.is_planned for order in asked):
        raise InputError(tr("Every new order must be active and have pairs."))
    return problem


def current_plan(season: Season, model: str) -> Plan | None:
    followed = season.followed(model)
    if followed and season.problem(model):
        return with_shifts(season.carried_on(followed).plan, ())
    return None


def accept(database: Database, orders: Sequence[Order], plan: Plan) -> None:
    """Stores the orders with the plan that keeps the promise; published, if one was."""
    model, action = plan.problem.model, translatable("Accepted promised orders")
    with changing(database, action, numbers_of(orders)) as (connection, season):
        before = season.ledger
        save_ledger(connection, before, before.with_book([*before.orders, *orders]))
        season = season_in(connection)
        if problem := season.problem(model):
            fitted = refit(plan, problem, orders)
            put_in_force(connection, season, fitted, published=bool(season.published(model)))
