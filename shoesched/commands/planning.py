"""Commands that plan a file. None touches the database."""

from argparse import Namespace
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from shoesched.commands.files import (
    naming,
    orders_in,
    problems_in,
    report,
    settings_in,
    sheets_in,
    warn,
)
from shoesched.commands.searching import in_turn
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.ledger import Item, Ledger, with_stock
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.settings import Setting, Settings
from shoesched.domain.today import today
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.text import comparison_text, plan_text
from shoesched.importing.produced import read_produced
from shoesched.planning.analysis.forecast import Forecast, forecast
from shoesched.planning.methods import METHODS
from shoesched.season.outlook import outlook_of_files


def plan(options: Namespace) -> None:
    ledger, settings = _inputs(options)
    method, policy = METHODS[options.method], settings.policy
    problems = problems_in(settings, ledger.left_to_make)
    plans = {
        problem.model: method.plan_with_shifts(problem, policy, limits, watch)
        if options.add_shifts
        else method.plan(problem, limits, watch, ())
        for problem, limits, watch in in_turn(problems, options, method.searches)
    }
    forecasts = [
        forecast(model, ledger, plan, plan.clock, plan.clock.first_day, policy)
        for model, plan in plans.items()
    ]
    _write_files(forecasts, policy, options)
    if options.json:
        print(plans_json(map(plan_document, plans.values())))
    elif plans:
        print("\n\n\n".join(plan_text(each, policy, options.add_shifts) for each in forecasts))


def compare(options: Namespace) -> None:
    (ledger, settings), tables = _inputs(options), []
    for problem, limits, watch in in_turn(problems_in(settings, ledger.orders), options):
        plans: list[Plan] = []
        for method in METHODS.values():
            plans.append(method.plan(problem, limits, watch, plans))
        tables.append(comparison_text(plans))
    print("\n\n\n".join(tables))


def _write_files(forecasts: list[Forecast], policy: Policy, options: Namespace) -> None:
    if not (options.xlsx or options.pdf or options.summary_pdf):
        return
    from shoesched.exporting.floor_pdf import floor_pdf
    from shoesched.exporting.summary_pdf import summary_pdf
    from shoesched.exporting.workbook import workbook_bytes

    writers: list[tuple[Path | None, Callable[[], bytes]]] = [
        (options.xlsx, lambda: workbook_bytes(forecasts, policy)),
        (options.pdf, lambda: floor_pdf(each.plan for each in forecasts)),
        (options.summary_pdf, lambda: summary_pdf(outlook_of_files(forecasts, policy, today()))),
    ]
    inputs = {
        path.resolve() for path in (options.orders, options.settings, options.produced) if path
    }
    for path, content in writers:
        if path:
            with naming(path):
                if path.resolve() in inputs:
                    raise InputError(tr("This is one of the input files. Write to another name."))
                path.write_bytes(content())


def _inputs(options: Namespace) -> tuple[Ledger, Settings]:
    orders = orders_in(options.orders, options)
    settings, made = settings_in(options.settings, orders), Counter[Item]()
    if produced := getattr(options, "produced", None):
        made, findings = read_produced(sheets_in(produced, options), orders)
        report(produced, findings)
    if goal := getattr(options, "goal", None):
        settings = settings.changed({Setting("policy", "goal"): goal})
    ledger = with_stock(orders, made)
    if ledger.spare:
        warn(tr("Pairs made beyond the orders, left in stock: {n}.", n=ledger.spare.total()))
    return ledger, settings
