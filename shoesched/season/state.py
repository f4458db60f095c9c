"""The stored season, read in one visit to the file, and what there is to plan from it today."""

import threading
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from functools import partial
from typing import Any, TypeVar, cast

from shoesched.domain.changes import Reply, WhatIf
from shoesched.domain.clock import Clock
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.ledger import Entry, Item, Ledger
from shoesched.domain.orders import NORMAL, Order
from shoesched.domain.pins import is_done
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.restart import Restart
from shoesched.domain.settings import Settings
from shoesched.domain.today import midnight, today
from shoesched.planning.allocation import allocated
from shoesched.planning.analysis.forecast import Forecast, forecast
from shoesched.planning.analysis.progress import next_working_day, restart_after
from shoesched.planning.following import CarriedOn, Excess, carry_on, excess_of, left_behind
from shoesched.store.connection import Connection
from shoesched.store.database import Database, revision
from shoesched.store.ledger import load_ledger
from shoesched.store.replies import load_replies
from shoesched.store.scenarios import Scenario, load_plan, load_scenarios
from shoesched.store.settings import load_settings
from shoesched.store.undo import adopted_name, load_undoable
from shoesched.store.what_ifs import load_what_ifs

T = TypeVar("T")

_MOST_PLANS_KEPT = 96
_plans: dict[str, Plan] = {}  # by scenario, whose plan never changes; the last used comes last
_plans_lock = threading.Lock()
_latest: dict[Database, "Season"] = {}


@dataclass(frozen=True, eq=False)
class Season:
    revision: str
    today: date
    ledger: Ledger
    settings: Settings
    scenarios: list[Scenario]
    trials: list[Scenario]
    what_ifs: list[WhatIf]
    replies: list[Reply]
    adopted_what_if: str | None  # the name of the one that can be undone
    undoable: set[tuple[str, str]]  # kind and model
    plan: Callable[[Scenario], Plan]  # as it was saved
    worked_out: dict[Hashable, Any] = field(default_factory=dict)

    @property
    def orders(self) -> list[Order]:
        return list(self.ledger.orders)

    @property
    def models(self) -> list[str]:
        """Those with an active line that has pairs, made or not."""
        active = (b.order.model for b in self.ledger.balances if b.order.active and b.ordered)
        return self.once("models", lambda: list(dict.fromkeys(active)))

    @property
    def problems(self) -> dict[str, Problem]:
        """For each model that has something left to make."""
        found = ((model, self.problem(model)) for model in self.models)
        return {model: problem for model, problem in found if problem}

    def with_data(self, settings: Settings, ledger: Ledger) -> "Season":
        """With the stock given out by priority, where that helps."""
        by_due = replace(self, settings=settings, ledger=replace(ledger, queue=()), worked_out={})
        if not ledger.entries or all(order.priority == NORMAL for order in ledger.orders):
            return by_due
        ledger = by_due.ledger
        for model in by_due.models:
            with suppress(InputError):  # a book that cannot be planned must still open
                if problem := by_due.problem(model):
                    ledger = allocated(ledger, problem, partial(by_due._published_plan, model))
        return replace(by_due, ledger=ledger, worked_out={}) if ledger.queue else by_due

    def _published_plan(self, model: str) -> Plan | None:
        published = self.published(model)
        return self.carried_on(published).plan if published else None

    def problem(self, model: str) -> Problem | None:
        return self.once(("problem", model), lambda: self.problem_from(self.position(model)))

    def problem_from(self, restart: Restart, new: tuple[Order, ...] = ()) -> Problem | None:
        """What is left to make, then any `new` orders; None if nothing."""
        model, start, machine, carried_hours = restart
        if orders := (*(o for o in self.ledger.left_to_make if o.model == model), *new):
            calendar = self.settings.calendar_for(model)
            pins = tuple(pin for pin in machine.pins if not is_done(pin, orders, start.date()))
            machine = replace(machine, pins=pins)
            return Problem(model, orders, machine, calendar, start, carried_hours).under(
                self.settings.policy
            )
        return None

    def position(self, model: str) -> Restart:
        """The first moment that is neither past nor recorded, and the machine as it then stands."""
        start = self.settings.start_for(model)
        machine = self.settings.machine_for(model).on(start.date())
        last, published = self.ledger.last_recorded(model), self.published(model)
        if last < start:
            start = max(start, midnight(self.today))
            if published and published.starts == start:
                return Restart(model, start, machine, self.plan(published).problem.carried_hours)
            return Restart(model, start, machine)
        part_way = self.part_way(model)
        after = part_way or next_working_day(self.settings.calendar_for(model), last.date())
        start = max(after, midnight(self.today))
        if not published or last < published.starts:
            return Restart(model, start, machine)
        shots = self.made_since(published).total() + self.scrap_since(published)
        return restart_after(self.plan(published), shots, last.date(), machine, start, part_way)

    def part_way(self, model: str) -> datetime | None:
        """When the next shift starts, if today is recorded only up to it."""
        last = self.ledger.last_recorded(model)
        shifts = [entry.shift for entry in self.entries_of(model) if entry.since == last]
        if last.date() < self.today or None in shifts or not shifts:
            return None
        worked = self.settings.calendar_for(model).worked_shifts(last.date())
        later = (s.start for s in worked if s.start > max(each or 0 for each in shifts))
        return next((midnight(last.date()) + timedelta(minutes=minute) for minute in later), None)

    def scenarios_of(self, model: str) -> list[Scenario]:
        return [scenario for scenario in self.scenarios if scenario.model == model]

    def trials_of(self, trial: str) -> list[Scenario]:
        return [scenario for scenario in self.trials if scenario.trial == trial]

    def chosen(self, model: str) -> Scenario | None:
        return next((each for each in self.scenarios_of(model) if each.chosen), None)

    def publications(self, model: str) -> list[Scenario]:
        return [scenario for scenario in self.scenarios_of(model) if scenario.published]

    def published(self, model: str) -> Scenario | None:
        """The plan of record, which the floor follows."""
        return next(reversed(self.publications(model)), None)

    def followed(self, model: str) -> Scenario | None:
        return self.published(model) or self.chosen(model)

    def entries_of(self, model: str) -> list[Entry]:
        return [entry for entry in self.ledger.entries if entry.model == model]

    def made_since(self, scenario: Scenario) -> Counter[Item]:
        made = Counter({i: n for i, n in self.ledger.made.items() if i[0] == scenario.model})
        made.subtract(scenario.made_before)
        return made

    def scrap_since(self, scenario: Scenario) -> int:
        return sum(e.scrap for e in self.entries_of(scenario.model) if e.since >= scenario.starts)

    def is_current(self, scenario: Scenario) -> bool:
        """Whether it was made from things as they now stand."""
        problem = self.problem(scenario.model)
        return self.once(("current", scenario.id), lambda: self.plan(scenario).problem == problem)

    def carried_on(self, scenario: Scenario) -> CarriedOn:
        """Its sequence, continued from what is recorded, for today's orders, from today."""
        problem = self.require_problem(scenario.model)
        plan = self.plan(scenario)
        if not scenario.published and self.is_current(
            scenario
        ):  # it keeps the goal it was made for
            problem = replace(problem, goal=plan.problem.goal)
        return self.once(
            ("carried on", scenario.id), lambda: carry_on(plan, self.made_since(scenario), problem)
        )

    def missed_pairs(self, model: str) -> int:
        """That the floor sheets have left behind, if going by them would make an order later."""
        if not (published := self.published(model)) or not self.problem(model):
            return 0
        plans = self.plan(published), self.carried_on(published)
        return self.once(("missed", model), lambda: left_behind(*plans))

    def excess(self, model: str) -> Excess:
        """That the floor sheets still ask for."""
        if not (published := self.published(model)) or not self.problem(model):
            return Excess()
        plans = self.plan(published), self.carried_on(published)
        return self.once(("excess", model), lambda: excess_of(*plans))

    def forecast(self, model: str, plan: Plan | None) -> Forecast:
        """`plan` makes what is left of the model."""

        def work_out() -> Forecast:
            calendar = self.settings.calendar_for(model)
            clock = plan.clock if plan else Clock(calendar, midnight(self.today))
            return forecast(model, self.ledger, plan, clock, self.today, self.settings.policy)

        return self.once(("forecast", model, plan), work_out)

    def require_problem(self, model: str) -> Problem:
        if problem := self.problem(model):
            return problem
        raise InputError(tr("Everything is made. There is nothing left to plan."))

    def once(self, key: Hashable, work_out: Callable[[], T]) -> T:
        """A season never changes, so neither does anything derived from it."""
        if key not in self.worked_out:
            self.worked_out.setdefault(key, work_out())
        return cast(T, self.worked_out[key])


