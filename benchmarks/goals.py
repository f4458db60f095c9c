"""The three goals, advice at 90%, and the time to work out a chance."""

import sys
from dataclasses import replace
from statistics import median

from benchmarks.common import NAMES, load, median_seconds, print_header, print_row
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from shoesched.planning.shift_search import recommend

SEEDS = range(int(sys.argv[1]) if sys.argv[1:] else 3)
AIMS = (("shortest", 0), ("safest", 0), ("least-stock", 0), ("least-stock", 90))


def cell(plans: list[Plan]) -> str:
    hours = median(plan.figures.machine_hours for plan in plans)
    chance = median(chance_of(plan).all_on_time for plan in plans)
    stock = median(plan.figures.stock_pair_days for plan in plans)
    late = max(plan.figures.days_late for plan in plans)
    return f"{hours:.1f} / {chance:.1%} / {stock / 1e6:.2f}" + f" / {late} late" * bool(late)


def goals(name: str) -> list[str]:
    problems = (replace(load(name), goal=goal, confidence_percent=n) for goal, n in AIMS)
    return [cell([optimise(problem, Limits(10, seed)) for seed in SEEDS]) for problem in problems]


def advice(name: str) -> list[str]:
    plans = [recommend(load(name), Policy(confidence_percent=90), Limits(10, s)) for s in SEEDS]
    hours = sorted(plan.figures.added_hours for plan in plans)
    return [", ".join(f"{each:g}" for each in hours), cell(plans)]


def chance_milliseconds(name: str) -> str:
    (plan,) = simulate(load(name), ["sim4"])
    return f"{1000 * median_seconds(lambda: chance_of.__wrapped__(plan)):.1f}"


if __name__ == "__main__":
    print_header("Book", "shortest", "safest", "least-stock", "least-stock at 90%")
    for book in NAMES[:4]:
        print_row([book, *goals(book)])
    print()
    print_header("Book", "Added hours for 90%", "The plan")
    for book in ("tight-1", "tight-2"):
        print_row([book, *advice(book)])
    print()
    print_header("Book", "A chance, ms")
    for book in ("season-1", "rolling-1", "huge-1"):
        print_row([book, chance_milliseconds(book)])
