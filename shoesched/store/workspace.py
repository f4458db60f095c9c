"""All that a page needs, read in one visit to the file."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from shoesched.domain.orders import Order
from shoesched.domain.problem import Problem
from shoesched.domain.settings import Settings
from shoesched.store.database import Database
from shoesched.store.orders import load_orders, save_orders
from shoesched.store.scenarios import Scenario, load_scenarios
from shoesched.store.settings import load_settings, save_settings
from shoesched.store.undo import load_undoable


@dataclass(frozen=True, eq=False)
class Workspace:
    revision: str
    orders: list[Order]
    settings: Settings
    scenarios: list[Scenario]
    undoable: set[tuple[str, str]]  # kind and model

    @cached_property
    def problems(self) -> dict[str, Problem]:
        return {problem.model: problem for problem in self.settings.problems(self.orders)}

    def scenarios_of(self, model: str) -> list[Scenario]:
        return [scenario for scenario in self.scenarios if scenario.model == model]


_latest: dict[Database, Workspace] = {}


def load_workspace(database: Database) -> Workspace:
    with database.read() as connection:
        stored = connection.execute("SELECT revision FROM meta").fetchall()[0][0]
        revision = f"{stored} {date.today()}"  # with no start date set, plans start today
        if database not in _latest or _latest[database].revision != revision:
            _latest[database] = Workspace(
                revision,
                load_orders(connection),
                load_settings(connection),
                load_scenarios(connection),
                load_undoable(connection),
            )
        return _latest[database]


def load_sample(database: Database, orders: list[Order], settings: Settings) -> None:
    """Replaces the orders and the settings together. Kept scenarios stay."""
    with database.write() as connection:
        save_orders(connection, orders)
        save_settings(connection, settings)
        connection.execute("DELETE FROM scenarios WHERE name IS NULL")
        connection.execute("DELETE FROM undo")
        connection.execute("UPDATE scenarios SET chosen = false")
