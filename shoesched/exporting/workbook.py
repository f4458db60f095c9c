"""Plans as an Excel workbook. Its Orders sheet reads back as an order file."""

import io
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime
from typing import Any

import xlsxwriter

from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.exporting.csv_files import guarded_from_apostrophes
from shoesched.planning.analysis.forecast import Forecast, ForecastFigures
from shoesched.planning.methods import plan_title
from shoesched.reporting.comparison import LEADING, Contender, changed_orders
from shoesched.reporting.decision import shifts_text
from shoesched.reporting.floor_sheet import arm_table, change_table, pairs_by_shift
from shoesched.reporting.measures import Measure, Value, measures
from shoesched.reporting.needs import compound_table, uppers_table
from shoesched.reporting.proof import proof_text
from shoesched.reporting.tables import Table, block_table, book_table, cell_text, status_text
from shoesched.reporting.verdict import verdict

_WIDEST = 70
_ROWS_MEASURED = 500


def workbook_bytes(forecasts: Sequence[Forecast], policy: Policy, update: str = "") -> bytes:
    """Each forecast has a plan. For one made some time ago, `update` is today's verdict."""
    plans = [forecast.plan for forecast in forecasts]
    forecast_for = dict(zip(plans, forecasts, strict=True))

    def for_each_model(table_of: Callable[[Plan], Table]) -> Table:
        tables = [(plan.problem.model, table_of(plan)) for plan in plans]
        columns = max((table.columns for _, table in tables), key=len, default=[])
        return Table(
            [tr("Model"), *columns], [[m, *row] for m, table in tables for row in table.rows]
        )

    sheets = {
        tr("Summary"): for_each_model(lambda plan: _summary(forecast_for[plan], policy, update)),
        tr("Orders"): _orders(forecasts, policy),
        tr("Blocks"): for_each_model(lambda plan: block_table(plan, plan.blocks)),
        tr("Arms"): for_each_model(arm_table),
        tr("Changes"): for_each_model(change_table),
        tr("Shifts"): for_each_model(pairs_by_shift),
        tr("Compounds"): for_each_model(compound_table),
        tr("Uppers"): for_each_model(lambda plan: uppers_table(forecast_for[plan])),
    }
    return _bytes(sheets)


def comparison_bytes(by_model: Sequence[Sequence[Contender]]) -> bytes:
    """A row for each scenario, and the orders that differ from its model's first."""
    keys = dict.fromkeys([*LEADING, *measures()])
    shown = [measures()[key] for key in keys]
    figures = [
        [each.forecast.model, each.name, each.assumes, *(_cell(m, each.figures) for m in shown)]
        for contenders in by_model
        for each in contenders
    ]
    changes = [
        (first, each, changed_orders(first, each)) for first, *rest in by_model for each in rest
    ]
    sheets = {
        tr("Figures"): Table(
            [tr("Model"), tr("Scenario"), tr("Assumes"), *map(_label, shown)], figures
        )
    }
    if changes:
        rows = [
            [a.forecast.model, a.name, b.name, *row] for a, b, own in changes for row in own.rows
        ]
        sheets[tr("Orders that change")] = Table(
            [tr("Model"), "A", "B", *changes[0][2].columns], rows
        )
    return _bytes(sheets)


def _bytes(sheets: Mapping[str, Table]) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        for name, table in sheets.items():
            _write(book, name, table)
    return buffer.getvalue()


def _label(measure: Measure) -> str:
    return f"{measure.label}, %" if measure.is_share else measure.label


def _cell(measure: Measure, figures: ForecastFigures) -> Value:
    value = measure.value(figures)
    return value * 100 if measure.is_share and isinstance(value, float) else value


def _summary(forecast: Forecast, policy: Policy, update: str) -> Table:
    plan = forecast.plan
    rows: list[list[Any]] = [
        *([[tr("Forecast today"), update]] if update else []),
        [tr("Verdict when it was planned") if update else tr("Verdict"), verdict([forecast])],
        [tr("Method"), plan_title(plan)],
    ]
    rows.append([tr("Proof"), proof_text(plan)])
    rows += [[tr("Shifts"), shifts_text(plan, policy)]] if plan.added_shifts else []
    for measure in measures().values():
        if (value := _cell(measure, forecast.figures)) is not None:
            rows.append([_label(measure), value])
    return Table([tr("Figure"), tr("Value")], rows)


def _orders(forecasts: Sequence[Forecast], policy: Policy) -> Table:
    """With the pairs that each plan makes."""
    planned = [
        (line, forecast.plan.outcomes[line.place])
        for forecast in forecasts
        for line in forecast.lines
        if line.place is not None
    ]
    book = book_table([outcome.order for _, outcome in planned])
    at = book.columns.index(tr("Uppers arrive"))
    titles = [tr("Status"), tr("Finished"), tr("Days late"), tr("Days of slack")]
    rows = [
        [
            *(*row[:at], status_text(line, policy.safety_days), outcome.finish),
            *(line.days_late, line.slack_days, *row[at:]),
        ]
        for row, (line, outcome) in zip(book.rows, planned, strict=True)
    ]
    return Table([*book.columns[:at], *titles, *book.columns[at:]], rows)


def _write(book: Any, name: str, table: Table) -> None:
    sheet = book.add_worksheet(name)
    patterns = {datetime: "yyyy-mm-dd hh:mm", date: "yyyy-mm-dd", int: "#,##0", float: "#,##0.0"}
    formats = {kind: book.add_format({"num_format": pattern}) for kind, pattern in patterns.items()}
    text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
    title = book.add_format({"bold": True, "bg_color": "#e8eef2", "bottom": 1})
    for at, heading in enumerate(table.columns):
        cells = (cell_text(row[at]) for row in table.rows[:_ROWS_MEASURED] if at < len(row))
        sheet.set_column(at, at, min(_WIDEST, max([len(heading) + 3, *map(len, cells)]) + 2))
        sheet.write_string(0, at, heading, title)
    for number, row in enumerate(table.rows, 1):
        for at, cell in enumerate(row):
            if isinstance(cell, str):  # never `write`, which would make formulas and links of it
                sheet.write_string(number, at, guarded_from_apostrophes(cell), text)
            elif cell is not None:
                sheet.write(number, at, cell, formats.get(type(cell)))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
