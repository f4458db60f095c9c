"""Commands that plan a file. None touches the database."""

import time
from argparse import Namespace
from dataclasses import replace

from shoesched.commands.files import orders_in, settings_in, warn
from shoesched.domain.language import tr
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.text import comparison_text, plan_text
from shoesched.planning.methods import BEST, simulate


def plan(options: Namespace) -> None:
    problems = _problems(options)
    if options.method == BEST:
        plans = [compared[-1] for compared in _all_methods(problems, options)]
    else:
        plans = [simulate(problem, [options.method])[0] for problem in problems]
    if options.json:
        print(plans_json(map(plan_document, plans)))
    elif plans:
        print("\n\n\n".join(map(plan_text, plans)))


def compare(options: Namespace) -> None:
    for plans in _all_methods(_problems(options), options):
        print(comparison_text(plans), end="\n\n")


def _all_methods(problems: list[Problem], options: Namespace) -> list[list[Plan]]:
    # Imported here, so that the simulations alone do not wait for numba to load.
    from shoesched.commands.searching import in_turn
    from shoesched.planning.best import optimise

    compared = []
    for problem, limits, watch in in_turn(problems, options):
        started = time.monotonic()
        plans = simulate(problem)
        left = replace(limits, seconds=limits.seconds - (time.monotonic() - started))
        compared.append([*plans, optimise(problem, left, watch, plans)])
    return compared


def _problems(options: Namespace) -> list[Problem]:
    orders = orders_in(options.orders, options)
    problems = settings_in(options.settings, orders).problems(orders)
    if not problems:
        warn(tr("There is nothing to plan: no active order has any pairs."))
    return problems
