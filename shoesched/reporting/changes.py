"""A what-if's changes, in words."""

from collections.abc import Iterable, Mapping
from datetime import date, time
from typing import Any

from shoesched.domain.calendar import WEEKDAYS, Period, Span
from shoesched.domain.changes import (
    AddOrder,
    Change,
    LeaveOut,
    LineName,
    MoreOf,
    MoveDate,
    NewMoulds,
    NewValue,
    Reply,
    Scale,
)
from shoesched.domain.language import date_text, list_text, number_text, plural, tr, weekday_text
from shoesched.domain.machine import CompoundAway
from shoesched.domain.moulds import MouldAway
from shoesched.domain.names import Colour, model_text
from shoesched.domain.today import today
from shoesched.reporting.moulds import sizes_text
from shoesched.reporting.settings import setting_text


def changes_text(changes: Iterable[Change]) -> str:
    return " · ".join(map(change_text, changes)) or tr("No change")


def reply_text(reply: Reply) -> str:
    words = {"when": reply.moment, "changes": changes_text(reply.changes)}
    if reply.is_adopted:
        return tr("Adopted by the planner on {when}: {changes}.", **words)
    return tr("Declined by the planner on {when}: {changes}.", **words)


def change_text(change: Change) -> str:
    match change:
        case NewValue(setting, value):
            return _for_model(_new_value_text(setting.key, value), setting.model)
        case MoreOf(setting, items):
            texts = (_item_text(setting.key, item) for item in items)
            return _for_model(" · ".join(texts), setting.model)
        case NewMoulds(model, sizes, delivery):
            text = plural(
                "one more mould for {sizes}",
                "more moulds for {sizes}",
                len(sizes),
                sizes=sizes_text(sizes),
            )
            if delivery:
                text = tr("{moulds}, from {day}", moulds=text, day=_day(delivery))
            return _for_model(text, model)
        case LeaveOut(lines):
            return tr("without {orders}", orders=_numbers(lines))
        case MoveDate(lines, due):
            return tr("{orders} due {day}", orders=_numbers(lines), day=_day(due))
        case Scale(_, percent, lines):
            orders = _numbers(lines) if lines else tr("every order")
            return tr("{orders} at {n}% of its pairs", orders=orders, n=percent)
        case AddOrder(order):
            return plural(
                "new order {order}: {n} pair of {colour}, due {day}",
                "new order {order}: {n} pairs of {colour}, due {day}",
                order.total_pairs,
                order=order.number,
                colour=order.colour,
                day=_day(order.due),
            )


def _new_value_text(key: str, value: Any) -> str:
    match key:
        case "start":
            return tr("starting {day}", day=_day(value))
        case "shifts":
            return plural("{n} shift every day", "{n} shifts every day", value)
        case "pairs_per_hour":
            return plural("{n} pair an hour", "{n} pairs an hour", value)
        case "arms":
            return plural("{n} arm", "{n} arms", value)
        case "mould_change_minutes":
            return tr("{n}-minute mould changes", n=value)
        case "colour_change_minutes":
            return tr("{n}-minute colour changes", n=value)
        case "scrap_percent":
            return tr("{n}% rejects", n=value)
        case "lost_days_percent":
            return tr("{n}% of days lost", n=value)
        case "assembly_days":
            return plural("{n} day of assembly", "{n} days of assembly", value)
    return tr("{where}: {message}", where=setting_text(key), message=_value_text(value))


def _item_text(key: str, item: Any) -> str:
    if isinstance(item, MouldAway):
        return tr("mould {size} away until {day}", size=item.size, day=_day(item.back))
    if isinstance(item, CompoundAway):
        return tr("no {compound} compound until {day}", compound=item.colour, day=_day(item.back))
    if isinstance(item, Period) and item.opens:
        return tr("closed days worked {dates}", dates=_value_text(Period(item.first, item.last)))
    if isinstance(item, Period) and not item.shifts:
        return tr("closed {dates}", dates=_value_text(item))
    return _value_text(item) if isinstance(item, Period) else _new_value_text(key, item)


def _value_text(value: Any) -> str:
    match value:
        case Period(first, last, shifts):
            dates = tr("from {first} to {last}", first=_day(first), last=_day(last))
            dates = tr("on {day}", day=_day(first)) if first == last else dates
            return (
                plural("{n} shift a day {dates}", "{n} shifts a day {dates}", shifts, dates=dates)
                if shifts
                else dates
            )
        case bool():
            return tr("yes") if value else tr("no")
        case int() | float():
            return number_text(value)
        case date():
            return _day(value)
        case time():
            return f"{value:%H:%M}"
        case Span() | Colour():
            return str(value)
        case Mapping() if value:
            return list_text((f"{_value_text(k)} ({_value_text(v)})" for k, v in value.items()), 12)
        case tuple() if hasattr(value, "_fields"):
            return " ".join(_value_text(part) for part in value if part is not None)
        case tuple() if value:
            return list_text(map(_value_text, value), 12)
    return weekday_text(WEEKDAYS.index(value)) if value in WEEKDAYS else str(value or tr("none"))


def _for_model(text: str, model: str | None) -> str:
    return text if not model else f"{text} ({model_text(model)})"


def _numbers(lines: Iterable[LineName]) -> str:
    return list_text(dict.fromkeys(line.number for line in lines))


def _day(day: date) -> str:
    return date_text(day, "d MMM" if day.year == today().year else "d MMM y")
