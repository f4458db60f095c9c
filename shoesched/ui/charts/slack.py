from collections.abc import Sequence

import plotly.graph_objects as go

from shoesched.domain.language import tr
from shoesched.planning.analysis.forecast import Delay, Line
from shoesched.reporting.paint import ACCENT, LATE, MOULD_STOP, OUTLINE
from shoesched.reporting.time_axis import at
from shoesched.ui.charts.base import add_marks, literal, new_figure, time_axis, whole_ticks


def slack_chart(lines: Sequence[Line], safety_days: int) -> go.Figure:
    """Each order at its due date: above the line with days in hand, below it when late."""

    def mark(line: Line) -> tuple[float, float, str]:
        order = line.order
        dates = tr("Due {due}, ships {ships}", due=order.due, ships=line.ships)
        hover = literal(f"{order.number} · {order.customer}", order.colour, dates)
        return at(order.due), -line.days_late or line.slack_days, hover

    figure = new_figure(260)
    on_time = [mark(x) for x in lines if not x.days_late and not x.is_at_risk(safety_days)]
    at_risk = [mark(line) for line in lines if line.is_at_risk(safety_days)]
    held = [mark(line) for line in lines if line.delay is Delay.UPPERS]
    late = [mark(line) for line in lines if line.delay not in (None, Delay.UPPERS)]
    add_marks(figure, on_time, tr("On time"), color=ACCENT, size=8, opacity=0.7)
    add_marks(figure, at_risk, tr("At risk"), color=MOULD_STOP, size=10, symbol="triangle-up")
    add_marks(
        figure, held, tr("Late for their uppers"), color=LATE, size=10, symbol="square-x-open"
    )
    add_marks(figure, late, tr("Late"), color=LATE, size=9, symbol="x")
    dues = [line.order.due for line in lines]
    time_axis(figure, min(dues), max(dues))
    figure.update_xaxes(title=tr("Due date"))
    figure.update_traces(cliponaxis=False)  # orders with no days in hand lie on the edge
    figure.update_yaxes(whole_ticks(days for _, days, _ in on_time + at_risk + held + late))
    return figure.update_yaxes(
        title=tr("Working days in hand"), zeroline=True, zerolinecolor=OUTLINE, rangemode="tozero"
    )
