"""Floor sheets on the page, and every file that a plan can be taken away as."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta

import streamlit as st

from shoesched.domain.floor import floor_day, floor_days
from shoesched.domain.language import date_text, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.exporting.text import floor_text
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.reporting.floor_sheet import (
    day_title,
    pairs_by_shift,
    rejects_text,
    setup_table,
    stop_table,
    work_table,
)
from shoesched.ui import say, widgets


def floor_sheets(
    plan: Plan, policy: Policy, next_day: date, forecast_today: Callable[[], str]
) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        days = _pick_days(floor_days(plan), next_day)
        name, table = f"floor-{days[0]}", pairs_by_shift(plan, days)
        widgets.download_button(tr("Floor sheet, PDF"), lambda: _pdf(plan, days), f"{name}.pdf")
        with st.popover(tr("Other files"), icon=":material/download:"):
            widgets.download_button(
                tr("These days, as text"), lambda: floor_text(plan, days), f"{name}.txt"
            )
            rows = [table.columns, *table.rows]
            widgets.download_button(
                tr("These days, as CSV"), lambda: widgets.csv_bytes(rows), f"{name}.csv"
            )
            widgets.download_button(
                tr("The whole plan, Excel"),
                lambda: _workbook(plan, policy, forecast_today()),
                "plan.xlsx",
            )
    for day in days:
        sheet = floor_day(plan, day)
        say.heading(day_title(plan, sheet))
        widgets.table(setup_table(sheet))
        if sheet.stops:
            widgets.table(stop_table(sheet), height="content")
        else:
            say.text(tr("No changes today."))
        widgets.table(work_table(sheet), height="content")
        if rejects := rejects_text(plan, sheet):
            say.caption(rejects)


def _pick_days(days: list[date], next_day: date) -> list[date]:
    spans = {False: tr("A day"), True: tr("A week")}
    weekly = st.segmented_control(
        tr("Sheet for"), spans, default=False, required=True, format_func=spans.__getitem__
    )
    sheets: dict[date, list[date]] = {}
    for day in days:
        sheets.setdefault(day - timedelta(day.weekday()) if weekly else day, []).append(day)
    upcoming = next(
        (at for at, own in enumerate(sheets.values()) if own[-1] >= next_day), len(sheets) - 1
    )
    label = tr("Week of") if weekly else tr("Date")
    first = st.selectbox(
        label, sheets, upcoming, lambda d: date_text(d, "EEEE d MMMM y"), width=280
    )
    return sheets[first]


# The writers load only when a file is asked for, so that the page does not wait for them.
def _pdf(plan: Plan, days: Sequence[date]) -> bytes:
    from shoesched.exporting.floor_pdf import floor_pdf

    return floor_pdf([plan], days)


def _workbook(plan: Plan, policy: Policy, update: str) -> bytes:
    from shoesched.exporting.workbook import workbook_bytes

    return workbook_bytes([forecast_of(plan)], policy, update)
