"""Books with many colours, sizes and arms, with and without the search on the order of runs.

Give a folder of tool-switching instances to run those instead. Each is a text file: the numbers of
jobs, tools and slots, then a row for each tool, with a 1 for each job that needs it.
"""

import random
import sys
from datetime import date, datetime, timedelta
from pathlib import Path
from statistics import median
from unittest.mock import patch

from benchmarks.common import print_header, print_row
from shoesched.domain.calendar import Calendar
from shoesched.domain.machine import Machine
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.planning import best
from shoesched.planning.limits import Limits

SEEDS = range(3)
SHAPES = (20, 30, 12), (30, 40, 20), (45, 60, 24)  # colours, sizes, arms
_START = datetime(2027, 3, 1)


def wide_book(colours: int, sizes: int, arms: int) -> Problem:
    """Short runs: each colour has one or two orders, for some sizes of a wide range."""
    rng, orders = random.Random(colours), list[Order]()
    for n in range(colours):
        width = rng.randint(arms, sizes)
        low = rng.randint(1, sizes - width + 1)
        own = rng.sample(range(low, low + width), rng.randint(arms // 3, arms))
        for _ in range(rng.randint(1, 2)):
            due = _START.date() + timedelta(rng.choice([42, 70, 98]))
            pairs = {str(size): rng.choice([6, 12, 12, 18]) for size in own}
            orders.append(Order(str(len(orders)), Colour("BLACK", f"C{n}"), due, pairs))
    machine = Machine(arms=arms, pairs_per_hour=7 * arms)
    return Problem("", tuple(orders), machine, Calendar(), _START)


def tool_switching(path: Path) -> Problem:
    """A job is a colour, a tool a size and a slot an arm. Turns are too long to split a job."""
    jobs, tools, slots, *cells = map(int, path.read_text().split())
    orders = [
        Order(
            str(job),
            Colour(str(job), str(job)),
            date(2040, 1, 1),
            {str(tool + 1): 1 for tool in range(tools) if cells[tool * jobs + job]},
        )
        for job in range(jobs)
    ]
    machine = Machine(arms=slots, pairs_per_hour=slots / 20, colour_change_minutes=0)
    return Problem("", tuple(orders), machine, Calendar(), _START)


def switches(plan: Plan) -> int:
    problem = plan.problem
    return round(2 * (plan.figures.machine_hours - 20 * len(problem.orders))) - problem.machine.arms


def plans_for(problem: Problem) -> list[Plan]:
    plans = [best.optimise(problem, Limits(10, seed)) for seed in SEEDS]
    return sorted(plans, key=lambda plan: plan.rank)


def cell(plans: list[Plan]) -> str:
    figures = plans[len(plans) // 2].figures
    return f"{figures.machine_hours:.1f} / {figures.mould_changes} / {figures.days_late}"


def measure_wide_books() -> None:
    print_header("Colours, sizes, arms", "Visits alone", "best")
    for shape in SHAPES:
        with patch.object(best, "share_of_time", return_value=0):
            alone = plans_for(wide_book(*shape))
        print_row([", ".join(map(str, shape)), cell(alone), cell(plans_for(wide_book(*shape)))])


def measure_instances(folder: Path) -> None:
    print_header("Instance", "Switches", "All seeds")
    for path in sorted(folder.glob("*.txt")):
        counts = [switches(plan) for plan in plans_for(tool_switching(path))]
        print_row([path.stem, median(counts), ", ".join(map(str, counts))])


if __name__ == "__main__":
    if sys.argv[1:]:
        measure_instances(Path(sys.argv[1]))
    else:
        measure_wide_books()
