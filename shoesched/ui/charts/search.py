from collections.abc import Sequence

import plotly.graph_objects as go

from shoesched.domain.language import tr
from shoesched.planning.limits import SearchStatus
from shoesched.reporting.paint import ACCENT, LATE, MUTED
from shoesched.ui.charts.base import new_figure, whole_ticks


def search_chart(history: Sequence[tuple[float, SearchStatus]], bound_hours: float) -> go.Figure:
    """The best plan so far, against the bound."""
    seconds = [second for second, _ in history]
    figure = new_figure(230)
    lines = [
        (tr("Machine hours"), [p.machine_hours for _, p in history], ACCENT, "solid", "y"),
        (tr("Proven minimum hours"), [bound_hours] * len(history), MUTED, "dash", "y"),
    ]
    if history[0][1].days_late:
        lines.append((tr("Total days late"), [p.days_late for _, p in history], LATE, "dot", "y2"))
        days = {"overlaying": "y", "side": "right", "showgrid": False, "rangemode": "tozero"}
        ticks = whole_ticks(status.days_late for _, status in history)
        figure.update_layout(
            yaxis2={**days, **ticks, "title": tr("Total days late"), "automargin": True}
        )
    for name, values, colour, dash, axis in lines:
        line = {"color": colour, "dash": dash, "shape": "hv"}
        figure.add_scatter(x=seconds, y=values, name=name, mode="lines", line=line, yaxis=axis)
    figure.update_layout(xaxis_title=tr("Seconds"), yaxis_title=tr("Machine hours"))
    return figure.update_yaxes(hoverformat=",.1f")
