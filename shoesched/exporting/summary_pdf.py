"""The director's few pages for each model: verdict, decision, timeline and late orders."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from reportlab.graphics.shapes import Drawing, Line, Polygon, Rect, String
from reportlab.lib.colors import HexColor, white
from reportlab.platypus import Flowable, PageBreak

from shoesched.domain.language import date_text, list_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.policy import Policy
from shoesched.exporting.fonts import BOLD, REGULAR, in_our_font
from shoesched.exporting.pdf_parts import WIDTH, grid, heading, paragraph, pdf_bytes, titled
from shoesched.planning.analysis.causes import Diagnosis
from shoesched.planning.analysis.forecast import Forecast
from shoesched.reporting.causes import why_text
from shoesched.reporting.chance import tightest_table
from shoesched.reporting.measures import measures
from shoesched.reporting.moulds import moulds_table
from shoesched.reporting.outlook import basis_text, chance_texts, mould_texts, warnings
from shoesched.reporting.paint import ACCENT, LATE, OUTLINE, paint
from shoesched.reporting.proof import proof_text
from shoesched.reporting.summary import (
    call_table,
    season_progress_text,
    setup_texts,
    spending_texts,
)
from shoesched.reporting.tables import Table
from shoesched.reporting.time_axis import at, tick_days, with_today
from shoesched.reporting.verdict import verdict
from shoesched.season.outlook import ModelOutlook, Outlook

_MOST_LATE_ORDERS = 15
_LABEL_WIDTH, _AXIS_HEIGHT, _TODAY_HEIGHT, _MOST_HEIGHT = 105, 16, 10, 230


def summary_pdf(outlook: Outlook) -> bytes:
    def story() -> Iterator[Flowable]:
        if len(outlook.models) > 1:
            yield heading(tr("The whole factory"), 18)
            yield paragraph(verdict(outlook.forecasts), 12, BOLD)
        for place, model in enumerate(outlook.models):
            yield from [*[PageBreak()] * bool(place), *_model_pages(outlook, model)]

    return pdf_bytes(tr("Summary for the director"), story)


def _model_pages(outlook: Outlook, model: ModelOutlook) -> list[Flowable]:
    forecast = model.forecast
    parts: list[Flowable] = [
        heading(tr("The season for {model}", model=model_text(forecast.model)), 18),
        paragraph(verdict([forecast]), 12, BOLD),
        *(paragraph(text, 10, BOLD, textColor=HexColor(LATE)) for text in warnings(model)),
        paragraph(f"{basis_text(outlook, model)} {season_progress_text(forecast)}"),
    ]
    if forecast.plan_if_any:
        keys = "end_date", "chance", "late_orders", "days_late", "machine_hours"
        shown = [measures()[key] for key in keys]
        row = [measure.text(forecast.figures) for measure in shown]
        parts.append(grid(Table([measure.label for measure in shown], [row]), [1] * len(row)))
    shifts = spending_texts(outlook, model)
    parts += [
        heading(tr("Spending, advised and decided")),
        *(paragraph(text, 11) for text in shifts),
    ]
    if moulds := mould_texts(outlook, model):
        table = moulds_table(model.mould_options, outlook.policy)
        parts += [heading(tr("Moulds")), *(paragraph(text, 11) for text in moulds)]
        parts.append(grid(table, [1.2] + [1] * (len(table.columns) - 1)))
    if (calls := call_table(forecast, outlook.policy.safety_days)).rows:
        parts += titled(tr("Customers to call"), grid(calls, [1.5, 3.6, 3]))
    assumed = [*setup_texts(forecast, outlook.policy), *chance_texts(outlook, model)]
    parts += [heading(tr("What this assumes")), paragraph(" ".join(assumed), 9.5)]
    if (tightest := tightest_table(forecast)).rows:
        parts += [heading(tr("The tightest orders")), grid(tightest, [1.2, 2.4, 1.3, 1.2, 1])]
    if forecast.plan_if_any:
        parts += [
            heading(tr("The season, colour by colour")),
            _timeline(forecast, outlook.today),
            paragraph(tr("A diamond is a due date that is met; a cross, one that is missed."), 8),
            paragraph(proof_text(forecast.plan), 9),
        ]
    return parts + _late_orders(forecast, outlook.policy)


def _late_orders(forecast: Forecast, policy: Policy) -> list[Flowable]:
    if not forecast.late:
        return []
    diagnosis = Diagnosis(forecast.plan, policy) if forecast.plan_if_any else None
    rows = [
        [x.order.number, x.order.customer, x.order.due, x.days_late, why_text(x, diagnosis)]
        for x in forecast.late[:_MOST_LATE_ORDERS]
    ]
    columns = [tr("Order"), tr("Customer"), tr("Due"), tr("Days late"), tr("Why")]
    parts = titled(tr("Late orders"), grid(Table(columns, rows), [1.2, 1.6, 1.4, 0.9, 5]))
    if others := [line.order.number for line in forecast.late[_MOST_LATE_ORDERS:]]:
        parts.append(paragraph(tr("Also late: {orders}.", orders=list_text(others, most=30)), 9))
    return parts


def _timeline(forecast: Forecast, today: date) -> Drawing:
    plan, lines = forecast.plan, forecast.open_lines
    colours = forecast.colours[::-1]
    row = min(17.0, _MOST_HEIGHT / len(colours))
    dues = [line.order.due for line in lines]
    first, last = min(plan.clock.first_day, *dues), max(plan.figures.end_date, *dues) + timedelta(2)
    first = with_today(first, today)
    drawing = Drawing(WIDTH, _AXIS_HEIGHT + row * len(colours) + _TODAY_HEIGHT)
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
        drawing.add(
            String(
                _LABEL_WIDTH - 5, y - 2.5, in_our_font(str(colour))[:24], textAnchor="end", **font
            )
        )
    for block in plan.blocks:
        left = x(plan.clock.start_moment(block.start_hours))
        width, bottom = (
            x(plan.clock.end_moment(block.end_hours)) - left,
            middle[block.colour] - row * 0.38,
        )
        for name, height in ((block.colour.contour, 0.76), (block.colour.sole, 0.2)):
            paints = {"fillColor": HexColor(paint(name)), "strokeColor": HexColor(OUTLINE)}
            drawing.add(Rect(left, bottom, width, row * height, strokeWidth=0.3, **paints))
    for line in sorted(lines, key=lambda line: line.days_late):
        drawing.add(
            _mark(x(line.order.due), middle[line.order.colour] + row * 0.3, line.days_late > 0)
        )
    if first <= today <= last:
        left, top = x(today - timedelta(1)), drawing.height
        drawing.add(Line(left, _AXIS_HEIGHT, left, top, strokeDashArray=[2, 2], strokeWidth=0.8))
        drawing.add(String(left + 2, top - 7, tr("Today"), **font))
    return drawing


def _mark(x: float, y: float, late: bool) -> Polygon:
    arm = [(0, 1.6), (2.8, 4.4), (4.4, 2.8)] if late else [(0.0, 3.4)]
    points = []
    for _ in range(4):
        points += [value for across, up in arm for value in (x + across, y + up)]
        arm = [(up, -across) for across, up in arm]
    fill = HexColor(LATE if late else ACCENT)
    return Polygon(points, fillColor=fill, strokeColor=white, strokeWidth=0.5)
