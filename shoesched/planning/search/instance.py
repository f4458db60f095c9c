"""A problem as arrays. Colours, sizes and orders become numbers."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shoesched.domain.clock import EPSILON, HORIZON_YEARS
from shoesched.domain.moulds import Mould
from shoesched.domain.orders import sizes_of
from shoesched.domain.problem import Problem
from shoesched.planning.pinning import latest_start_hours

Array = NDArray[Any]
NONE = -1
NEVER = 2**62
_HIGHER, _LOWER = 60.0, 0.08  # a day of the next priority, against one of the commonest

ORDER = np.dtype(
    [
        ("deadline_hours", "f8"),
        ("spare_hours", "f8"),  # what extra shifts could add before the deadline
        ("published_hours", "f8"),  # when an earlier plan finished it; NONE if there is none
        ("weight", "f8"),  # of each day that it is late, for the search to steer by
        ("rank_weight", "f8"),  # likewise, for the search to judge by
        ("buffer_hours", "f8"),  # it counts as late unless it has these in hand
        ("risk_step_hours", "f8"),  # between the columns of its row of risks
        ("risk_row", "i4"),  # 0, a row of zeros, if its risk does not count
        ("colour", "i4"),
        ("due_day", "i4"),  # working days from the start
        ("low_size", "i4"),
        ("high_size", "i4"),
    ],
    align=True,
)
# One order's claim on one colour and size: it is met once `pairs` have been made in all.
CLAIM = np.dtype([("pairs", "i8"), ("order", "i8")], align=True)
PIN = np.dtype(
    [
        ("colour", "i8"),
        ("order", "i8"),  # the last that it finishes
        ("early_hours", "f8"),  # from which its changes may begin,
        ("late_hours", "f8"),  # and by which they must
        ("opens_hours", "f8"),
        ("closes_hours", "f8"),
    ]
)
DAY = np.dtype([("end_hours", "f8"), ("working_days", "i8")], align=True)

AIM = np.dtype(
    [
        ("temperature", "f8"),
        ("late_weight", "f8"),
        ("hour_weight", "f8"),
        ("smoothing", "f8"),  # how far the unused part of a late day is forgiven, 0 to 1
        ("grace_hours", "f8"),  # extra shifts assumed, as far as each order's spare hours go
        ("move_penalty", "f8"),  # for each hour that an order moves from its published time
        ("risk_penalty", "f8"),  # for each unit of an order's risk
        ("stock_weight", "f8"),  # for each hour sooner than need be that the mean pair is made
        ("day_hours", "f8"),
        ("by_overrun", "?"),  # rank on the worst overrun, not on the days late
    ],
    align=True,
)


class Instance(NamedTuple):
    """Orders are numbered colour by colour, in the order that pairs go to them."""

    arms: int
    pairs: int
    turn_hours: float
    mould_hours: float
    colour_hours: Array  # [from, to]; the last row is from the colour loaded at the start
    first_mould: Array  # [size], and one past the end: its copies are numbered together
    size_of: Array  # [mould]
    has_twin: Array  # [mould]: whether its size has more than one
    back_hours: Array  # [mould]: when it may be mounted
    shared_sizes: Array  # those with more than one mould
    compound_hours: Array  # [colour]: when it may be loaded
    arrival_hours: Array  # of what is away, rising, and a last that never comes
    pins: Array  # by day, and a last one that never comes
    ceilings: Array  # [pins begun, colour]: the last order that may be made until the next begins
    orders: Array
    first_order: Array  # [colour], and one past the end
    pairs_through: Array  # [order, size]: pairs of its colour, up to and including this order
    claims: Array  # by colour and size; each queue ends in a claim that is never met
    first_claim: Array  # [colour, size]
    risks: Array  # [row, hours in hand]
    days: Array
    day_at_hour: Array
    fingerprint_keys: Array  # [colour, size], and a last row by mould: random, for fingerprints
    aim: Array  # of one record, which the search changes as it cools


class Numbering:
    """The numbers that an instance gives to a problem's colours, sizes, moulds and orders."""

    def __init__(self, problem: Problem, serving: Sequence[int]) -> None:
        self.problem = problem
        self.colours = list(problem.demand)
        self.sizes = sizes_of(problem.orders)
        copies = problem.machine.copies
        self.moulds = [Mould(size, n + 1) for size in self.sizes for n in range(copies(size))]
        self.colour_number = {colour: n for n, colour in enumerate(self.colours)}
        self.size_number = {size: n for n, size in enumerate(self.sizes)}
        self.places = sorted(serving, key=lambda at: self.colour_number[problem.orders[at].colour])
        self.orders = [problem.shots[place] for place in self.places]


