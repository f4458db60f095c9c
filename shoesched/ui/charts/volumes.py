"""Charts of pairs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import accumulate

import plotly.graph_objects as go

from shoesched.domain.calendar import days_between
from shoesched.domain.language import number_text, tr
from shoesched.domain.orders import Order, demand_by_colour, sizes_of
from shoesched.domain.plan import Plan
from shoesched.reporting.paint import ACCENT, MOULD_STOP
from shoesched.reporting.time_axis import at
from shoesched.season.days import Day
from shoesched.ui.charts.base import literal, new_figure, time_axis, whole_ticks


def planned_against_due(plan: Plan) -> go.Figure:
    due: Counter[date] = Counter()
    for order in plan.problem.orders:
        due[order.due] += order.total_pairs
    first, last = min(plan.clock.first_day, *due), max(plan.figures.end_date, *due)
    figure = new_figure(290)
    share = plan.figures.good_pairs / plan.figures.pairs
    good = {day: round(shots * share) for day, shots in plan.pairs_by_day.items()}
    _add_running_total(figure, good, (first, last), tr("Planned"), color=ACCENT)
    _add_running_total(figure, due, (first, last), tr("Pairs due"), color=MOULD_STOP, shape="hv")
    time_axis(figure, first, last)
    return figure.update_yaxes(whole_ticks(max(line.y) for line in figure.data), rangemode="tozero")


def planned_against_made(days: Sequence[Day]) -> go.Figure:
    first, last = days[0].day, days[-1].day
    recorded = max((day.day for day in days if day.good is not None), default=first)
    planned = dict.fromkeys(days_between(first, last), 0) | {day.day: day.planned for day in days}
    actual = dict.fromkeys(days_between(first, recorded), 0) | {
        d.day: d.good for d in days if d.good
    }
    figure = new_figure(320)
    _add_running_total(figure, planned, (first, last), tr("Planned"), color=MOULD_STOP, dash="dash")
    _add_running_total(figure, actual, (first, recorded), tr("Pairs made"), color=ACCENT)
    time_axis(figure, first, last)
    return figure.update_yaxes(whole_ticks(max(line.y) for line in figure.data), rangemode="tozero")


def _add_running_total(
    figure: go.Figure, by_day: Mapping[date, int], span: tuple[date, date], name: str, **line: str
) -> None:
    days = sorted({*by_day, span[1]})
    totals = list(accumulate(by_day.get(day, 0) for day in days))
    hover = [
        tr("{name} by {day}: {n}", name=name, day=day, n=total)
        for day, total in zip(days, totals, strict=True)
    ]
    figure.add_scatter(
        x=[at(span[0]) - 1, *map(at, days)],
        y=[0, *totals],
        hovertext=["", *hover],
        hoverinfo="text",
        mode="lines",
        line=line,
        name=name,
    )


def demand_map(orders: Sequence[Order]) -> go.Figure:
    """Pairs by colour and size."""
    sizes = sizes_of(orders)
    demand = sorted(demand_by_colour(orders).items(), key=lambda item: -item[1].total())
    figure = new_figure(60 + 27 * len(demand))
    figure.add_heatmap(
        x=[literal(size) for size in sizes],
        y=[literal(f"{colour} · {number_text(pairs.total())}") for colour, pairs in demand],
        z=[[pairs.get(size) for size in sizes] for _, pairs in demand],
        text=[[number_text(pairs[s]) if pairs[s] else "" for s in sizes] for _, pairs in demand],
        texttemplate="%{text}",
        textfont={"size": 11, "color": "#16181b"},
        hovertemplate="%{x}: %{text}<extra></extra>",
        hoverongaps=False,
        colorscale=[[0, "#dcebf4"], [1, "#69aed6"]],
        showscale=False,
        xgap=2,
        ygap=2,
    )
    figure.update_xaxes(type="category", side="top", showgrid=False, fixedrange=True)
    return figure.update_yaxes(type="category", autorange="reversed", showgrid=False)
