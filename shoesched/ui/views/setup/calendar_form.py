"""Setup's forms for when the factory is open."""

from collections.abc import Iterable
from datetime import date, time
from typing import Any

import streamlit as st

from shoesched.domain.calendar import MOST_SHIFTS, WEEKDAYS, Region
from shoesched.domain.language import country_text, tr, weekday_text
from shoesched.domain.names import model_text
from shoesched.domain.settings import Setting
from shoesched.domain.today import today
from shoesched.exporting.settings_file import written
from shoesched.reporting.decision import decided_text
from shoesched.reporting.settings import setting_text
from shoesched.ui import say
from shoesched.ui.views.setup.scope import (
    DATE_LIMITS,
    Scope,
    date_column,
    period_columns,
)


def working_time_form(scope: Scope) -> None:
    calendar, first = scope.calendar, scope.settings.start or today()
    with scope.form("working-time"):
        with st.container(horizontal=True, gap="medium"):
            start = st.date_input(
                tr("Production starts"),
                first,
                help=tr("For every machine."),
                width=170,
                disabled=scope.is_locked,
                **DATE_LIMITS,
            )
            shifts = st.segmented_control(
                tr("Shifts every day"),
                [1, 2, 3],
                default=calendar.shifts,
                required=True,
                disabled=scope.is_locked,
            )
            weekdays = st.pills(
                tr("Working days"),
                WEEKDAYS,
                selection_mode="multi",
                default=calendar.weekdays,
                format_func=_weekday_text,
                disabled=scope.is_locked,
            )
        values: dict[str, Any] = {
            "shifts": shifts,
            "weekdays": [day for day in WEEKDAYS if day in weekdays],
        }
        usual = [*scope.shown("calendar", "shift_hours"), "", ""]
        labels = tr("First shift"), tr("Second shift"), tr("Third shift")
        with st.container(horizontal=True):
            spans = [
                st.text_input(label, usual[n], width=150, disabled=scope.is_locked)
                for n, label in enumerate(labels)
            ]
            breaks = st.text_input(
                tr("Breaks"),
                ", ".join(scope.shown("calendar", "breaks")),
                placeholder="12:00-12:30, 19:00-19:30",
                help=tr("Times when the machine stops, every day."),
                disabled=scope.is_locked,
            )
        values["shift_hours"], values["breaks"] = [s for s in spans if s.strip()], _spans(breaks)
        with st.expander(tr("Days with other hours"), bool(calendar.weekday_hours)):
            values["weekday_hours"] = _weekday_hours(scope)
        if scope.submitted(tr("Save the working time")):
            # A new start date is for every machine, from the beginning of that day.
            restart = {"start": start, "start_time": time(), "starts": {}} if start != first else {}
            scope.save(
                scope.of("calendar", values), {Setting("", k): v for k, v in restart.items()}
            )


def closures_form(scope: Scope) -> None:
    region = _pick_region(scope)
    with scope.form("closures"):
        values: dict[str, Any] = {"holidays": region}
        days, periods, repairs = st.columns([2, 3, 3])
        with days:
            values["closed"] = _days_editor("closed", scope.calendar.closed, scope)
            values["open_days"] = _days_editor("open_days", scope.calendar.open_days, scope)
        with periods:
            columns = {"from": date_column(tr("From")), "to": date_column(tr("To"))}
            values["shutdowns"] = scope.editor(tr("Shutdowns"), "calendar", "shutdowns", columns)
        with repairs:
            hours = st.column_config.TextColumn(tr("Hours"), default="08:00-12:00")
            columns = {"day": date_column(tr("Date")), "hours": hours}
            values["maintenance"] = scope.editor(
                tr("Maintenance"), "calendar", "maintenance", columns
            )
        if scope.submitted(tr("Save the closures")):
            scope.save(scope.of("calendar", values))


def extra_shifts_form(scope: Scope, models: list[str]) -> None:
    """`models` are those that the scope covers."""
    settings, typed = scope.settings, dict[Setting, Any]()
    for model in models:
        decided = decided_text(settings.calendar_for(model), settings.policy)
        say.text(f"{model_text(model)}: {decided or tr('No extra shift is decided.')}")
        if "extra" in settings.own_keys("calendar", model) and settings.calendar.extra:
            say.caption(tr("It has its own list, in place of the factory's."))
    with scope.form("extra-shifts"):
        left, right = st.columns(2)
        with left:
            if scope.model is None or "extra" in settings.own_keys("calendar", scope.model):
                extra = scope.editor(tr("Already decided"), "calendar", "extra", period_columns())
                typed |= scope.of("calendar", {"extra": extra})
            for model in (m for m in models if scope.model is not None or settings.adopted_for(m)):
                label = tr("Added for {model} alone", model=model_text(model))
                rows = written(settings.adopted_for(model))
                periods = scope.rows_editor(label, rows, period_columns(), f"adopted-{model}")
                typed[Setting("", "adopted", model)] = periods
        with right:
            rows = (
                []
                if scope.calendar.extra_allowed is None
                else scope.shown("calendar", "extra_allowed")
            )
            label = tr("Dates that management allows")
            allowed = scope.rows_editor(
                label, rows, period_columns(can_open=False), f"allowed-{scope.model}"
            )
            say.caption(tr("With no dates here, any working day may have up to three shifts."))
            never = st.checkbox(
                tr("Allow no extra shifts"),
                scope.calendar.extra_allowed == (),
                disabled=scope.is_locked,
            )
            typed |= scope.of("calendar", {"open_allowed": _closed_days_allowed(scope)})
        if scope.submitted(tr("Save the extra shifts")):
            scope.save(
                typed | scope.of("calendar", {"extra_allowed": [] if never else allowed or "any"})
            )


