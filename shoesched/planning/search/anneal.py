"""The inner loop: try a move, decode only as far as is needed to judge it, keep it or not."""

import math

from shoesched.planning.search.chain import (
    STOP_HOURS,
    Chain,
    decode,
    decode_all,
    mean_pair_hour,
    note_results,
    rewind,
)
from shoesched.planning.search.compiler import kernel, routine
from shoesched.planning.search.instance import NONE, Array, Instance
from shoesched.planning.search.intrinsics import copy_items
from shoesched.planning.search.moves import random_move
from shoesched.planning.search.randomness import happens, uniform
from shoesched.planning.search.references import by_reference
from shoesched.planning.search.state import copy_state
from shoesched.planning.search.visiting import make_the_rest

_ADVANCE_CHANCE = 0.2
# A trial that looks worse than allowed by more than these is given up.
_MARGIN_HOURS = 2.0
_MARGIN_DAYS = 2.0
_MARGIN_OF_WORK = 0.1


def load(instance: Instance, chain: Chain, visits: Array) -> None:
    chain.visits[: len(visits)] = visits
    chain.status["visit_count"] = len(visits)
    anneal(instance, chain, 0)


@kernel
def anneal(instance: Instance, chain: Chain, moves: int) -> None:
    """Sweeps along the list, so that the state before each move is already at hand.

    With no moves it decodes the list afresh: a kernel for that would compile the decoder again.
    """
    _anneal(by_reference(instance), by_reference(chain), moves)


@routine
def _anneal(instance: Instance, chain: Chain, moves: int) -> None:
    status, rng = chain.status[0], chain.rng
    if moves == 0:
        decode_all(instance, chain)
    for _ in range(moves):
        if happens(rng, _ADVANCE_CHANCE):
            _advance(instance, chain)
        first, count = max(0, status["cursor"] - 1), status["visit_count"]
        copy_items(chain.visits, chain.trial, first, count)
        new_count, end = random_move(
            instance, chain.at_cursor, rng, chain.trial, status["cursor"], count
        )
        if end != NONE:
            # One temperature a visit offsets the many ways in which a list can grow.
            allowed = count - new_count - math.log(1.0 - uniform(rng))
            _try(instance, chain, first, end, new_count, allowed * instance.aim[0]["temperature"])


@routine
def _advance(instance: Instance, chain: Chain) -> None:
    status = chain.status[0]
    if status["cursor"] >= status["visit_count"]:
        rewind(instance, chain)
        return
    if status["cursor"]:
        decode(
            instance,
            chain,
            chain.at_cursor,
            chain.visits,
            status["cursor"] - 1,
            status["visit_count"],
        )
    status["cursor"] += 1


@routine
def _try(
    instance: Instance, chain: Chain, first: int, end: int, count: int, allowed: float
) -> None:
    status, aim, state = chain.status[0], instance.aim[0], chain.state
    tally, final, removed = state.tally[0], chain.final[0], status["visit_count"] - count
    copy_state(chain.at_cursor, state)
    tally["penalty_change"] = 0.0
    for at in range(first, count):
        chain.trial_tallies[at] = tally
        worked = decode(instance, chain, state, chain.trial, at, count)
        if not worked and at == status["cursor"] and removed <= 0:
            return
        if aim["stock_weight"]:  # any change moves the waits, so no part can be judged alone
            if tally["days_late"] > final["days_late"] + _MARGIN_DAYS:
                return
            continue
        if at + 1 >= end and _has_rejoined(chain, at + 1 + removed):
            stops = tally["stops"] - chain.tallies[at + 1 + removed]["stops"]
            change = (
                aim["late_weight"] * tally["penalty_change"]
                + aim["hour_weight"] * STOP_HOURS * stops
            )
            if change <= allowed:
                _carry_into_tallies(chain, at + 1, count)
                _accept(instance, chain, first, count)
            return
        if at >= end and _hopeful_change(instance, chain, at + 1 + removed) > allowed:
            return

    chain.trial_tallies[count] = tally
    make_the_rest(instance, state, chain.scratch, chain.closing_visits)
    hours = tally["hours"] - final["hours"] + STOP_HOURS * (tally["stops"] - final["stops"])
    penalty = tally["penalty"] - final["penalty"]
    change = aim["late_weight"] * penalty + aim["hour_weight"] * hours
    if aim["stock_weight"]:
        mean_hour = mean_pair_hour(chain.tallies, chain.trial_tallies, first, count, tally)
        change -= aim["stock_weight"] * (mean_hour - status["mean_pair_hour"])
    if change <= allowed:
        chain.final[0] = tally
        _accept(instance, chain, first, count)


@routine
def _has_rejoined(chain: Chain, place: int) -> bool:
    """Whether the trial is where the current solution is at `place`, so the rest is the same."""
    tally, current = chain.state.tally[0], chain.tallies[place]
    same_work = (
        tally["fingerprint"] == current["fingerprint"]
        and tally["colour"] == current["colour"]
        and tally["pins_begun"] == current["pins_begun"]
        and tally["pins_ended"] == current["pins_ended"]
        and tally["pin_waits"] == current["pin_waits"]
        and tally["pin_penalty"] == current["pin_penalty"]
    )
    return bool(same_work and abs(tally["hours"] - current["hours"]) < 1e-9)


@routine
def _hopeful_change(instance: Instance, chain: Chain, place: int) -> float:
    """A low guess at the change in cost: time lost so far delays every late order to come."""
    aim, tally, current = instance.aim[0], chain.state.tally[0], chain.tallies[place]
    urgency = chain.final[0]["urgency"] - current["urgency"]
    hour_cost = aim["hour_weight"] + aim["late_weight"] * urgency / aim["day_hours"]
    work_ahead = (tally["pairs"] - current["pairs"]) * instance.turn_hours / instance.arms
    lost_hours = tally["hours"] - current["hours"] - work_ahead
    lost_hours -= _MARGIN_HOURS + _MARGIN_OF_WORK * abs(work_ahead)
    return float(
        aim["late_weight"] * (tally["penalty_change"] - _MARGIN_DAYS) + hour_cost * lost_hours
    )


@routine
def _carry_into_tallies(chain: Chain, joined: int, count: int) -> None:
    """Carries what a rejoined trial changed into the tallies that it did not decode."""
    tally, removed = chain.state.tally[0], chain.status[0]["visit_count"] - count
    old = chain.tallies[joined + removed]
    for at in range(joined, count + 2):
        if at <= count:
            chain.trial_tallies[at] = chain.tallies[at + removed]
        current = chain.trial_tallies[at] if at <= count else chain.final[0]
        current["stops"] += tally["stops"] - old["stops"]
        current["urgency"] += tally["urgency"] - old["urgency"]
        current["charges"] += tally["charges"] - old["charges"]
        current["days_late"] += tally["days_late"] - old["days_late"]
        current["penalty"] += tally["penalty"] - old["penalty"]


@routine
def _accept(instance: Instance, chain: Chain, first: int, count: int) -> None:
    copy_items(chain.trial, chain.visits, first, count + 1)
    copy_items(chain.trial_tallies, chain.tallies, first, count + 1)
    chain.status[0]["visit_count"] = count
    note_results(instance, chain)
