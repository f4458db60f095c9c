"""What a pin, a late compound and a change table cost, and how soon a moved block shows."""

import sys
from dataclasses import replace
from datetime import date
from statistics import median

from benchmarks.common import NAMES, load, median_seconds, print_header, print_row
from shoesched.domain.machine import ColourTime, CompoundAway, Pin
from shoesched.domain.plan import Plan
from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.planning.retime import timed_on

SEEDS = range(int(sys.argv[1]) if sys.argv[1:] else 3)
_TABLE = ColourTime("BLACK", "CLEAR", 120), ColourTime("CLEAR", "BLACK", 30)


def measure(name: str) -> list[str]:
    plain = load(name)
    # The third colour by pairs is pinned, and the fourth waits for its contour's compound.
    pinned, awaited = sorted(plain.demand, key=lambda colour: -plain.demand[colour].total())[2:4]
    rare = min(awaited, key=lambda name: sum(name in colour for colour in plain.demand))
    machine = replace(
        plain.machine,
        pins=(Pin(pinned, date(2027, 4, 12)),),
        compounds_away=(CompoundAway(rare, date(2027, 4, 5)),),
        colour_change_table=_TABLE,
    )
    steered = replace(plain, machine=machine)
    free, held = ([optimise(p, Limits(10, seed)) for seed in SEEDS] for p in (plain, steered))
    seconds = median_seconds(lambda: timed_on(steered, free[0].schedule, "best", 0))
    broken = sum(len(plan.broken_pins) for plan in held)
    cost = f"{hours(held) / hours(free) - 1:.2%}"
    return [cell(free), cell(held), cost, str(broken), f"{1000 * seconds:.0f}"]


def hours(plans: list[Plan]) -> float:
    return median(plan.figures.machine_hours for plan in plans)


def cell(plans: list[Plan]) -> str:
    return f"{hours(plans):.1f} / {median(plan.figures.days_late for plan in plans):g}"


if __name__ == "__main__":
    print_header("Book", "Free", "Steered", "More hours", "Pins broken", "With no search, ms")
    for book in NAMES[:4]:
        print_row([book, *measure(book)])
