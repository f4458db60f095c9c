"""The director's page or two for each model: verdict, decision, timeline and late orders."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from reportlab.graphics.shapes import Drawing, Line, Polygon, Rect, String
from reportlab.lib.colors import HexColor, white
from reportlab.platypus import Flowable, PageBreak

from shoesched.domain.language import date_text, list_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.exporting.pdf_parts import BOLD, REGULAR, WIDTH, grid, heading, paragraph, pdf_bytes
from shoesched.planning.analysis.causes import Diagnosis
from shoesched.reporting.causes import cause_text, late_places
from shoesched.reporting.decision import decision_text
from shoesched.reporting.measures import measures
from shoesched.reporting.paint import ACCENT, LATE, OUTLINE, paint
from shoesched.reporting.proof import proof_text
from shoesched.reporting.tables import Table
from shoesched.reporting.time_axis import at, tick_days
from shoesched.reporting.verdict import verdict

_MOST_LATE_ORDERS = 15
_LABEL_WIDTH, _AXIS_HEIGHT, _MOST_HEIGHT = 105, 16, 230


def summary_pdf(plans_and_advice: Sequence[tuple[Plan, Plan]], policy: Policy) -> bytes:
    story: list[Flowable] = []
    for plan, advice in plans_and_advice:
        shown = [
            measures()[key] for key in ("end_date", "late_orders", "days_late", "machine_hours")
        ]
        story += [
            *[PageBreak()] * bool(story),
            heading(tr("The season for {model}", model=model_text(plan.problem.model)), 18),
            paragraph(verdict([plan]), 12, BOLD),
            grid(Table([m.label for m in shown], [[m.text(plan.figures) for m in shown]]), [1] * 4),
            heading(tr("Shifts")),
            paragraph(decision_text(advice, policy), 11),
            heading(tr("The season, colour by colour")),
            _timeline(plan),
            paragraph(tr("A diamond is a due date that is met; a cross, one that is missed."), 8),
            paragraph(proof_text(plan), 9),
            *_late_orders(plan, policy),
        ]
    return pdf_bytes(tr("Summary for the director"), story)


def _late_orders(plan: Plan, policy: Policy) -> list[Flowable]:
    places, diagnosis = late_places(plan), Diagnosis(plan, policy)
    if not places:
        return []
    rows: list[list[Any]] = []
    for place in places[:_MOST_LATE_ORDERS]:
        outcome = plan.outcomes[place]
        order, days = outcome.order, outcome.days_late + outcome.uppers_days_late
        rows.append(
            [
                order.number,
                order.customer,
                order.due,
                days,
                cause_text(order, diagnosis.cause(place)),
            ]
        )
    columns = [tr("Order"), tr("Customer"), tr("Due"), tr("Days late"), tr("Why")]
    parts = [
        paragraph(tr("Late orders"), 13, BOLD, spaceBefore=9),
        grid(Table(columns, rows), [1.2, 1.6, 1.4, 0.9, 5]),
    ]
    if others := [plan.outcomes[place].order.number for place in places[_MOST_LATE_ORDERS:]]:
        parts.append(paragraph(tr("Also late: {orders}.", orders=list_text(others, most=30)), 9))
    return parts


def _timeline(plan: Plan) -> Drawing:
    colours = list(dict.fromkeys(block.colour for block in reversed(plan.blocks)))
    row = min(17.0, _MOST_HEIGHT / len(colours))
    dues = [order.due for order in plan.problem.orders]
    first, last = min(plan.clock.first_day, *dues), max(plan.figures.end_date, *dues) + timedelta(2)
    drawing = Drawing(WIDTH, _AXIS_HEIGHT + row * len(colours))
    middle = {colour: _AXIS_HEIGHT + row * (n + 0.5) for n, colour in enumerate(colours)}

    def x(moment: date) -> float:
        share = (at(moment) - at(first) + 1) / (at(last) - at(first) + 1)
        return float(_LABEL_WIDTH + (WIDTH - _LABEL_WIDTH) * share)

    days, pattern = tick_days(first, last)
    font: dict[str, Any] = {"fontName": REGULAR, "fontSize": min(7.5, row * 0.7)}
    for day in days:
        left = x(day - timedelta(1))
        drawing.add(Line(left, _AXIS_HEIGHT, left, drawing.height, strokeColor=HexColor("#dddddd")))
        drawing.add(String(left, 4, date_text(day, pattern), textAnchor="middle", **font))
    for colour, y in middle.items():
        drawing.add(String(_LABEL_WIDTH - 5, y - 2.5, str(colour)[:24], textAnchor="end", **font))
    for block in plan.blocks:
        left = x(plan.clock.start_moment(block.start_hours))
        width, bottom = (
            x(plan.clock.end_moment(block.end_hours)) - left,
            middle[block.colour] - row * 0.38,
        )
        for name, height in ((block.colour.contour, 0.76), (block.colour.sole, 0.2)):
            paints = {"fillColor": HexColor(paint(name)), "strokeColor": HexColor(OUTLINE)}
            drawing.add(Rect(left, bottom, width, row * height, strokeWidth=0.3, **paints))
    for outcome in sorted(plan.outcomes, key=lambda outcome: outcome.days_late):
        drawing.add(
            _mark(x(outcome.order.due), middle[outcome.order.colour], outcome.days_late > 0)
        )
    return drawing


def _mark(x: float, y: float, late: bool) -> Polygon:
    arm = [(0, 1.6), (2.8, 4.4), (4.4, 2.8)] if late else [(0.0, 3.4)]
    points = []
    for _ in range(4):
        points += [value for across, up in arm for value in (x + across, y + up)]
        arm = [(up, -across) for across, up in arm]
    fill = HexColor(LATE if late else ACCENT)
    return Polygon(points, fillColor=fill, strokeColor=white, strokeWidth=0.5)
