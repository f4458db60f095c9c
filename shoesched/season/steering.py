"""Telling the optimiser what the planner knows: priorities and pins."""

from collections.abc import Iterable
from dataclasses import replace

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, translatable
from shoesched.domain.ledger import Ledger
from shoesched.domain.machine import Pin
from shoesched.domain.orders import NORMAL, Order
from shoesched.domain.pins import Fault, fault_text, following, is_done
from shoesched.domain.plan import Plan
from shoesched.domain.settings import Setting, Settings
from shoesched.domain.steps import Schedule
from shoesched.planning.following import simulated
from shoesched.planning.methods import BEST
from shoesched.planning.retime import timed_on
from shoesched.season.scenarios import scenario_for
from shoesched.season.state import Season, changing, season_in
from shoesched.store.connection import Connection
from shoesched.store.database import Database
from shoesched.store.ledger import save_ledger
from shoesched.store.scenarios import Scenario, add_scenario
from shoesched.store.settings import load_settings, save_settings

_PRIORITY = translatable("Changed a priority")


def set_priority(database: Database, line: Order, priority: str) -> Scenario | None:
    """Returns the plan now shown, to be improved; None if the model has nothing left to make."""
    with changing(database, _PRIORITY, line.number) as (connection, season):
        if not any(order.id == line.id for order in season.orders):
            raise InputError(tr("There is no open order {order} in the book.", order=line.number))
        book = [replace(o, priority=priority) if o.id == line.id else o for o in season.orders]
        save_ledger(connection, season.ledger, season.ledger.with_book(book))
        found = _steered(season_in(connection), line.model)
        return _show(connection, *found) if found else None


def set_customer_priority(database: Database, customer: str, priority: str) -> None:
    """For the lines that they have, and for any new one that states none."""
    with changing(database, _PRIORITY, customer) as (connection, season):
        customers = {**season.ledger.customers, customer: priority}
        book = [
            replace(o, priority=priority) if o.customer == customer else o for o in season.orders
        ]
        ledger = replace(
            season.ledger, customers={c: p for c, p in customers.items() if p != NORMAL}
        )
        save_ledger(connection, season.ledger, ledger.with_book(book))


def change_pins(
    database: Database, model: str, added: Pin | None = None, removed: Iterable[Pin] = ()
) -> Scenario:
    """Returns the plan now shown, moved round the pins. Refuses a pin that it cannot keep."""
    removed = list(removed)
    action = translatable("Pinned a block") if added else translatable("Removed a pin")
    detail = ", ".join(f"{pin.colour} {pin.day}" for pin in ([added] if added else removed))
    with changing(database, action, f"{model} {detail}".strip()) as (connection, season):
        before = season.require_problem(model)
        pins = [pin for pin in before.machine.pins if pin not in (*removed, added)]
        if added and added.day < before.clock.first_day:
            raise InputError(fault_text(added, Fault.PASSED))
        save_settings(connection, _with_pins(season, model, (*pins, *filter(None, [added]))))
        if not (found := _steered(season_in(connection), model)):
            raise InputError(tr("Everything is made. There is nothing left to plan."))
        _, plan = found
        faults = plan.problem.pin_faults | dict.fromkeys(plan.broken_pins, Fault.NOT_KEPT)
        known = {*before.pin_faults, *_broken_before(season, model)} - {added}
        for pin in sorted(faults.keys() - known, key=lambda each: each != added) if added else ():
            raise InputError(fault_text(pin, faults[pin]))
        return _show(connection, *found)


def save_book(connection: Connection, before: Ledger, ledger: Ledger) -> None:
    """With each pin still on its orders, if they are now due later."""
    save_ledger(connection, before, ledger)
    settings = load_settings(connection)
    if not (
        pinned := {s: pins for s, pins in settings.values().items() if s.key == "pins" and pins}
    ):
        return
    now = {order.id: order for order in ledger.orders}
    moved = [(old, now[old.id]) for old in before.left_to_make if old.id in now]
    for setting, pins in pinned.items():
        own = [m for m in moved if setting.model in (None, settings.spelling(m[0].model))]
        pinned[setting] = tuple(following(pin, own) for pin in pins)
    save_settings(connection, settings.changed(pinned))


def forget_done_pins(connection: Connection) -> None:
    """Or a later order of that colour would bring them back."""
    settings = load_settings(connection)
    if not any(value for setting, value in settings.values().items() if setting.key == "pins"):
        return
    season = season_in(connection)
    for model in season.models:
        left = [order for order in season.ledger.left_to_make if order.model == model]
        first_day, pins = season.position(model).start.date(), settings.machine_for(model).pins
        if (kept := tuple(pin for pin in pins if not is_done(pin, left, first_day))) != pins:
            settings = _with_pins(replace(season, settings=settings), model, kept)
    save_settings(connection, settings)


def _with_pins(season: Season, model: str, pins: tuple[Pin, ...]) -> Settings:
    is_own = len(season.models) > 1 or "pins" in season.settings.own_keys("machine", model)
    return season.settings.changed({Setting("machine", "pins", model if is_own else None): pins})


def _broken_before(season: Season, model: str) -> list[Pin]:
    found = _steered(season, model)
    return found[1].broken_pins if found else []


def _steered(season: Season, model: str) -> tuple[Season, Plan] | None:
    """The plan shown, for the data as it now is, with no search."""
    if not (problem := season.problem(model)):
        return None
    shown = season.chosen(model)
    plan = season.carried_on(shown).plan if shown else simulated(problem)
    schedule = Schedule(plan.schedule.steps, visits=plan.schedule.visits)
    return season, timed_on(problem, schedule, BEST, plan.figures.bound_hours)


def _show(connection: Connection, season: Season, plan: Plan) -> Scenario:
    scenario = replace(scenario_for(season, plan), chosen=True)
    add_scenario(connection, scenario, plan)
    return scenario
