"""Planning a file, with no database."""

from argparse import Namespace
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from shoesched.commands.files import (
    orders_in,
    problems_in,
    report,
    settings_in,
    sheets_in,
    warn,
    write_file,
)
from shoesched.commands.pins import refuse_bad_pins, refuse_broken_pins
from shoesched.commands.searching import in_turn
from shoesched.domain.language import tr
from shoesched.domain.ledger import Item, Ledger, with_stock
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.domain.settings import Setting, Settings
from shoesched.domain.today import today
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.text import plan_text
from shoesched.importing.produced import read_produced
from shoesched.planning.allocation import allocated
from shoesched.planning.analysis.forecast import Forecast, forecast
from shoesched.planning.buying import plans_with_moulds, sets_to_try, worth_buying
from shoesched.planning.limits import Budget, Limits, Watcher
from shoesched.planning.methods import METHODS
from shoesched.reporting.steering import ignored_text
from shoesched.season.outlook import outlook_of_files

_SHARE_WITHOUT_MOULDS = 0.1  # of the time


def plan(options: Namespace) -> None:
    ledger, settings = _inputs(options)
    policy, searches = settings.policy, METHODS[options.method].searches
    problems = problems_in(settings, ledger.left_to_make)
    refuse_bad_pins(problems if searches else [])
    choices = [_choices(*turn, policy, options) for turn in in_turn(problems, options, searches)]
    plans = {each[-1].problem.model: each[-1] for each in choices}
    refuse_broken_pins(plans.values() if searches else [])
    for ignored in filter(None, map(ignored_text, plans.values())):
        warn(ignored)
    forecasts = [
        forecast(model, ledger, plan, plan.clock, plan.clock.first_day, policy)
        for model, plan in plans.items()
    ]
    _write_files(forecasts, policy, options)
    if options.json:
        print(plans_json(map(plan_document, plans.values())))
    elif plans:
        texts = (
            plan_text(each, policy, options.add_shifts, own if options.add_moulds else ())
            for each, own in zip(forecasts, choices, strict=True)
        )
        print("\n\n\n".join(texts))


def _choices(
    problem: Problem, limits: Limits, watch: Watcher, policy: Policy, options: Namespace
) -> list[Plan]:
    """The plan with the moulds that there are, then one for each count of more that gains."""
    method, budget = METHODS[options.method], Budget(limits, watch)
    sets = sets_to_try(problem, options.add_moulds or 0, policy)
    if sets:
        limits, watch = budget.stage(_SHARE_WITHOUT_MOULDS)
    if options.add_shifts:
        plan = method.plan_with_shifts(problem, policy, limits, watch, ())
    else:
        plan = method.plan(problem, limits, watch, ())
    plans = plans_with_moulds(problem, sets, policy, method, budget, [plan], options.add_shifts)
    return worth_buying(plan, plans, policy)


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
    for path, content in writers:
        if path:
            write_file(path, content, [options.orders, options.settings, options.produced])


def _inputs(options: Namespace) -> tuple[Ledger, Settings]:
    orders = orders_in(options.orders, options)
    settings, made = settings_in(options.settings, orders), Counter[Item]()
    if produced := options.produced:
        made, findings = read_produced(sheets_in(produced, options), orders)
        report(produced, findings)
    if goal := options.goal:
        settings = settings.changed({Setting("policy", "goal"): goal})
    ledger = with_stock(orders, made)
    for problem in settings.problems(ledger.left_to_make) if made else ():
        ledger = allocated(ledger, problem, lambda: None)
    if ledger.spare:
        warn(tr("Pairs made beyond the orders, left in stock: {n}.", n=ledger.spare.total()))
    return ledger, settings