def policy_form(scope: Scope) -> None:
    policy = scope.settings.policy
    with scope.form("policy"):
        cost, days, safety, weeks = st.columns(4, vertical_alignment="bottom")
        values: dict[str, Any] = {
            "hourly_cost": cost.number_input(
                tr("Cost of an added hour, $"),
                0.0,
                None,
                float(policy.hourly_cost),
                10.0,
                "%g",
                disabled=scope.is_locked,
            ),
            "shortest_period_days": days.number_input(
                tr("Shortest period, working days"),
                1,
                260,
                policy.shortest_period_days,
                disabled=scope.is_locked,
            ),
            "safety_days": safety.number_input(
                tr("Safety margin, working days"),
                *(0, 260, policy.safety_days),
                help=tr("An order with fewer days in hand is flagged as at risk."),
                disabled=scope.is_locked,
            ),
            "whole_weeks": weeks.checkbox(
                tr("Add whole weeks only"), policy.whole_weeks, disabled=scope.is_locked
            ),
        }
        opened, price, delivery, _ = st.columns(4, vertical_alignment="bottom")
        values["open_day_hourly_cost"] = opened.number_input(
            setting_text("open_day_hourly_cost"),
            *(0.0, None, float(policy.open_day_hourly_cost), 10.0, "%g"),
            help=tr("Without both costs, closed days are advised only as the last resort."),
            disabled=scope.is_locked,
        )
        values["mould_price"] = price.number_input(
            setting_text("mould_price"),
            0.0,
            None,
            float(policy.mould_price),
            500.0,
            "%g",
            disabled=scope.is_locked,
        )
        values["mould_delivery"] = (
            delivery.date_input(
                setting_text("mould_delivery"),
                policy.mould_delivery,
                help=tr("If it were ordered now. Left empty, it is there from the start."),
                disabled=scope.is_locked,
                **DATE_LIMITS,
            )
            or ""
        )
        if scope.submitted(tr("Save the policy")):
            scope.save({Setting("policy", key): value for key, value in values.items()})


def _days_editor(key: str, days: Iterable[date], scope: Scope) -> list[date]:
    rows, columns = [{"day": day} for day in days], {"day": date_column(tr("Date"))}
    return [
        row["day"]
        for row in scope.rows_editor(setting_text(key), rows, columns, f"{key}-{scope.model}")
    ]


def _closed_days_allowed(scope: Scope) -> list[date | str]:
    allowed = scope.calendar.open_allowed
    dates = _days_editor("open_allowed", (day for day in allowed if isinstance(day, date)), scope)
    weekdays = st.pills(
        tr("And every"),
        [day for day in WEEKDAYS if day not in scope.calendar.weekdays or day in allowed],
        selection_mode="multi",
        default=[day for day in allowed if isinstance(day, str)],
        format_func=_weekday_text,
        disabled=scope.is_locked,
    )
    typed: list[date | str] = [*weekdays, *dates]
    return list(allowed) if set(typed) == set(allowed) else typed


def _weekday_text(weekday: str) -> str:
    return weekday_text(WEEKDAYS.index(weekday))


def _spans(text: str) -> list[str]:
    return [span.strip() for span in text.replace(";", ",").split(",") if span.strip()]


def _weekday_hours(scope: Scope) -> dict[str, list[str]]:
    say.caption(
        tr(
            "List up to {n} shifts for the day, such as 07:00-12:00, 12:00-17:00. "
            "An empty day has the usual hours.",
            n=MOST_SHIFTS,
        )
    )
    shown = scope.shown("calendar", "weekday_hours")
    with st.container(horizontal=True):
        typed = {
            day: st.text_input(
                _weekday_text(day),
                ", ".join(shown.get(day, [])),
                width=210,
                disabled=scope.is_locked,
            )
            for day in WEEKDAYS
        }
    return {day: _spans(text) for day, text in typed.items() if _spans(text)}


def _pick_region(scope: Scope) -> dict[str, str]:
    """Outside the form, because the provinces depend on the country."""
    countries, now = _countries(), scope.calendar.holidays or Region("")
    with st.container(horizontal=True):
        codes = ["", *sorted({*countries, now.country} - {""}, key=country_text)]
        country = st.selectbox(
            tr("Public holidays of"),
            codes,
            codes.index(now.country),
            format_func=lambda code: country_text(code) if code else tr("None"),
            width=260,
            disabled=scope.is_locked,
        )
        chosen = now.province or "" if country == now.country else ""
        provinces = sorted({"", chosen, *countries.get(country, [])})
        province = st.selectbox(
            tr("Province or state"),
            provinces,
            provinces.index(chosen),
            width=180,
            disabled=scope.is_locked,
        )
    return {key: code for key, code in (("country", country), ("province", province)) if code}


@st.cache_resource(show_spinner=False)
def _countries() -> dict[str, list[str]]:
    import holidays  # slow to load

    return holidays.list_supported_countries(include_aliases=False)
