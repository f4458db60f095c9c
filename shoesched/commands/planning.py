"""Commands that plan a file. None touches the database."""

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from shoesched.commands.files import naming, orders_in, report, settings_in, sheets_in, warn
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.domain.production import serve
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.text import comparison_text, plan_text
from shoesched.importing.produced import read_produced
from shoesched.planning.backward_rule import with_backward_rule
from shoesched.planning.methods import BEST, simulate
from shoesched.planning.shift_choice import cure


def plan(options: Namespace) -> None:
    problems, policy = _problems(options)
    if options.method == BEST:
        plans = _optimised(problems, policy, options)
    else:
        plans = [simulate(problem, [options.method])[0] for problem in problems]
        plans = [with_backward_rule(plan) if options.add_shifts else plan for plan in plans]
    _write_files(plans, policy, options)
    if options.json:
        print(plans_json(map(plan_document, plans)))
    elif plans:
        print("\n\n\n".join(plan_text(plan, policy, options.add_shifts) for plan in plans))


def compare(options: Namespace) -> None:
    # The search is imported only where it is used, because numba is slow to load.
    from shoesched.commands.searching import in_turn
    from shoesched.planning.best import optimise

    tables = []
    for problem, limits, watch in in_turn(_problems(options)[0], options):
        plans = simulate(problem)
        tables.append(comparison_text([*plans, optimise(problem, limits, watch, plans)]))
    print("\n\n\n".join(tables))


def _optimised(problems: list[Problem], policy: Policy, options: Namespace) -> list[Plan]:
    from shoesched.commands.searching import in_turn
    from shoesched.planning.best import optimise
    from shoesched.planning.shift_search import recommend

    return [
        recommend(problem, policy, limits, watch)
        if options.add_shifts
        else optimise(problem, limits, watch)
        for problem, limits, watch in in_turn(problems, options)
    ]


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
