"""Anneals the order of a plan's runs, each order judged with the fewest mould changes it allows.

A mould is spared a change by staying on between two runs that use it, which takes a spare arm in
every run between. Granting those stays in the order that they end is optimal, and is as good as
keeping the moulds needed soonest.
"""

import math
from typing import NamedTuple

import numpy as np

from shoesched.domain.clock import EPSILON
from shoesched.planning.search.compiler import kernel, routine
from shoesched.planning.search.instance import Array
from shoesched.planning.search.intrinsics import copy_items, count_bits
from shoesched.planning.search.randomness import below, happens, mostly_small, new_rng, uniform

RUN = np.dtype(
    [
        ("colour", "i8"),
        ("spare_arms", "i8"),
        ("hours", "f8"),
        ("ready_hours", "f8"),  # when its moulds and compounds are there
        ("latest_hours", "f8"),  # by which it must end, for no order to be later than it is
    ]
)
# The machine once the run at a place is made.
STOP = np.dtype([("hours", "f8"), ("overrun_hours", "f8")])
STATUS = np.dtype([("cursor", "i8"), ("cost", "f8"), ("best_hours", "f8")])

_OVERRUN_WEIGHT = 2.0
_HOPE_CHANGES = 2  # that the rest of a trial might still win back
_TRIES_A_PLACE = 0.5  # for each place after the cursor


class Runs(NamedTuple):
    """The first stands for the machine at the start, and never moves."""

    facts: Array
    moulds: Array  # [word, run]: a bit for each mould that the run uses
    colour_hours: Array  # [from, to]
    mould_hours: float


class Tour(NamedTuple):
    status: Array  # of one record
    order: Array
    stops: Array
    spare_at_cursor: Array  # [place]: the arms not yet promised to a mould that stays on
    trial: Array
    trial_stops: Array
    trial_spare: Array
    best: Array
    rng: Array


def new_tour(runs: Runs, seed: int, stream: int) -> Tour:
    order, stops = np.arange(len(runs.facts)), np.zeros(len(runs.facts), STOP)
    return Tour(
        status=np.array([(len(order), np.inf, np.inf)], STATUS),
        order=order,
        stops=stops,
        spare_at_cursor=np.zeros_like(order),
        trial=order.copy(),
        trial_stops=stops.copy(),
        trial_spare=np.zeros_like(order),
        best=order.copy(),
        rng=new_rng(seed, stream),
    )


def follow(tour: Tour, leader: Tour) -> None:
    tour.order[:], tour.status["cursor"] = leader.order, len(tour.order)


@kernel
def anneal_tour(runs: Runs, tour: Tour, moves: int, temperature: float) -> None:
    """Sweeps along the order, so that the machine before each move is already at hand."""
    status, rng, count = tour.status[0], tour.rng, len(tour.order)
    for _ in range(moves):
        allowed = -temperature * math.log(1.0 - uniform(rng))
        if status["cursor"] >= count - 1:
            status["cursor"], end, allowed = 1, count, np.inf
            copy_items(tour.order, tour.trial, 0, count)
        else:
            end = _move(runs, tour, status["cursor"])
        _try(runs, tour, status["cursor"], end, allowed)
        at = status["cursor"]
        if not _starts_block(runs, tour.order, at) or happens(
            rng, 1 / (_TRIES_A_PLACE * (count - at))
        ):
            _make(runs, tour.order, tour.stops, tour.spare_at_cursor, at)
            status["cursor"] += 1


