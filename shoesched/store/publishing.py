"""The plan of record. A published plan is never replaced or deleted; a later one succeeds it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from duckdb import DuckDBPyConnection

from shoesched.domain.language import translatable
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.restart import Restart
from shoesched.planning.following import refit
from shoesched.store.adoption import write_shifts
from shoesched.store.database import Database
from shoesched.store.history import numbers_of
from shoesched.store.orders import edited_book, load_orders, save_orders
from shoesched.store.problems import load_problems, require_current
from shoesched.store.scenarios import add_scenario, load_scenarios, plan_of_record
from shoesched.store.settings import load_settings, save_settings


def publish(database: Database, plan: Plan, restart: Restart | None = None) -> None:
    """With the restart that it was planned from, and any shifts that it adds."""
    with database.write(translatable("Published a plan"), plan.problem.model) as connection:
        _restart(connection, restart)
        add_scenario(connection, _made_current(connection, plan), True, publish=True)


def accept_orders(
    database: Database, orders: Sequence[Order], plan: Plan, restart: Restart | None
) -> None:
    """Stores promised orders with the plan that keeps the promise; published, if one was."""
    with database.write(translatable("Accepted promised orders"), numbers_of(orders)) as connection:
        save_orders(connection, edited_book(load_orders(connection), [(None, o) for o in orders]))
        published = plan_of_record(load_scenarios(connection), plan.problem.model) is not None
        _restart(connection, restart)
        if now := load_problems(connection).get(plan.problem.model):
            add_scenario(
                connection, _made_current(connection, refit(plan, now, orders)), True, published
            )


def _restart(connection: DuckDBPyConnection, restart: Restart | None) -> None:
    if restart:
        only_machine = len({order.model for order in load_orders(connection)}) == 1
        save_settings(connection, restart.applied_to(load_settings(connection), only_machine))


def _made_current(connection: DuckDBPyConnection, plan: Plan) -> Plan:
    require_current(connection, plan.problem)
    if (settings := load_settings(connection)).start is None:  # or tomorrow would outdate the plan
        save_settings(connection, replace(settings, start=date.today()))
    return write_shifts(connection, plan) if plan.added_shifts else plan
