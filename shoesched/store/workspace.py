"""All that a page needs, read in one visit to the file."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.orders import Order
from shoesched.domain.problem import Problem
from shoesched.domain.production import Production
from shoesched.domain.restart import Restart
from shoesched.domain.settings import Settings
from shoesched.store.database import Database
from shoesched.store.orders import load_orders, save_orders
from shoesched.store.production import load_production
from shoesched.store.scenarios import Scenario, load_scenarios
from shoesched.store.settings import load_settings, save_settings
from shoesched.store.undo import load_undoable


@dataclass(frozen=True, eq=False)
class Workspace:
    revision: str
    orders: list[Order]
    settings: Settings
    scenarios: list[Scenario]
    production: Production
    undoable: set[tuple[str, str]]  # kind and model

    @cached_property
    def problems(self) -> dict[str, Problem]:
        return {
            problem.model: problem
            for problem in self.settings.problems(self.orders, self.production)
        }

    def problem_from(self, restart: Restart) -> Problem | None:
        """What would be left to make; None if nothing."""
        settings = restart.applied_to(self.settings, only_machine=False)
        orders = (order for order in self.orders if order.model == restart.model)
        return next(iter(settings.problems(orders, self.production)), None)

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
                load_production(connection),
                load_undoable(connection),
            )
        return _latest[database]


def load_sample(database: Database, orders: list[Order], settings: Settings) -> None:
    """Replaces the orders and the settings together. Kept scenarios stay."""
    with database.write() as connection:
        if load_production(connection).entries:
            raise InputError(tr("Production is recorded here. Try a sample in another database."))
        save_orders(connection, orders)
        save_settings(connection, settings)
        connection.execute("DELETE FROM scenarios WHERE name IS NULL AND NOT published")
        connection.execute("DELETE FROM undo")
        connection.execute("UPDATE scenarios SET chosen = false")
        connection.execute(
            "UPDATE scenarios SET published = false, name = coalesce(name, ?) WHERE published",
            [tr("Published before the sample")],
        )
