"""What there is to plan, as the stored data stands."""

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.problem import Problem
from shoesched.store.orders import load_orders
from shoesched.store.production import load_production
from shoesched.store.settings import load_settings


def load_problems(connection: DuckDBPyConnection) -> dict[str, Problem]:
    orders, production = load_orders(connection), load_production(connection)
    return {p.model: p for p in load_settings(connection).problems(orders, production)}


def is_current(connection: DuckDBPyConnection, problem: Problem) -> bool:
    return load_problems(connection).get(problem.model) == problem


def require_current(connection: DuckDBPyConnection, problem: Problem) -> None:
    """A plan can be acted on only if it starts from things as they are."""
    if not is_current(connection, problem):
        raise InputError(
            tr("The orders or settings have changed since this plan. Plan again first.")
        )
    if (last := load_production(connection).last_recorded(problem.model)) >= problem.start:
        message = tr(
            "Production is recorded up to {day}. Use Replan, to start after it.", day=last.date()
        )
        raise InputError(message)
