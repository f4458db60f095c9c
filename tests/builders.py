"""Small problems for tests."""

import random
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import permutations
from pathlib import Path

from shoesched.domain.calendar import Calendar
from shoesched.domain.evaluate import evaluate
from shoesched.domain.machine import ColourTime, CompoundAway, Machine, Pin
from shoesched.domain.moulds import MouldAway
from shoesched.domain.names import PAPER_SIZES, Colour
from shoesched.domain.orders import PRIORITIES, Order, sizes_of
from shoesched.domain.problem import Problem
from shoesched.domain.steps import Schedule
from shoesched.importing.orders import read_orders
from shoesched.importing.settings_file import read_settings

ROOT = Path(__file__).parent.parent
FILES = ROOT / "tests" / "files"
SEASON, TIGHT = (ROOT / "data" / f"synthetic-{name}.csv" for name in ("season", "tight"))
MONDAY = date(2027, 3, 1)
BLACK, RED, NAVY = Colour("BLACK", "BLACK"), Colour("BLACK", "RED"), Colour("NAVY", "NAVY")


def day(offset):
    return MONDAY + timedelta(offset)


def order(number="A", due=30, colour=BLACK, pairs=None, **fields):
    return Order(number, colour, day(due), {"7G": 10} if pairs is None else pairs, **fields)


def problem(*orders, calendar=None, **machine):
    """By default two arms at a turn an hour, with 7G and 8G mounted and BLACK loaded."""
    arms = machine.setdefault("arms", 2)
    defaults = {"pairs_per_hour": arms, "colour": BLACK, "moulds": ("7G", "8G")[:arms]}
    start = datetime(2027, 3, 1)
    return Problem("", orders, Machine(**defaults | machine), calendar or Calendar(), start)


def plan_of(problem, *steps):
    return evaluate(problem, Schedule(steps), "sim1", 0)


def orders_in(path):
    return read_orders(path.read_bytes())


def settings_for(path):
    return read_settings(path.with_suffix(".toml").read_bytes())


def problem_in(path):
    (only,) = settings_for(path).problems(orders_in(path))
    return only


def random_problem(seed, moulds_away=False):
    rng = random.Random(seed)
    sizes = rng.sample(PAPER_SIZES, rng.randint(1, 14))
    colours = [BLACK, RED, NAVY, Colour("RED", "BLACK")][: rng.randint(1, 4)]
    orders = [
        order(
            f"N{n}",
            rng.randint(-5, 45),
            rng.choice(colours),
            {s: rng.randint(1, 150) for s in rng.sample(sizes, rng.randint(1, len(sizes)))},
        )
        for n in range(rng.randint(1, 12))
    ]
    arms = rng.choice([1, 2, 3, 8, 8])
    made = problem(
        *orders,
        calendar=Calendar(shifts=rng.choice([1, 1, 2, 3]), closed=(day(rng.randint(0, 20)),)),
        arms=arms,
        pairs_per_hour=rng.choice([55, 31.5]),
        mould_change_minutes=rng.choice([30, 30, 0]),
        colour=rng.choice([None, *colours]),
        moulds=tuple(rng.sample(PAPER_SIZES, rng.randint(0, arms))),
        keep_top=rng.choice([None, 0, 3]),
    )
    if moulds_away:
        away = [MouldAway(size, day(rng.randint(0, 40))) for size in sizes[: rng.randint(1, 3)]]
        made = replace(made, machine=replace(made.machine, moulds_away=tuple(away)))
    return made


def with_copies(made, seed):
    """Up to three moulds of some sizes; of those, some on the machine and some away."""
    rng, machine = random.Random(seed), made.machine
    if machine.arms == 1:
        return made
    sizes = sizes_of(made.orders)
    copies = {
        size: rng.randint(2, min(3, machine.arms))
        for size in rng.sample(sizes, rng.randint(1, min(4, len(sizes))))
    }
    away = [MouldAway(size, day(rng.randint(0, 4))) for size in copies if rng.random() < 0.3]
    moulds = (*machine.moulds, rng.choice(list(copies)))[-machine.arms :]
    machine = replace(
        machine, mould_copies=copies, moulds=moulds, moulds_away=(*machine.moulds_away, *away)
    )
    return replace(made, machine=machine)


def steered(made, seed):
    """With priorities, a change table, a late compound, rejects and up to two pins."""
    rng = random.Random(seed)
    orders = [replace(order, priority=rng.choice(PRIORITIES)) for order in made.orders]
    changes = rng.sample(list(permutations(("BLACK", "RED", "NAVY"), 2)), rng.randint(0, 4))
    pins = [
        Pin(order.colour, day(rng.randint(0, 12) + 14 * n), rng.choice([None, order.due]))
        for n, order in enumerate(rng.choices(orders, k=rng.randint(0, 2)))
    ]
    machine = replace(
        made.machine,
        colour_change_table=tuple(ColourTime(*c, rng.choice([0, 20, 120])) for c in changes),
        compounds_away=(
            CompoundAway(rng.choice(["RED", "NAVY", "BLACK"]), day(rng.randint(0, 4))),
        ),
        pins=tuple(pins),
        scrap_percent=rng.choice([0, 0, 3]),
    )
    return replace(made, orders=tuple(orders), machine=machine)
