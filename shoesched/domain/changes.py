"""A what-if: changes to today's settings and orders, which are kept apart from them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from typing import Any, NamedTuple

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.ledger import Ledger
from shoesched.domain.moulds import fitting
from shoesched.domain.orders import Order
from shoesched.domain.settings import Setting, Settings


class LineName(NamedTuple):
    id: str
    number: str  # to name it by, once it has left the book


@dataclass(frozen=True)
class NewValue:
    """For the whole factory, it reaches the machines that have a value of their own too."""

    setting: Setting
    value: Any


@dataclass(frozen=True)
class MoreOf:
    """More items in a setting that is a list."""

    setting: Setting
    items: tuple[Any, ...]


@dataclass(frozen=True)
class NewMoulds:
    model: str | None
    sizes: tuple[str, ...]
    delivery: date | None = None


@dataclass(frozen=True)
class LeaveOut:
    lines: tuple[LineName, ...]


@dataclass(frozen=True)
class MoveDate:
    lines: tuple[LineName, ...]
    due: date


@dataclass(frozen=True)
class Scale:
    """The pairs that have yet to ship: of these lines or, with none, of the whole model."""

    model: str
    percent: float
    lines: tuple[LineName, ...] = ()


@dataclass(frozen=True)
class AddOrder:
    order: Order


Change = NewValue | MoreOf | NewMoulds | LeaveOut | MoveDate | Scale | AddOrder


@dataclass(frozen=True)
class WhatIf:
    id: str
    name: str
    model: str  # that it was made for; it is planned for any other that it changes too
    method: str  # as a scenario's
    changes: tuple[Change, ...]
    by_director: bool = False
    approved: datetime | None = None  # by the director, for the planner to adopt


@dataclass(frozen=True)
class Reply:
    """The planner's, to an approval. It outlasts the what-if."""

    model: str
    changes: tuple[Change, ...]
    is_adopted: bool  # or else declined
    moment: datetime


def applied(
    changes: Iterable[Change], settings: Settings, ledger: Ledger
) -> tuple[Settings, Ledger]:
    """In turn. Raises `InputError` on one that makes no sense."""
    for change in changes:
        if isinstance(change, NewValue | MoreOf | NewMoulds):
            settings = _with_values(settings.values() | _values_after(change, settings))
        else:
            ledger = ledger.with_book(_book_after(change, ledger))
    return settings, ledger


def undone(now: Settings, before: Settings, after: Settings) -> tuple[Settings, list[Setting]]:
    """Without what changed from `before` to `after`. Lists the values changed since, which stay."""
    values, old, new, kept = now.values(), before.values(), after.values(), []
    for setting in (s for s in old | new if old.get(s, _ABSENT) != new.get(s, _ABSENT)):
        was, became, stands = (each.get(setting, _ABSENT) for each in (old, new, values))
        if stands == became:
            values[setting] = was
        elif setting.key in _LISTS and _ABSENT not in (became, stands):
            added = [item for item in became if item not in before.value(setting)]
            values[setting] = tuple(item for item in stands if item not in added)
        elif stands != was and setting.key != "moulds":
            kept.append(setting)
    return _with_values({s: value for s, value in values.items() if value is not _ABSENT}), kept


_ABSENT: Any = object()
_LISTS = (
    "extra",
    "adopted",
    "closed",
    "shutdowns",
    "maintenance",
    "moulds_away",
    "compounds_away",
    "pins",
)


def _values_after(change: NewValue | MoreOf | NewMoulds, settings: Settings) -> dict[Setting, Any]:
    if isinstance(change, NewMoulds):
        values = {}
        keys = "mould_copies", *["moulds_away"] * bool(change.delivery)
        for key in keys:
            for setting in _reached(Setting("machine", key, change.model), settings):
                owner = setting.model
                machine = settings.machine if owner is None else settings.machine_for(owner)
                values[setting] = getattr(machine.with_moulds(change.sizes, change.delivery), key)
        return values
    reached = _reached(change.setting, settings)
    if isinstance(change, MoreOf):
        if change.setting.key == "extra" and change.setting.model is not None:
            # A list of the model's own would hide the factory's from then on.
            reached = [Setting("", "adopted", reached[0].model)]
        return {setting: (*settings.value(setting), *change.items) for setting in reached}
    values = dict.fromkeys(reached, change.value)
    if change.setting.key == "arms":  # a turn takes as long as before, so the pace follows
        pace = change.setting._replace(key="pairs_per_hour")
        for owner in {setting.model for setting in (*reached, *_reached(pace, settings))}:
            machine = settings.machine if owner is None else settings.machine_for(owner)
            values[pace._replace(model=owner)] = (
                machine.pairs_per_hour * change.value / machine.arms
            )
    if change.setting.key == "start":  # for every machine, from the beginning of that day
        values[Setting("", "start_time")] = time()
        values |= {setting: None for setting in settings.values() if setting.key == "starts"}
    return values


def _reached(setting: Setting, settings: Settings) -> list[Setting]:
    if setting.model is not None:
        return [setting._replace(model=settings.spelling(setting.model))]
    return [each for each in settings.values() if each[:2] == setting[:2]]


def _with_values(values: dict[Setting, Any]) -> Settings:
    """Moulds for which there is no longer an arm, or a copy, come off the machine."""
    for owner in dict.fromkeys(setting.model for setting in values):
        arms, copies, moulds = (
            values.get(Setting("machine", key, owner), values[Setting("machine", key)])
            for key in ("arms", "mould_copies", "moulds")
        )
        if (kept := fitting(moulds, arms, copies)) != moulds:
            values[Setting("machine", "moulds", owner)] = kept
    return Settings().changed(values)


def _book_after(change: LeaveOut | MoveDate | Scale | AddOrder, ledger: Ledger) -> Sequence[Order]:
    if isinstance(change, AddOrder):
        return *ledger.orders, change.order
    open_ids = {b.order.id for b in ledger.balances if b.order.active and not b.is_shipped}
    for line in change.lines:
        if line.id not in open_ids:
            raise InputError(tr("There is no open order {order} in the book.", order=line.number))
    ids = {line.id for line in change.lines}
    if isinstance(change, Scale) and not ids:
        ids = {o.id for o in ledger.orders if o.model == change.model and o.id in open_ids}
    return [_edited(o, change, ledger) if o.id in ids else o for o in ledger.orders]


def _edited(order: Order, change: LeaveOut | MoveDate | Scale, ledger: Ledger) -> Order:
    if isinstance(change, LeaveOut):
        return replace(order, active=False)
    if isinstance(change, MoveDate):
        return replace(order, due=change.due)
    unshipped = ledger.unserved(order).unshipped
    gained = {size: int(n * change.percent / 100 + 0.5) - n for size, n in unshipped.items()}
    pairs = {size: n + gained.get(size, 0) for size, n in order.pairs.items()}
    return replace(order, pairs={size: n for size, n in pairs.items() if n})
