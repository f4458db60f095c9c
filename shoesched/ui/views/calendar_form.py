from datetime import date, timedelta
from typing import Any

import streamlit as st

from shoesched.domain.calendar import WEEKDAYS
from shoesched.domain.language import date_text, tr
from shoesched.ui.views.scope import DATE_LIMITS, Scope, date_column, period_columns, rows_editor


def weekday_text(weekday: str) -> str:
    monday = date.min
    return date_text(monday + timedelta(WEEKDAYS.index(weekday)), "EEE")


def calendar_form(scope: Scope) -> None:
    calendar, settings = scope.calendar, scope.settings
    with scope.form("calendar"):
        with st.container(horizontal=True, gap="medium"):
            start = st.date_input(
                tr("Production starts"),
                settings.start or date.today(),
                help=tr("For every machine."),
                width=170,
                **DATE_LIMITS,
            )
            shifts = st.segmented_control(
                tr("Shifts every day"), [1, 2, 3], default=calendar.shifts, required=True
            )
            weekdays = st.pills(
                tr("Working days"),
                WEEKDAYS,
                selection_mode="multi",
                default=calendar.weekdays,
                format_func=weekday_text,
            )
        values: dict[str, Any] = {
            "shifts": shifts,
            "weekdays": [day for day in WEEKDAYS if day in weekdays],
        }
        left, right = st.columns(2)
        with left:
            extra = scope.shown("calendar", "extra")
            label = tr("Extra shifts already decided")
            values["extra"] = rows_editor(label, extra, period_columns(), f"extra-{scope.model}")
        with right:
            days = [{"day": day} for day in calendar.closed]
            columns = {"day": date_column(tr("Date"))}
            closed = rows_editor(tr("Closed days"), days, columns, f"closed-{scope.model}")
            values["closed"] = [row["day"] for row in closed]
        if st.form_submit_button(tr("Save the calendar"), type="primary"):
            scope.save("calendar", values, start=start)
