from argparse import Namespace
from dataclasses import replace

from shoesched.commands.files import orders_in, settings_in, warn
from shoesched.commands.searching import in_turn
from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.planning.best import optimise
from shoesched.planning.limits import Budget
from shoesched.planning.promise import promise, sooner
from shoesched.reporting.running import promise_text, sooner_by_shifts_text, sooner_by_slips_text

_CURRENT_PLAN_SHARE = 0.3
_SOONER_SHARE = 0.25


def promise_dates(options: Namespace) -> None:
    orders = orders_in(options.orders, options)
    asked = [order for order in orders_in(options.new_orders, options, orders) if order.is_planned]
    if len(models := {order.model for order in orders}) == 1:
        asked = [replace(order, model=order.model or min(models)) for order in asked]
    booked = {order.key for order in orders}
    if twice := [order.number for order in asked if order.key in booked]:
        message = tr(
            "{orders}: the book already has this colour and due date.", orders=list_text(twice)
        )
        raise InputError(message)
    if not asked:
        warn(tr("There is nothing to plan: no active order has any pairs."))
    settings = settings_in(options.settings, orders + asked)

    documents, lines = [], []
    for problem, limits, watch in in_turn(settings.problems(orders + asked), options):
        new = sum(order.model == problem.model for order in asked)
        plan, said = _answer(problem, new, settings.policy, Budget(limits, watch), not options.json)
        promised = plan.problem.orders[len(problem.orders) - new :]
        promises = [{"order": order.number, "date": order.due} for order in promised]
        documents.append(plan_document(plan) | {"promises": promises})
        lines += said
    print(plans_json(documents) if options.json else "\n".join(lines))


def _answer(
    problem: Problem, new: int, policy: Policy, budget: Budget, with_options: bool
) -> tuple[Plan, list[str]]:
    if not new:
        return optimise(problem, *budget.stage(1)), []
    current = None
    if booked := problem.orders[:-new]:
        current = optimise(replace(problem, orders=booked), *budget.stage(_CURRENT_PLAN_SHARE))
    plan = promise(problem, new, current, *budget.stage(1 - _SOONER_SHARE * with_options))
    dates = list(zip(problem.orders[-new:], plan.problem.orders[-new:], strict=True))
    lines = [promise_text(asked, promised) for asked, promised in dates]
    if with_options and any(promised.due > asked.due for asked, promised in dates):
        ways = sooner(problem, new, current, plan, policy, *budget.stage(1))
        by_shifts = sooner_by_shifts_text(ways.with_shifts, policy)
        lines += dict.fromkeys([by_shifts, sooner_by_slips_text(current, ways.with_slips)])
    return plan, lines
