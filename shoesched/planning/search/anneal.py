"""The inner loop: try a move, decode only as far as is needed to judge it, keep it or not."""

import math

from shoesched.planning.search.chain import STOP_HOURS, Chain, decode, note_results, rewind
from shoesched.planning.search.chance import chance, uniform
from shoesched.planning.search.compiler import inline, kernel
from shoesched.planning.search.decoder import make_the_rest
from shoesched.planning.search.instance import NONE, Instance
from shoesched.planning.search.moves import random_move
from shoesched.planning.search.state import copy_state

_ADVANCE_CHANCE = 0.2
# A trial that looks worse than allowed by more than these is given up.
_MARGIN_HOURS = 2.0
_MARGIN_DAYS = 2.0
_MARGIN_OF_WORK = 0.1


@kernel
def anneal(instance: Instance, chain: Chain, moves: int) -> None:
    """Sweeps along the list, so that the state before each move is already at hand."""
    book, rng = chain.book[0], chain.rng
    for _ in range(moves):
        if chance(rng, _ADVANCE_CHANCE):
            _advance(instance, chain)
        first, count = max(0, book["at"] - 1), book["count"]
        for at in range(first, count):
            chain.trial[at] = chain.visits[at]
        new_count, end = random_move(instance, chain.base, rng, chain.trial, book["at"], count)
        if end != NONE:
            # One temperature a visit offsets the many ways in which a list can grow.
            allowed = count - new_count - math.log(1.0 - uniform(rng))
            _try(instance, chain, first, end, new_count, allowed * instance.goal[0]["temperature"])


@inline
def _advance(instance: Instance, chain: Chain) -> None:
    book = chain.book[0]
    if book["at"] >= book["count"]:
        rewind(instance, chain)
        return
    if book["at"]:
        decode(instance, chain, chain.base, chain.visits, book["at"] - 1, book["count"])
    book["at"] += 1


@inline
def _try(
    instance: Instance, chain: Chain, first: int, end: int, count: int, allowed: float
) -> None:
    book, goal, state = chain.book[0], instance.goal[0], chain.state
    tally, final, removed = state.tally[0], chain.final[0], book["count"] - count
    copy_state(chain.base, state)
    tally["drift"] = 0.0
    for at in range(first, count):
        chain.trial_marks[at] = tally
        worked = decode(instance, chain, state, chain.trial, at, count)
        if not worked and at == book["at"] and removed <= 0:
            return
        if at + 1 >= end and _has_rejoined(chain, at + 1 + removed):
            stops = tally["stops"] - chain.marks[at + 1 + removed]["stops"]
            change = goal["late_weight"] * tally["drift"] + goal["hour_weight"] * STOP_HOURS * stops
            if change <= allowed:
                _shift_marks(chain, at + 1, count)
                _accept(instance, chain, first, count)
            return
        if at >= end and _hopeful_change(instance, chain, at + 1 + removed) > allowed:
            return

    chain.trial_marks[count] = tally
    make_the_rest(instance, state, chain.desk, chain.closing)
    hours = tally["hours"] - final["hours"] + STOP_HOURS * (tally["stops"] - final["stops"])
    penalty = tally["penalty"] - final["penalty"]
    if goal["late_weight"] * penalty + goal["hour_weight"] * hours <= allowed:
        chain.final[0] = tally
        _accept(instance, chain, first, count)


@inline
def _has_rejoined(chain: Chain, place: int) -> bool:
    """Whether the trial is where the current solution is at `place`, so the rest is the same."""
    tally, mark = chain.state.tally[0], chain.marks[place]
    same_work = tally["fingerprint"] == mark["fingerprint"] and tally["colour"] == mark["colour"]
    return bool(same_work and abs(tally["hours"] - mark["hours"]) < 1e-9)


@inline
def _hopeful_change(instance: Instance, chain: Chain, place: int) -> float:
    """A low guess at the change in cost: time lost so far delays every late order to come."""
    goal, tally, mark = instance.goal[0], chain.state.tally[0], chain.marks[place]
    late_to_come = chain.final[0]["late_orders"] - mark["late_orders"]
    hour_cost = goal["hour_weight"] + goal["late_weight"] * late_to_come / goal["day_hours"]
    work_ahead = (tally["pairs"] - mark["pairs"]) * instance.turn_hours / instance.arms
    lost_hours = tally["hours"] - mark["hours"] - work_ahead
    lost_hours -= _MARGIN_HOURS + _MARGIN_OF_WORK * abs(work_ahead)
    return float(goal["late_weight"] * (tally["drift"] - _MARGIN_DAYS) + hour_cost * lost_hours)


@inline
def _shift_marks(chain: Chain, joined: int, count: int) -> None:
    """Carries what a rejoined trial changed into the marks that it did not decode."""
    tally, removed = chain.state.tally[0], chain.book[0]["count"] - count
    old = chain.marks[joined + removed]
    for at in range(joined, count + 2):
        if at <= count:
            chain.trial_marks[at] = chain.marks[at + removed]
        mark = chain.trial_marks[at] if at <= count else chain.final[0]
        mark["stops"] += tally["stops"] - old["stops"]
        mark["late_orders"] += tally["late_orders"] - old["late_orders"]
        mark["days_late"] += tally["days_late"] - old["days_late"]
        mark["penalty"] += tally["penalty"] - old["penalty"]


@inline
def _accept(instance: Instance, chain: Chain, first: int, count: int) -> None:
    for at in range(first, count + 1):
        chain.visits[at], chain.marks[at] = chain.trial[at], chain.trial_marks[at]
    chain.book[0]["count"] = count
    note_results(instance, chain)
