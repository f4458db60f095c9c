import plotly.graph_objects as go

from shoesched.domain.language import tr
from shoesched.domain.plan import Outcome, Plan
from shoesched.reporting.paint import ACCENT, LATE, MOULD_STOP, OUTLINE
from shoesched.reporting.time_axis import at
from shoesched.ui.charts.base import add_marks, literal, new_figure, time_axis


def slack_chart(plan: Plan, safety_days: int) -> go.Figure:
    """Each order at its due date: above the line with days in hand, below it when late."""

    def mark(outcome: Outcome) -> tuple[float, float, str]:
        order, late = outcome.order, outcome.days_late + outcome.uppers_days_late
        dates = tr("Due {due}, ready {ready}", due=order.due, ready=outcome.ready)
        hover = literal(f"{order.number} · {order.customer}", order.colour, dates)
        return at(order.due), -late or outcome.slack_days, hover

    figure, outcomes = new_figure(260), plan.outcomes
    on_time = [mark(o) for o in outcomes if o.ships_on_time and not o.is_at_risk(safety_days)]
    at_risk = [mark(o) for o in outcomes if o.is_at_risk(safety_days)]
    held = [mark(o) for o in outcomes if o.uppers_days_late and not o.days_late]
    add_marks(figure, on_time, tr("On time"), color=ACCENT, size=8, opacity=0.7)
    add_marks(figure, at_risk, tr("At risk"), color=MOULD_STOP, size=10, symbol="triangle-up")
    add_marks(figure, held, tr("Uppers late"), color=MOULD_STOP, size=9, symbol="square")
    late = [mark(o) for o in outcomes if o.days_late]
    add_marks(figure, late, tr("Late"), color=LATE, size=9, symbol="x")
    dues = [outcome.order.due for outcome in outcomes]
    time_axis(figure, min(dues), max(dues))
    figure.update_xaxes(title=tr("Due date"))
    return figure.update_yaxes(
        title=tr("Working days in hand"), zeroline=True, zerolinecolor=OUTLINE, rangemode="tozero"
    )
