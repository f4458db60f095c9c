"""Entering what was made."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime
from itertools import chain
from math import ceil

from shoesched.domain.calendar import DAY_MINUTES, Span
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, translatable
from shoesched.domain.ledger import OPENING, Entry
from shoesched.domain.today import today
from shoesched.season.days import days_of, gaps_of, parts_of, planned_for
from shoesched.season.state import Season, changing
from shoesched.season.steering import forget_done_pins
from shoesched.store.database import Database
from shoesched.store.ledger import load_ledger, save_ledger

_ACTION = translatable("Recorded production")
_BELIEVABLE = 1.5  # times a day's turns, with overtime or a quicker pace


class FutureDayError(InputError):
    """Pairs that may never be made would hide late orders, so the user must confirm them."""

    def __init__(self, day: date) -> None:
        super().__init__(tr("{day} has not come yet: today is {today}.", day=day, today=today()))


def doubt_about(season: Season, entries: Iterable[Entry]) -> str:
    """Names a count that no day could make, since a slip of the finger would hide late orders."""
    shots = Counter[tuple[str, date, str]]()
    for entry in (each for each in entries if each.since != OPENING):
        shots[entry.model, entry.since.date(), entry.size] += entry.good + entry.scrap
    for (model, day, size), pairs in shots.items():
        machine = season.settings.machine_for(model)
        minutes = season.settings.calendar_for(model).open_minutes(day) or DAY_MINUTES
        most = machine.copies(size) * ceil(minutes / 60 / machine.turn_hours)
        if pairs > _BELIEVABLE * most:
            return tr(
                "{pairs} pairs of {size} are entered for {day}, but a whole day makes {most}.",
                pairs=pairs,
                size=size,
                day=day,
                most=most,
            )
    return ""


def record(
    database: Database,
    model: str,
    since: datetime,
    entries: Sequence[Entry],
    seen: Sequence[Entry],
    future: bool = False,
    shift: Span | None = None,
) -> None:
    """Replaces that record, or one shift of it, so that submitting twice counts once.

    `seen` is what the user had before them; another's entries since are not overwritten.
    """
    _refuse_future(entries, future)
    action, detail = _ACTION, f"{model} {since.date()} {shift or ''}".strip()
    if since == OPENING:
        action, detail = translatable("Recorded opening stock"), model
    with database.write(action, detail) as connection:
        before = load_ledger(connection)
        stored = {entry for entry in before.entries if (entry.model, entry.since) == (model, since)}
        if shift and any(entry.shift is None for entry in stored):
            raise InputError(
                tr("This day is recorded as a whole. Correct it there, or delete it first.")
            )
        stored = {entry for entry in stored if not shift or entry.shift == shift.start}
        if stored not in (set(seen), set(entries)):
            raise _overtaken()
        kept = (entry for entry in before.entries if entry not in stored)
        save_ledger(connection, before, replace(before, entries=(*kept, *entries)))
        forget_done_pins(connection)


def record_days(database: Database, entries: Sequence[Entry], future: bool = False) -> None:
    """Each model's day among the entries is replaced whole."""
    _refuse_future(entries, future)
    days = {(entry.model, entry.since.date()) for entry in entries}
    with changing(database, _ACTION, _detail(days)) as (connection, season):
        before = season.ledger
        since = {(model, day): parts_of(season, model, day)[-1] for model, day in days}
        kept = [entry for entry in before.entries if (entry.model, entry.since.date()) not in days]
        new = [e._replace(since=since[e.model, e.since.date()]) for e in entries]
        save_ledger(connection, before, replace(before, entries=(*kept, *new)))
        forget_done_pins(connection)


def fill_in(database: Database, model: str, days: Sequence[date], as_planned: bool) -> None:
    """Records what these days lack, with its planned counts or as nothing made."""
    detail = _detail((model, day) for day in days)
    with changing(database, _ACTION, detail) as (connection, season):
        before, new = season.ledger, list[Entry]()
        gaps = [gap for gap in gaps_of(season, model) if gap.since.date() in days]
        if set(days_of(gaps)) != set(days):
            raise _overtaken()
        for since, shift, _ in gaps:
            planned = planned_for(season, model, since, shift) if as_planned else []
            idle = nothing_made(season, model, since)._replace(shift=shift.start if shift else None)
            new += planned or [idle]
        save_ledger(connection, before, replace(before, entries=(*before.entries, *new)))
        forget_done_pins(connection)


def nothing_made(season: Season, model: str, since: datetime) -> Entry:
    """A record needs a row, so that the day is known to be entered."""
    ordered = ((o.colour, size) for o in season.orders if o.model == model for size in o.pairs)
    made = ((entry.colour, entry.size) for entry in season.entries_of(model))
    return Entry(model, since, *next(chain(ordered, made)), 0)


def _refuse_future(entries: Sequence[Entry], confirmed: bool) -> None:
    last = max((entry.since for entry in entries), default=OPENING).date()
    if last > today() and not confirmed:
        raise FutureDayError(last)


def _detail(days: Iterable[tuple[str, date]]) -> str:
    named = [f"{model} {day}".strip() for model, day in sorted(days)]
    return ", ".join(named) if len(named) < 4 else f"{named[0]} … {named[-1]} ({len(named)})"


def _overtaken() -> InputError:
    return InputError(tr("Someone else has just recorded this day. Check their entries first."))