@routine
def _try(runs: Runs, tour: Tour, first: int, end: int, allowed: float) -> None:
    status, count = tour.status[0], len(tour.order)
    copy_items(tour.spare_at_cursor, tour.trial_spare, 0, first)
    tour.trial_stops[first - 1] = tour.stops[first - 1]
    hopeless = allowed + _HOPE_CHANGES * runs.mould_hours
    for at in range(first, count):
        _make(runs, tour.trial, tour.trial_stops, tour.trial_spare, at)
        if at >= end and _cost(tour.trial_stops, at) - _cost(tour.stops, at) > hopeless:
            break
    else:
        cost, last = _cost(tour.trial_stops, count - 1), tour.trial_stops[count - 1]
        if cost - status["cost"] <= allowed:
            status["cost"] = cost
            copy_items(tour.trial, tour.order, first, end)
            copy_items(tour.trial_stops, tour.stops, first, count)
            if not last["overrun_hours"] and last["hours"] < status["best_hours"] - EPSILON:
                status["best_hours"] = last["hours"]
                copy_items(tour.order, tour.best, 0, count)
    copy_items(tour.order, tour.trial, first, end)


@routine
def _cost(stops: Array, at: int) -> float:
    return float(stops[at]["hours"] + _OVERRUN_WEIGHT * stops[at]["overrun_hours"])


@routine
def _make(runs: Runs, order: Array, stops: Array, spare: Array, at: int) -> None:
    run, before = runs.facts[order[at]], stops[at - 1]
    changes, spare[at] = 0, run["spare_arms"]
    for word in range(len(runs.moulds)):
        changes += _changes(runs.moulds[word], order, spare, at)
    hours = max(before["hours"], run["ready_hours"]) + changes * runs.mould_hours + run["hours"]
    hours += runs.colour_hours[runs.facts[order[at - 1]]["colour"], run["colour"]]
    stops[at]["hours"] = hours
    stops[at]["overrun_hours"] = before["overrun_hours"] + max(0.0, hours - run["latest_hours"])


@routine
def _changes(moulds: Array, order: Array, spare: Array, at: int) -> int:
    """Looks back for each mould's last use, until it meets a run with no arm to spare."""
    lacking = moulds[order[at]] & ~moulds[order[at - 1]]
    changes, room, place = count_bits(lacking), spare[at - 1], at - 1
    while lacking and room and place:
        used = moulds[order[place - 1]]
        kept = min(room, count_bits(lacking & used))
        if kept:
            for between in range(place, at):
                spare[between] -= kept
        changes, place = changes - kept, place - 1
        lacking, room = lacking & ~used, min(room - kept, spare[place])
    return int(changes)


@routine
def _move(runs: Runs, tour: Tour, first: int) -> int:
    """Changes the trial from `first` on; returns the place after the last that it changed."""
    order, trial, rng = tour.order, tour.trial, tour.rng
    end = _cut(runs, tour, first + 2 + below(rng, len(order) - first - 1), len(order))
    draw = uniform(rng)
    if draw < 0.4:
        _put(order, trial, first, end, first, True)
    elif draw < 0.5:
        trial[first], trial[end - 1] = order[end - 1], order[first]
    else:  # a stretch at one end goes to the other, either way round
        length, is_head = mostly_small(rng, end - first - 1), happens(rng, 0.5)
        middle = _cut(runs, tour, first + length if is_head else end - length, end - 1)
        is_turned = happens(rng, 0.5)
        _put(order, trial, middle, end, first, is_turned and not is_head)
        _put(order, trial, first, middle, first + end - middle, is_turned and is_head)
    return end


@routine
def _cut(runs: Runs, tour: Tour, place: int, most: int) -> int:
    """Mostly moved on to where the colour changes anyway."""
    while place < most and not _starts_block(runs, tour.order, place) and happens(tour.rng, 0.95):
        place += 1
    return place


@routine
def _starts_block(runs: Runs, order: Array, at: int) -> bool:
    return bool(runs.facts[order[at]]["colour"] != runs.facts[order[at - 1]]["colour"])


@routine
def _put(order: Array, trial: Array, first: int, end: int, target: int, is_turned: bool) -> None:
    for offset in range(end - first):
        trial[target + offset] = order[end - 1 - offset if is_turned else first + offset]
