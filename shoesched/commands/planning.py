"""Commands that plan a file. None touches the database."""

from argparse import Namespace

from shoesched.commands.files import orders_in, settings_in, warn
from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.domain.problem import Problem
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.text import comparison_text, plan_text
from shoesched.planning.backward_rule import with_backward_rule
from shoesched.planning.methods import BEST, simulate


def plan(options: Namespace) -> None:
    problems, policy = _problems(options)
    if options.method == BEST:
        plans = _optimised(problems, policy, options)
    else:
        plans = [simulate(problem, [options.method])[0] for problem in problems]
        plans = [with_backward_rule(plan) if options.add_shifts else plan for plan in plans]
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


def _problems(options: Namespace) -> tuple[list[Problem], Policy]:
    orders = orders_in(options.orders, options)
    settings = settings_in(options.settings, orders)
    problems = settings.problems(orders)
    if not problems:
        warn(tr("There is nothing to plan: no active order has any pairs."))
    return problems, settings.policy
