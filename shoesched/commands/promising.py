from argparse import Namespace
from dataclasses import replace

from shoesched.commands.files import orders_in, problems_in, settings_in, warn
from shoesched.commands.pins import refuse_bad_pins, refuse_broken_pins
from shoesched.commands.searching import in_turn
from shoesched.domain.language import tr
from shoesched.domain.orders import refuse_duplicates
from shoesched.domain.policy import Policy
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.planning.best import optimise
from shoesched.planning.limits import Budget
from shoesched.planning.promise import Answer, answer
from shoesched.reporting.promises import (
    confidence_text,
    promise_text,
    sooner_by_shifts_text,
    sooner_by_slips_text,
    uppers_text,
)


def promise_dates(options: Namespace) -> None:
    orders = orders_in(options.orders, options)
    asked = [order for order in orders_in(options.new_orders, options, orders) if order.is_planned]
    if len(models := {order.model for order in orders}) == 1:
        asked = [replace(order, model=order.model or min(models)) for order in asked]
    refuse_duplicates(orders + asked)
    if not asked:
        warn(tr("There is nothing to plan: no active order has any pairs."))
    settings = settings_in(options.settings, orders + asked)

    documents, lines, policy = [], [], None if options.json else settings.policy
    refuse_bad_pins(problems := problems_in(settings, orders + asked))
    for problem, limits, watch in in_turn(problems, options):
        if new := sum(order.model == problem.model for order in asked):
            found = answer(problem, new, None, policy, Budget(limits, watch))
            plan, promised = found.plan, found.promised
            lines += _sentences(found, settings.policy)
        else:
            plan, promised = optimise(problem, limits, watch), []
        refuse_broken_pins([plan])
        promises = [{"order": order.number, "date": order.due} for order in promised]
        documents.append(plan_document(plan) | {"promises": promises})
    print(plans_json(documents) if options.json else "\n".join(lines))


def _sentences(found: Answer, policy: Policy) -> list[str]:
    lines = [promise_text(*both) for both in zip(found.asked, found.promised, strict=True)]
    lines += filter(None, [confidence_text(found.plan)])
    if uppers := uppers_text(found.waiting_for_uppers):
        return [*lines, uppers]
    if ways := found.sooner:
        by_shifts = sooner_by_shifts_text(ways.with_shifts, policy)
        lines += dict.fromkeys([by_shifts, sooner_by_slips_text(found.current, ways.with_slips)])
    return lines
