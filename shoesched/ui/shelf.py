"""Where a visitor's scenarios go: the database for the planner, memory for the director."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from uuid import uuid4

from shoesched.domain.plan import Plan
from shoesched.store import scenarios
from shoesched.store.database import Database
from shoesched.store.scenarios import Scenario
from shoesched.store.workspace import Workspace, load_workspace


class Shelf:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.owner = str(database.path)  # of the jobs that fill it

    def workspace(self) -> Workspace:
        return load_workspace(self.database)

    def plan(self, scenario: Scenario) -> Plan:
        return scenarios.load_plan(self.database, scenario.id)

    def save(self, plans: Sequence[Plan], choose: Plan | None = None) -> dict[Plan, str]:
        return scenarios.save_scenarios(self.database, plans, choose)

    def improve(self, plan: Plan, in_place_of: str) -> None:
        scenarios.save_improvement(self.database, plan, in_place_of)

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

    def workspace(self) -> Workspace:
        stored = super().workspace()
        with self._lock:
            kept = [
                scenario
                for scenario in stored.scenarios
                if scenario.name
                or scenario.published
                or (scenario.model, scenario.method) not in self._own
            ]
            listed = [*kept, *self._own.values()]
            chosen = {s.model: s.id for s in listed if s.chosen}
            chosen |= {s.model: s.id for s in listed if s.id == self._chosen.get(s.model)}
        return replace(
            stored, scenarios=[replace(s, chosen=s.id == chosen.get(s.model)) for s in listed]
        )

    def plan(self, scenario: Scenario) -> Plan:
        return self._plans.get(scenario.id) or super().plan(scenario)

    def save(self, plans: Sequence[Plan], choose: Plan | None = None) -> dict[Plan, str]:
        shown = {(s.model, s.method) for s in self.workspace().scenarios if s.chosen}
        ids = {plan: uuid4().hex for plan in plans}
        with self._lock:
            for plan, key in ids.items():
                place = plan.problem.model, scenarios.saved_method(plan)
                self._own[place] = Scenario(key, *place, None, False, datetime.now(), False)
                self._plans[key] = plan
                if plan is choose or (choose is None and place in shown):
                    self._chosen[plan.problem.model] = key
        return ids

    def improve(self, plan: Plan, in_place_of: str) -> None:
        is_shown = any(s.chosen and s.id == in_place_of for s in self.workspace().scenarios)
        self.save([plan], plan if is_shown else None)

    def choose(self, scenario: Scenario) -> None:
        self._chosen[scenario.model] = scenario.id
