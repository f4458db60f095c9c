"""What there is to plan, as the stored data stands."""

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.problem import Problem
from shoesched.store.orders import load_orders
from shoesched.store.settings import load_settings


def load_problems(connection: DuckDBPyConnection) -> dict[str, Problem]:
    return {p.model: p for p in load_settings(connection).problems(load_orders(connection))}


def is_current(connection: DuckDBPyConnection, problem: Problem) -> bool:
    return load_problems(connection).get(problem.model) == problem


def require_current(connection: DuckDBPyConnection, problem: Problem) -> None:
    if not is_current(connection, problem):
        raise InputError(
            tr("The orders or settings have changed since this plan. Plan again first.")
        )