def load_season(database: Database) -> Season:
    def load(scenario_id: str) -> Plan:
        with database.read() as connection:
            return load_plan(connection, scenario_id)

    with database.read() as connection:
        known = _latest.get(database)
        if not known or (known.revision, known.today) != (revision(connection), today()):
            _latest[database] = _read(connection, load)
        return _latest[database]


@contextmanager
def changing(
    database: Database, action: str | None, detail: str = "", **options: str
) -> Iterator[tuple[Connection, Season]]:
    """A transaction, and the season as it stands at its start."""
    with database.write(action, detail, **options) as connection:
        yield connection, season_in(connection)


def season_in(connection: Connection) -> Season:
    """For use while the connection is open."""
    return _read(connection, partial(load_plan, connection))


def _read(connection: Connection, load: Callable[[str], Plan]) -> Season:
    saved = load_scenarios(connection)
    season = Season(
        revision(connection),
        today(),
        load_ledger(connection),
        load_settings(connection),
        [scenario for scenario in saved if not scenario.trial],
        [scenario for scenario in saved if scenario.trial],
        load_what_ifs(connection),
        load_replies(connection),
        adopted_name(connection),
        load_undoable(connection),
        partial(_saved_plan, load),
    )
    return season.with_data(season.settings, season.ledger)


def _saved_plan(load: Callable[[str], Plan], scenario: Scenario) -> Plan:
    plan = _plans.get(scenario.id) or load(scenario.id)
    with _plans_lock:
        plan = _plans[scenario.id] = _plans.pop(scenario.id, plan)
        if len(_plans) > _MOST_PLANS_KEPT:
            del _plans[next(iter(_plans))]
    return plan
