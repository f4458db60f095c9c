"""Charts of open hours."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise

import plotly.graph_objects as go

from shoesched.domain.calendar import Calendar, days_between
from shoesched.domain.language import date_text, plural, tr
from shoesched.domain.plan import Plan
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.analysis.margins import Week
from shoesched.reporting.paint import ACCENT, CLOSED, LATE, MOULD_STOP, MUTED
from shoesched.reporting.time_axis import at
from shoesched.ui.charts.base import add_marks, literal, new_figure, time_axis, whole_ticks


def load_chart(weeks: Sequence[Week], running_totals: bool) -> go.Figure:
    if not running_totals:
        weeks = [
            Week(now.monday, now.needed_hours - was.needed_hours, now.open_hours - was.open_hours)
            for was, now in pairwise([Week(date.min, 0, 0), *weeks])
        ]
    figure = new_figure(290)
    for name, over, marker in (
        (tr("Hours of work due"), False, {"color": ACCENT}),
        (tr("More than is open"), True, {"color": LATE, "pattern_shape": "x"}),
    ):
        own = [week for week in weeks if (week.needed_hours > week.open_hours) == over]
        hover = [
            tr(
                "Week of {day}: {needed} hours due, {open} open",
                day=week.monday,
                needed=round(week.needed_hours),
                open=round(week.open_hours),
            )
            for week in own
        ]
        x, y = [at(week.monday) + 2.5 for week in own], [week.needed_hours for week in own]
        figure.add_bar(
            x=x, y=y, width=5.6, name=name, marker=marker, hovertext=hover, hoverinfo="text"
        )
    figure.add_scatter(
        x=[at(week.monday) + 2.5 for week in weeks],
        y=[week.open_hours for week in weeks],
        name=tr("Open hours"),
        mode="lines",
        line={"color": MOULD_STOP, "shape": "hvh"},
        hoverinfo="skip",
    )
    time_axis(figure, weeks[0].monday, weeks[-1].monday + timedelta(6))
    hours = (max(week.needed_hours, week.open_hours) for week in weeks)
    return figure.update_yaxes(title=tr("Machine hours"), **whole_ticks(hours))


def trade_off_chart(options: Sequence[Plan], picked: Plan, hourly_cost: float) -> go.Figure:
    """Lateness falls to nothing, and then the chance rises. In money, if an hour has a cost."""
    price = hourly_cost or 1
    figure, spent = new_figure(270), [plan.figures.added_hours * price for plan in options]
    days = [plan.figures.days_overrun for plan in options]
    chances = [100 * chance_of(plan).all_on_time for plan in options]
    for name, values, colour, symbol, axis in (
        (tr("Total days late"), days, LATE, "x", "y"),
        (tr("Chance all on time, %"), chances, ACCENT, "circle", "y2"),
    ):
        figure.add_scatter(
            x=spent,
            y=values,
            name=name,
            mode="lines+markers",
            marker={"color": colour, "symbol": symbol, "size": 11},
            unselected={"marker": {"opacity": 1}},
            hovertemplate="%{y:,.0f}",
            yaxis=axis,
        )
    figure.add_vline(picked.figures.added_hours * price, line={"color": MUTED, "dash": "dot"})
    title = tr("Cost of the added shifts, $") if hourly_cost else tr("Added shift hours")
    right = {"overlaying": "y", "side": "right", "showgrid": False, "tickmode": "auto"}
    return figure.update_layout(
        xaxis={"title": title, "fixedrange": True, **whole_ticks(spent)},
        yaxis={
            "title": tr("Total days late"),
            "range": [-0.04 * max(1, *days), 1.04 * max(1, *days)],
            **whole_ticks(days),
        },
        yaxis2={
            **right,
            "title": tr("Chance, %"),
            "range": [-4, 104],
            "automargin": True,
            "zeroline": False,
        },
    )


def calendar_picture(calendar: Calendar, first: date, last: date) -> go.Figure:
    """A column a week and a row a weekday, each day showing its shifts."""
    monday = first - timedelta(first.weekday())
    days = days_between(monday, last + timedelta(6 - last.weekday()))
    rows = [days[weekday::7] for weekday in range(7)]

    def middle(day: date) -> float:
        return at(day) - day.weekday() + 2.5

    def hover(day: date) -> str:
        spans = calendar.open_spans(day, calendar.shifts_on(day))
        hours = sum(span.end - span.start for span in spans) / 60
        opening = plural("{n} hour", "{n} hours", hours) if spans else tr("Closed")
        return literal(
            date_text(day, "EEEE d MMMM y"), calendar.holiday_name(day) or opening, *spans
        )

    figure = new_figure(235)
    figure.add_heatmap(
        x=[middle(day) for day in rows[0]],
        z=[[calendar.shifts_on(day) for day in row] for row in rows],
        text=[[str(calendar.shifts_on(day) or "") for day in row] for row in rows],
        texttemplate="%{text}",
        textfont={"size": 10, "color": "#16181b"},
        hovertext=[[hover(day) for day in row] for row in rows],
        hoverinfo="text",
        colorscale=[[0, CLOSED], [1 / 3, "#cfe4f1"], [2 / 3, "#f7cf7d"], [1, "#ee9b4c"]],
        zmin=0,
        zmax=3,
        showscale=False,
        xgap=2,
        ygap=2,
    )
    serviced = {work.day for work in calendar.maintenance}
    allowed = calendar.extra_allowed is not None

    def is_allowed(day: date) -> bool:
        has_room = calendar.shifts_allowed_on(day) > calendar.shifts_on(day)
        return has_room and (allowed or calendar.may_open(day))

    for name, marked, offset, symbol, size, colour in (
        (tr("Public holiday"), filter(calendar.holiday_name, days), 0, "star", 10, LATE),
        (tr("Maintenance"), serviced.intersection(days), -2, "triangle-up", 8, "#6b4400"),
        (
            tr("Extra shift allowed"),
            (d for d in days if is_allowed(d)),
            *(2, "circle", 5, ACCENT),
        ),
    ):
        marks = [(middle(day) + offset, day.weekday(), hover(day)) for day in marked]
        add_marks(figure, marks, name, symbol=symbol, size=size, color=colour)
    time_axis(figure, days[0], days[-1], reach_today=False)
    names = [date_text(row[0], "EEE") for row in rows]
    figure.update_xaxes(showgrid=False)
    return figure.update_yaxes(
        range=[6.5, -0.5], tickvals=list(range(7)), ticktext=names, showgrid=False
    )
