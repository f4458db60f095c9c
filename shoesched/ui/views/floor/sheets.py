"""Floor sheets on the page, and every file that a plan can be taken away as."""

from collections.abc import Callable, Sequence
from datetime import date
from html import escape

import streamlit as st

from shoesched.domain.calendar import days_between
from shoesched.domain.floor import Edition, FloorShift, floor_days, floor_shifts
from shoesched.domain.language import date_text, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.exporting.text import floor_text
from shoesched.planning.analysis.forecast import Forecast, forecast_of
from shoesched.reporting import floor_sheet
from shoesched.reporting.needs import compound_table, monday_of, uppers_table
from shoesched.ui import say, widgets
from shoesched.ui.html import TABLE_STYLE, table_html

_STYLE = f"""<style>{TABLE_STYLE}
.arms {{ display: grid; grid-template-columns: repeat(auto-fill, minmax(max(9.5rem, 22%), 1fr));
  gap: 6px; margin-bottom: 0.8rem }}
.arms div {{ border: 1px solid #8b929b; border-radius: 6px; padding: 0.3rem 0.5rem }}
.arms .idle {{ background: #8b929b30 }}
</style>"""


def floor_sheets(
    plan: Plan,
    edition: Edition,
    policy: Policy,
    forecast_today: Callable[[], str],
) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        days = _pick_days(floor_days(plan), edition.now.date())
        name, table = tr("floor-{day}", day=str(days[0])), floor_sheet.pairs_by_shift(plan, days)
        widgets.download_button(
            tr("Floor sheet, PDF"), lambda: _pdf(plan, days, edition), f"{name}.pdf"
        )
        with st.popover(tr("Other files"), icon=":material/download:"):
            widgets.download_button(
                tr("These days, as text"), lambda: floor_text(plan, days, edition), f"{name}.txt"
            )
            rows = [table.columns, *table.rows]
            widgets.download_button(
                tr("These days, as CSV"), lambda: widgets.csv_bytes(rows), f"{name}.csv"
            )
            widgets.download_button(
                tr("The whole plan, Excel"),
                lambda: _workbook(plan, policy, forecast_today()),
                tr("plan.xlsx"),
            )
    for shift in floor_shifts(plan, days):
        say.heading(floor_sheet.shift_title(plan, shift))
        place = st.expander(floor_sheet.over_text()) if edition.is_over(shift) else st.container()
        place.html(_STYLE + _sheet_html(shift))
    if rejects := floor_sheet.rejects_text(plan):
        say.caption(rejects)


def weekly_needs(forecast: Forecast) -> None:
    plan = forecast.plan
    last = max(plan.figures.end_date, *(line.order.due for line in forecast.open_lines))
    mondays = days_between(monday_of(plan.clock.first_day), last)[::7]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        at = mondays.index(st.selectbox(tr("Week of"), mondays, format_func=date_text, width=220))
        weeks = mondays[at : at + st.number_input(tr("Weeks"), 1, 104, 2, width=120)]
        name = tr("needs-{day}", day=str(weeks[0]))
        widgets.download_button(
            tr("This list, PDF"), lambda: _needs_pdf(forecast, weeks), f"{name}.pdf"
        )
    for title, table in (
        (tr("Compounds"), compound_table(plan, weeks)),
        (tr("Uppers"), uppers_table(forecast, weeks)),
    ):
        say.heading(title)
        if table.rows:
            st.html(_STYLE + table_html(table))
        else:
            say.text(tr("None is needed in these weeks."))


def _sheet_html(shift: FloorShift) -> str:
    arms = "".join(
        f'<div class="{"idle" * card.is_idle}"><b>{escape(card.title)}</b><br>'
        f"{'<br>'.join(map(escape, card.lines))}</div>"
        for card in floor_sheet.arm_cards(shift)
    )
    stops = f"<p>{escape(tr('No changes in this shift.'))}</p>"
    return (
        f'<p><b>{escape(floor_sheet.start_text(shift))}</b></p><div class="arms">{arms}</div>'
        + (table_html(floor_sheet.stop_table(shift)) if shift.stops else stops)
        + f"<p><b>{escape(floor_sheet.ready_text(shift))}</b></p>"
        + table_html(floor_sheet.count_table(shift))
    )


def _pick_days(days: list[date], next_day: date) -> list[date]:
    spans = {False: tr("A day"), True: tr("A week")}
    weekly = st.segmented_control(
        tr("Sheet for"), spans, default=False, required=True, format_func=spans.__getitem__
    )
    sheets: dict[date, list[date]] = {}
    for day in days:
        sheets.setdefault(monday_of(day) if weekly else day, []).append(day)
    upcoming = next(
        (at for at, own in enumerate(sheets.values()) if own[-1] >= next_day), len(sheets) - 1
    )
    label = tr("Week of") if weekly else tr("Date")
    first = st.selectbox(
        label, sheets, upcoming, lambda d: date_text(d, "EEEE d MMMM y"), width=280
    )
    return sheets[first]


# The writers load only when a file is asked for, so that the page does not wait for them.
def _pdf(plan: Plan, days: Sequence[date], edition: Edition) -> bytes:
    from shoesched.exporting.floor_pdf import floor_pdf

    return floor_pdf([plan], days, edition)


def _needs_pdf(forecast: Forecast, mondays: Sequence[date]) -> bytes:
    from shoesched.exporting.floor_pdf import needs_pdf

    return needs_pdf(forecast, mondays)


def _workbook(plan: Plan, policy: Policy, update: str) -> bytes:
    from shoesched.exporting.workbook import workbook_bytes

    return workbook_bytes([forecast_of(plan)], policy, update)
