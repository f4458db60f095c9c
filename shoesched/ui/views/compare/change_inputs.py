"""The fields for each kind of change. Each gives a function that checks what was typed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any

import streamlit as st

from shoesched.domain.calendar import WEEKDAYS, Period
from shoesched.domain.changes import (
    AddOrder,
    Change,
    LeaveOut,
    LineName,
    MoreOf,
    MoveDate,
    NewMoulds,
    NewValue,
    Scale,
)
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, weekday_text
from shoesched.domain.machine import CompoundAway
from shoesched.domain.moulds import MouldAway
from shoesched.domain.orders import compounds_of, sizes_of
from shoesched.domain.settings import Setting
from shoesched.exporting.settings_file import value_toml
from shoesched.importing.settings_file import read_values
from shoesched.ui.session import View
from shoesched.ui.views.compare.dials import SETTING_DIALS, Dial
from shoesched.ui.views.orders.order_inputs import order_inputs
from shoesched.ui.views.setup.scope import DATE_LIMITS

Reader = Callable[[], list[Change]]
_MOST_PERCENT = 1000.0


@dataclass(frozen=True)
class Row:
    view: View
    owner: str | None  # the model whose machine alone it changes, if any
    key: str
    old: Any  # the change that it is filled in from, if any

    def day(self, label: str, value: date | None) -> Any:
        return st.date_input(label, value, key=f"{self.key}-{label}", width=150, **DATE_LIMITS)

    def lines(self, placeholder: str = "") -> tuple[LineName, ...]:
        old = {line.id: line.number for line in getattr(self.old, "lines", ())}
        orders = {line.order.id: line.order for line in self.view.forecast.open_lines}
        labels = old | {
            name: " · ".join(map(str, filter(None, (o.number, o.customer, o.colour, o.due))))
            for name, o in orders.items()
        }
        picked = st.multiselect(
            tr("Orders"),
            labels,
            list(old),
            labels.__getitem__,
            key=f"{self.key}-lines",
            placeholder=placeholder,
            select_all=False,
        )
        return tuple(LineName(n, orders[n].number if n in orders else old[n]) for n in picked)


def kinds() -> dict[str, tuple[str, Callable[[Row], Reader]]]:
    """Each with its label."""
    return {
        "extra": (tr("Extra shifts"), _extra_shifts),
        "shutdowns": (tr("Closed days"), _closed_days),
        "opening": (tr("Closed days worked"), _closed_days_worked),
        "weekdays": (tr("Working days"), _weekdays),
        "start": (tr("Production starts"), _start),
        **{key: (dial.label, partial(_number, dial)) for key, dial in SETTING_DIALS.items()},
        "NewMoulds": (tr("More moulds"), _more_moulds),
        "moulds_away": (tr("A mould away"), _mould_away),
        "compounds_away": (tr("A compound late"), _compound_late),
        "LeaveOut": (tr("Leave orders out"), _leave_out),
        "MoveDate": (tr("Move a due date"), _move_date),
        "Scale": (tr("Scale the quantities"), _scale),
        "AddOrder": (tr("Add an order"), _add_order),
        "other": (tr("Any other setting"), _other),
    }


def kind_of(change: Change) -> str:
    if isinstance(change, NewValue):
        key = change.setting.key
        return key if key in (*SETTING_DIALS, "weekdays", "start") else "other"
    if isinstance(change, MoreOf) and getattr(change.items[0], "opens", False):
        return "opening"
    return change.setting.key if isinstance(change, MoreOf) else type(change).__name__


def _extra_shifts(row: Row) -> Reader:
    problem = row.view.problem
    start, last_due = problem.start.date(), max(order.due for order in problem.orders)
    old = row.old.items[0] if row.old else Period(start, max(start, last_due), 2)
    first, last = row.day(tr("From"), old.first), row.day(tr("To"), old.last)
    shifts = st.selectbox(tr("Shifts a day"), [2, 3], old.shifts - 2, key=f"{row.key}-n", width=120)
    return lambda: [MoreOf(Setting("calendar", "extra", row.owner), (Period(first, last, shifts),))]


def _closed_days(row: Row) -> Reader:
    old = row.old and row.old.items[0]
    first, last = row.day(tr("From"), old and old.first), row.day(tr("To"), old and old.last)
    setting = Setting("calendar", "shutdowns", row.owner)
    return lambda: [MoreOf(setting, (Period(_given(first), last or first),))]


def _closed_days_worked(row: Row) -> Reader:
    old, shifts = row.old and row.old.items[0], row.view.problem.calendar.shifts
    first, last = row.day(tr("From"), old and old.first), row.day(tr("To"), old and old.last)
    setting = Setting("calendar", "extra", row.owner)
    return lambda: [MoreOf(setting, (Period(_given(first), last or first, shifts, opens=True),))]


def _compound_late(row: Row) -> Reader:
    old = row.old and row.old.items[0]
    names = sorted({*compounds_of(row.view.problem.orders), *([old.colour] if old else [])})
    at = names.index(old.colour) if old else None
    name = st.selectbox(tr("Compound"), names, at, key=f"{row.key}-name", placeholder="", width=180)
    back = row.day(tr("Arrives on"), old and old.back)
    setting = row.view.season.settings.compounds_of(row.view.model)
    return lambda: [MoreOf(setting, (CompoundAway(_given(name), _given(back)),))]


def _weekdays(row: Row) -> Reader:
    picked = st.pills(
        tr("Working days"),
        WEEKDAYS,
        selection_mode="multi",
        default=row.old.value if row.old else row.view.problem.calendar.weekdays,
        format_func=lambda day: weekday_text(WEEKDAYS.index(day)),
        key=f"{row.key}-days",
    )
    days = tuple(day for day in WEEKDAYS if day in picked)
    return lambda: [NewValue(Setting("calendar", "weekdays", row.owner), _given(days))]


def _start(row: Row) -> Reader:
    day = row.day(tr("Date"), row.old.value if row.old else row.view.problem.start.date())
    return lambda: [NewValue(Setting("", "start"), day)]


def _number(dial: Dial, row: Row) -> Reader:
    now = dial.now(row.view.season.settings, row.view.model)
    value = st.number_input(
        tr("In place of {n}", n=now),
        *(0.0, None, float(row.old.value) if row.old else now, 1.0, "%g"),
        key=f"{row.key}-value",
        width=170,
        help=tr("Each arm stays as fast, so the pairs an hour follow.")
        if dial.key == "arms"
        else None,
    )
    return lambda: [dial.change(value, row.view.model, row.owner)]


def _more_moulds(row: Row) -> Reader:
    old = list(row.old.sizes) if row.old else []
    choices = dict.fromkeys([*sizes_of(row.view.problem.orders), *old])
    sizes = st.multiselect(
        tr("One more of each size"),
        choices,
        old,
        key=f"{row.key}-sizes",
        placeholder="",
        select_all=False,
    )
    usual = row.old.delivery if row.old else row.view.season.settings.policy.mould_delivery
    delivery = row.day(tr("Delivered on"), usual)
    return lambda: [NewMoulds(row.owner, _given(tuple(sizes)), delivery)]


def _mould_away(row: Row) -> Reader:
    old = row.old and row.old.items[0]
    sizes = list(dict.fromkeys([*sizes_of(row.view.problem.orders), *([old.size] if old else [])]))
    at = sizes.index(old.size) if old else None
    size = st.selectbox(tr("Size"), sizes, at, key=f"{row.key}-size", placeholder="", width=120)
    back, setting = (
        row.day(tr("Back on"), old and old.back),
        Setting("machine", "moulds_away", row.owner),
    )
    return lambda: [MoreOf(setting, (MouldAway(_given(size), _given(back)),))]


def _leave_out(row: Row) -> Reader:
    lines = row.lines()
    return lambda: [LeaveOut(_given(lines))]


def _move_date(row: Row) -> Reader:
    lines, due = row.lines(), row.day(tr("New due date"), row.old and row.old.due)
    return lambda: [MoveDate(_given(lines), _given(due))]


def _scale(row: Row) -> Reader:
    lines = row.lines(tr("Every order"))
    percent = st.number_input(
        tr("Quantities, %"),
        *(1.0, _MOST_PERCENT, float(row.old.percent) if row.old else 110.0, 5.0, "%g"),
        key=f"{row.key}-percent",
        width=150,
    )
    return lambda: [Scale(row.view.model, percent, lines)]


def _add_order(row: Row) -> Reader:
    orders, old = row.view.season.orders, row.old and row.old.order
    with st.container():
        sizes = sizes_of([*orders, *filter(None, [old])])
        read = order_inputs(orders, row.view.model, sizes, row.key, old)
    return lambda: [AddOrder(read())]


def _other(row: Row) -> Reader:
    text = st.text_area(
        tr("As in the settings file"),
        value_toml(row.old.setting, row.old.value) if row.old else "",
        placeholder='calendar.breaks = ["12:00-12:30"]',
        key=f"{row.key}-text",
    )

    def for_owner(setting: Setting) -> Setting:
        is_shared = setting.section in ("machine", "calendar") and setting.model is None
        return setting._replace(model=row.owner) if is_shared else setting

    return lambda: [
        NewValue(for_owner(s), v) for s, v in _given(read_values(text.encode())).items()
    ]


def _given(value: Any) -> Any:
    if not value:
        raise InputError(tr("Fill it in."))
    return value
