"""All that a page needs, read in one visit to the file."""

from dataclasses import dataclass
from datetime import date

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, translatable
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
    production: Production
    problems: dict[str, Problem]  # by model
    scenarios: list[Scenario]
    undoable: set[tuple[str, str]]  # kind and model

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
            _latest[database] = read_workspace(connection, revision)
        return _latest[database]


def read_workspace(connection: DuckDBPyConnection, revision: str) -> Workspace:
    orders, settings, production = (
        load_orders(connection),
        load_settings(connection),
        load_production(connection),
    )
    problems = {problem.model: problem for problem in settings.problems(orders, production)}
    scenarios, undoable = load_scenarios(connection), load_undoable(connection)
    return Workspace(revision, orders, settings, production, problems, scenarios, undoable)


def load_sample(database: Database, orders: list[Order], settings: Settings) -> None:
    """Replaces the orders and the settings together. Kept scenarios stay."""
    with database.write(translatable("Loaded a sample"), backup="before-replace") as connection:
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
