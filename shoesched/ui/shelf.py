"""Where a visitor's scenarios go: the database for the planner, memory for the director."""

import threading
from dataclasses import replace
from uuid import uuid4

from shoesched.domain.plan import Plan
from shoesched.season import scenarios
from shoesched.season.state import Season, load_season
from shoesched.store.database import Database
from shoesched.store.scenarios import Scenario


class Shelf:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.owner = str(database.path)  # of the jobs that fill it

    def season(self) -> Season:
        return load_season(self.database)

    def save(self, plans: dict[Scenario, Plan]) -> None:
        scenarios.save_scenarios(self.database, plans)

    def improve(self, plan: Plan, in_place_of: str) -> None:
        scenarios.save_result(self.database, plan, in_place_of)

    def choose(self, scenario: Scenario) -> None:
        scenarios.choose_scenario(self.database, scenario)


class PrivateShelf(Shelf):
    """What-ifs laid over the stored scenarios, for as long as the browser session lasts."""

    def __init__(self, database: Database) -> None:
        super().__init__(database)
        self.owner = uuid4().hex
        self._plans: dict[str, Plan] = {}
        self._own: dict[tuple[str, str], Scenario] = {}  # by model and method
        self._chosen: dict[str, str] = {}  # by model
        self._lock = threading.Lock()

    def season(self) -> Season:
        stored = super().season()
        with self._lock:
            kept = [
                s for s in stored.scenarios if s.is_kept or (s.model, s.method) not in self._own
            ]
            listed = [*kept, *self._own.values()]
            chosen = {s.model: s.id for s in listed if s.chosen}
            chosen |= {s.model: s.id for s in listed if s.id == self._chosen.get(s.model)}
        return replace(
            stored,
            scenarios=[replace(s, chosen=s.id == chosen.get(s.model)) for s in listed],
            plan=lambda scenario: self._plans.get(scenario.id) or stored.plan(scenario),
        )

    def save(self, plans: dict[Scenario, Plan]) -> None:
        shown = {(s.model, s.method) for s in self.season().scenarios if s.chosen}
        chooses = any(scenario.chosen for scenario in plans)
        with self._lock:
            for scenario, plan in plans.items():
                place = scenario.model, scenario.method
                self._own[place], self._plans[scenario.id] = replace(scenario, chosen=False), plan
                if scenario.chosen or (not chooses and place in shown):
                    self._chosen[scenario.model] = scenario.id

    def improve(self, plan: Plan, in_place_of: str) -> None:
        season = self.season()
        if season.problem(plan.problem.model) == plan.problem:
            is_shown = any(s.chosen and s.id == in_place_of for s in season.scenarios)
            self.save(scenarios.as_scenarios(season, [plan], plan if is_shown else None))

    def choose(self, scenario: Scenario) -> None:
        self._chosen[scenario.model] = scenario.id


def shared_shelf(database: Database) -> Shelf:
    """For the plans that the app makes of its own accord, whoever happens to be looking."""
    return Shelf(Database(database.path))