def build_instance(numbering: Numbering, targets: Sequence[date], usual_hours: float) -> Instance:
    """`targets` are the orders' deadlines, in the problem's order.

    The calendar is laid out well past `usual_hours`, the length of a reasonable plan.
    """
    problem, colours = numbering.problem, numbering.colours
    machine, clock = problem.machine, problem.clock
    pairs = np.zeros((len(numbering.orders), len(numbering.sizes)), np.int64)
    orders, steering = np.zeros(len(pairs), ORDER), _steering_weights(problem)
    for n, order in enumerate(numbering.orders):
        sizes = [numbering.size_number[size] for size in order.pairs]
        pairs[n, sizes] = list(order.pairs.values())
        target, colour = targets[numbering.places[n]], numbering.colour_number[order.colour]
        hours, due_day = clock.hours_by(target) + EPSILON, clock.working_days_by(target)
        weight = problem.weights[numbering.places[n]]
        orders[n] = (
            hours,
            0,
            NONE,
            steering[weight],
            weight,
            0,
            1,
            0,
            colour,
            due_day,
            min(sizes),
            max(sizes),
        )
    first_order = np.searchsorted(orders["colour"], np.arange(len(colours) + 1))
    by_colour = np.split(pairs, first_order[1:-1])
    claims, first_claim = _claims(by_colour, first_order)
    loading = [
        [machine.hours_to_load(old, c) for c in colours] for old in [*colours, machine.colour]
    ]
    pins, ceilings = _pins(numbering, first_order)
    days = _days(problem, 2 * usual_hours)
    size_of = np.array([numbering.size_number[mould.size] for mould in numbering.moulds])
    first_mould = np.searchsorted(size_of, np.arange(len(numbering.sizes) + 1))
    back_hours = np.array([problem.mould_back_hours.get(m, 0) - EPSILON for m in numbering.moulds])
    compound_hours = np.array([problem.hours_to_run(colour) - EPSILON for colour in colours])
    arrivals = np.unique([*back_hours, *compound_hours, np.inf])
    return Instance(
        arms=machine.arms,
        pairs=int(pairs.sum()),
        turn_hours=float(machine.turn_hours),
        mould_hours=float(machine.mould_change_hours),
        colour_hours=np.array(loading, float),
        compound_hours=compound_hours,
        arrival_hours=arrivals[arrivals > 0],
        pins=pins,
        ceilings=ceilings,
        first_mould=first_mould,
        size_of=size_of,
        has_twin=np.diff(first_mould)[size_of] > 1,
        back_hours=back_hours,
        shared_sizes=np.flatnonzero(np.diff(first_mould) > 1),
        orders=orders,
        first_order=first_order,
        pairs_through=np.concatenate([part.cumsum(axis=0) for part in by_colour]),
        claims=claims,
        first_claim=first_claim,
        risks=np.zeros((1, 2)),
        days=days,
        aim=np.zeros(1, AIM),
        fingerprint_keys=np.random.default_rng(0).integers(
            -NEVER, NEVER, (len(colours) + 1, len(size_of))
        ),
        day_at_hour=np.searchsorted(days["end_hours"], np.arange(int(days[-1]["end_hours"]) + 1)),
    )


def _steering_weights(problem: Problem) -> dict[int, float]:
    """By rank weight. The commonest priority weighs 1, which the temperatures are set for."""
    counts = Counter(problem.weights)
    levels, usual = sorted(counts), counts.most_common(1)[0][0]
    steps = {weight: levels.index(weight) - levels.index(usual) for weight in levels}
    return {w: _HIGHER**step if step > 0 else _LOWER**-step for w, step in steps.items()}


def _pins(numbering: Numbering, first_order: Array) -> tuple[Array, Array]:
    """A pin's last order is kept for its block, so that the block has something to make."""
    problem, rows = numbering.problem, []
    for pinned in problem.pins:
        last_order = max(map(numbering.places.index, pinned.places))
        colour, late = (
            numbering.colour_number[pinned.pin.colour],
            latest_start_hours(problem, pinned),
        )
        early = min(late, pinned.opens_hours - problem.machine.colour_change_hours)
        rows.append((colour, last_order, early, late, pinned.opens_hours, pinned.closes_hours))
    ceilings = np.tile(first_order[1:] - 1, (len(rows) + 1, 1))
    for at, (colour, last_order, *_) in enumerate(rows):
        ceilings[: at + 1, colour] = np.minimum(ceilings[: at + 1, colour], last_order - 1)
    return np.array([*rows, (NONE, NONE, *[np.inf] * 4)], PIN), ceilings


def _claims(by_colour: Sequence[Array], first_order: Array) -> tuple[Array, Array]:
    claims: list[tuple[int, int]] = []
    first_claim = np.zeros((len(by_colour), by_colour[0].shape[1]), np.int64)
    for colour, pairs in enumerate(by_colour):
        for size, column in enumerate(pairs.T):
            first_claim[colour, size] = len(claims)
            rows = np.flatnonzero(column)
            claims += zip(column[rows].cumsum(), rows + first_order[colour], strict=True)
            claims.append((NEVER, NEVER))
    return np.array(claims, CLAIM), first_claim


def _days(problem: Problem, hours: float) -> Array:
    clock, days = problem.clock, list[tuple[float, int]]()
    for offset in range(HORIZON_YEARS * 366):
        day = clock.first_day + timedelta(offset)
        days.append((clock.hours_by(day) + EPSILON, clock.working_days_by(day)))
        if days[-1][0] > hours:
            break
    return np.array(days, DAY)
