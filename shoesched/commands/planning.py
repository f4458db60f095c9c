"""Commands that plan a file. None touches the database."""

from argparse import Namespace

from shoesched.commands.files import orders_in, settings_in, warn
from shoesched.domain.language import tr
from shoesched.domain.problem import Problem
from shoesched.exporting.plan_json import plan_document, plans_json
from shoesched.exporting.text import comparison_text, plan_text
from shoesched.planning.methods import simulate


def plan(options: Namespace) -> None:
    plans = [simulate(problem, [options.method])[0] for problem in _problems(options)]
    if options.json:
        print(plans_json(map(plan_document, plans)))
    elif plans:
        print("\n\n\n".join(map(plan_text, plans)))


def compare(options: Namespace) -> None:
    for problem in _problems(options):
        print(comparison_text(simulate(problem)), end="\n\n")


def _problems(options: Namespace) -> list[Problem]:
    orders = orders_in(options.orders, options)
    problems = settings_in(options.settings, orders).problems(orders)
    if not problems:
        warn(tr("There is nothing to plan: no active order has any pairs."))
    return problems
