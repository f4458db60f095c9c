"""How likely a plan is to hold, and the stock that it carries."""

from collections.abc import Sequence
from functools import lru_cache

import plotly.graph_objects as go

from shoesched.domain.language import percent_text, tr
from shoesched.domain.plan import Plan
from shoesched.planning.analysis.chance import chance_curve
from shoesched.reporting.measures import chance_text
from shoesched.reporting.paint import ACCENT, MOULD_STOP, MUTED, SERIES
from shoesched.reporting.time_axis import at
from shoesched.ui.charts.base import literal, new_figure, time_axis, whole_ticks

_curve = lru_cache(maxsize=8)(chance_curve)


def chance_chart(plan: Plan, confidence_percent: float) -> go.Figure:
    """The chance against the share of days lost, with the assumed share marked."""
    assumed = plan.problem.lost_days_percent
    most = min(95.0, max(12.0, 2.4 * assumed))
    percents = tuple(sorted({assumed, *(round(most * step / 16, 2) for step in range(17))}))
    chances = _curve(plan, percents)
    hover = [
        tr("With {lost} of days lost: {chance}", lost=percent_text(n / 100), chance=chance_text(c))
        for n, c in zip(percents, chances, strict=True)
    ]
    figure, place = new_figure(235), percents.index(assumed)
    lines = {"hoverinfo": "text", "showlegend": False, "cliponaxis": False}
    figure.add_scatter(
        x=percents,
        y=[100 * c for c in chances],
        mode="lines",
        line_color=ACCENT,
        hovertext=hover,
        **lines,
    )
    figure.add_scatter(
        x=[assumed],
        y=[100 * chances[place]],
        mode="markers+text",
        marker={"color": MOULD_STOP, "size": 11},
        text=[chance_text(chances[place])],
        textposition="bottom left" if chances[place] > 0.3 else "top right",
        hovertext=[hover[place]],
        **lines,
    )
    if confidence_percent:
        wanted = {"color": MUTED, "dash": "dot", "width": 1}
        figure.add_scatter(
            x=[0, most],
            y=[confidence_percent] * 2,
            mode="lines+text",
            line=wanted,
            text=["", tr("Wanted")],
            textposition="bottom left",
            **lines,
        )
    figure.update_xaxes(title=tr("Working days lost, %"), fixedrange=True)
    return figure.update_yaxes(title=tr("Chance, %"), range=[0, 104])


def stock_chart(plans: Sequence[Plan], names: Sequence[str]) -> go.Figure:
    figure = new_figure(280)
    for place, (plan, name) in enumerate(zip(plans, names, strict=True)):
        colour, dash = SERIES[place % len(SERIES)]
        figure.add_scatter(
            x=[at(day) for day in plan.stock_by_day],
            y=list(plan.stock_by_day.values()),
            name=literal(name),
            mode="lines",
            line={"color": colour, "dash": dash, "shape": "hv"},
            hovertemplate="%{y:,d}",
            showlegend=True,
        )
    first = min(plan.clock.first_day for plan in plans)
    time_axis(figure, first, max(max(plan.stock_by_day) for plan in plans))
    ticks = whole_ticks(pairs for plan in plans for pairs in plan.stock_by_day.values())
    return figure.update_yaxes(title=tr("Pairs in stock"), rangemode="tozero", **ticks)
