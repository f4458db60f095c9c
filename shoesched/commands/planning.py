"""Commands that plan a file. None touches the database."""

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from shoesched.commands.files import naming, orders_in, report, settings_in, sheets_in, warn
from shoesched.commands.searching import in_turn
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.domain.production import serve
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.text import comparison_text, plan_text
from shoesched.importing.produced import read_produced
from shoesched.planning.methods import METHODS
from shoesched.planning.shifts.choice import cure


def plan(options: Namespace) -> None:
    problems, policy = _problems(options)
    method = METHODS[options.method]
    plans = [
        method.plan_with_shifts(problem, policy, limits, watch)
        if options.add_shifts
        else method.plan(problem, limits, watch, ())
        for problem, limits, watch in in_turn(problems, options, method.searches)
    ]
    _write_files(plans, policy, options)
    if options.json:
        print(plans_json(map(plan_document, plans)))
    elif plans:
        print("\n\n\n".join(plan_text(plan, policy, options.add_shifts) for plan in plans))


def compare(options: Namespace) -> None:
    tables = []
    for problem, limits, watch in in_turn(_problems(options)[0], options):
        plans: list[Plan] = []
        for method in METHODS.values():
            plans.append(method.plan(problem, limits, watch, plans))
        tables.append(comparison_text(plans))
    print("\n\n\n".join(tables))


def _write_files(plans: list[Plan], policy: Policy, options: Namespace) -> None:
    if not (options.xlsx or options.pdf or options.summary_pdf):
        return
    from shoesched.exporting.floor_pdf import floor_pdf
    from shoesched.exporting.summary_pdf import summary_pdf
    from shoesched.exporting.workbook import workbook_bytes

    def advice(plan: Plan) -> Plan:
        return plan if plan.added_shifts else cure(plan, policy)

    writers: list[tuple[Path | None, Callable[[], bytes]]] = [
        (options.xlsx, lambda: workbook_bytes(plans, policy)),
        (options.pdf, lambda: floor_pdf(plans)),
        (options.summary_pdf, lambda: summary_pdf([(p, advice(p)) for p in plans], policy)),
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


def _problems(options: Namespace) -> tuple[list[Problem], Policy]:
    orders = orders_in(options.orders, options)
    settings = settings_in(options.settings, orders)
    if produced := getattr(options, "produced", None):
        made, findings = read_produced(sheets_in(produced, options), orders)
        report(produced, findings)
        orders, surplus = serve(orders, made)
        if surplus:
            warn(tr("Pairs made beyond the orders, left in stock: {n}.", n=surplus.total()))
    problems = settings.problems(orders)
    if not problems:
        warn(tr("There is nothing to plan: no active order has any pairs."))
    return problems, settings.policy
