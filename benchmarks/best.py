"""`best` against `sim4` and CP-SAT, side by side. Give book names to run only those."""

import sys
from statistics import median_low

from benchmarks.common import NAMES, load, peak_megabytes, print_header, print_row
from benchmarks.cp_sat import SlotModel, model_size
from shoesched.domain.plan import Plan
from shoesched.planning.best import optimise
from shoesched.planning.bounds import least_days_late
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate

SEEDS = range(5)
_LARGEST_MODEL = 1_000_000  # beyond this, CP-SAT cannot even load the model in the time


def seconds_for(name: str) -> float:
    return 60 if name.startswith("huge") else 10


def cell(plan: Plan) -> str:
    return f"{plan.figures.machine_hours:.1f} / {plan.figures.days_late}"


def median_plan(plans: list[Plan]) -> Plan:
    rank = median_low(plan.rank for plan in plans)
    return next(plan for plan in plans if plan.rank == rank)


def measure_best(name: str) -> list[str]:
    plans = [optimise(load(name), Limits(seconds_for(name), seed)) for seed in SEEDS]
    plans.sort(key=lambda plan: plan.rank)
    figures = median_plan(plans).figures
    gap = figures.machine_hours / figures.bound_hours - 1
    spread = f"{cell(plans[0])} to {cell(plans[-1])}"
    proven = f"{gap:.2%} / {least_days_late(load(name), figures.end_date)}"
    return [cell(median_plan(plans)), spread, proven, f"{peak_megabytes():.0f}"]


def measure_rivals(name: str) -> list[str]:
    (sim4,) = simulate(load(name), ["sim4"])
    if model_size(sim4) > _LARGEST_MODEL:
        return [cell(sim4), "too large"]
    model = SlotModel(sim4)
    return [cell(sim4), cell(median_plan([model.solve(seconds_for(name), s) for s in SEEDS]))]


if __name__ == "__main__":
    # `best` goes first, so that the peak memory is its own.
    ours = {book: measure_best(book) for book in sys.argv[1:] or NAMES}
    print_header(
        "Book", "sim4", "CP-SAT", "best", "best, all seeds", "Proven gap / days", "Peak MB"
    )
    for book, cells in ours.items():
        print_row([book, *measure_rivals(book), *cells])
