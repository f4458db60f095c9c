"""The three things that the machine can do, applied to a state."""

from typing import NamedTuple

import numpy as np

from shoesched.domain.clock import EPSILON
from shoesched.planning.search.compiler import routine
from shoesched.planning.search.instance import NONE, Array, Instance
from shoesched.planning.search.state import State
from shoesched.planning.search.visits import VISIT, whole_visit

COLOUR, MOULD, RUN, PINNED = range(4)
_BROKEN_PIN_DAYS, _BROKEN_PIN_RANK = 1e4, 1e21
EVENT = np.dtype(
    [("kind", "i8"), ("value", "i8"), ("arm", "i8")]
)  # a run's `arm` is its last order
RESULT = np.dtype([("finish_hours", "f8"), ("penalty", "f8")])
# `turns_run` counts turns across all trials, so `last_turn` never needs clearing.
COUNTERS = np.dtype(
    [
        ("turns_run", "i8"),
        ("finished", "i8"),
        ("events", "i8"),
        ("queued", "i8"),
        ("last_order", "i8"),
    ]
)


class Scratch(NamedTuple):
    """The decoder's working arrays."""

    need: Array  # [mould]: pairs that the visit has yet to make
    unshared: Array  # [size]: likewise, for a size with copies, before it is shared between them
    queue: Array  # needed moulds that are not mounted
    last_turn: Array  # [order]: `turns_run` when a claim of its was last met
    finished: Array  # the orders that the present run finishes
    trial_results: Array  # [order], written as each one is finished
    current_results: Array  # [order]: its result in the current solution
    pinned_visits: Array  # [pin]: all that it must finish
    events: Array  # empty while searching
    counters: Array  # of one record


def new_scratch(instance: Instance, events: int = 0) -> Scratch:
    orders, moulds = len(instance.orders), len(instance.size_of)
    return Scratch(
        need=np.zeros(moulds, np.int64),
        unshared=np.zeros(moulds, np.int64),
        queue=np.zeros(moulds, np.int64),
        last_turn=np.zeros(orders, np.int64),
        finished=np.zeros(orders + 1, np.int64),
        trial_results=np.zeros(orders, RESULT),
        current_results=np.zeros(orders, RESULT),
        pinned_visits=np.array(
            [whole_visit(order, instance.size_of[-1]) for order in instance.pins["order"]], VISIT
        ),
        events=np.zeros(events, EVENT),
        counters=np.zeros(1, COUNTERS),
    )


@routine
def change_colour(instance: Instance, state: State, scratch: Scratch, colour: int) -> None:
    tally = state.tally[0]
    tally["hours"] = max(tally["hours"], instance.compound_hours[colour])
    if tally["colour"] != colour:
        tally["hours"] += instance.colour_hours[tally["colour"], colour]
        tally["colour"] = colour
        tally["stops"] += 1
        _note(scratch, COLOUR, colour, NONE)


@routine
def change_mould(instance: Instance, state: State, scratch: Scratch, arm: int, mould: int) -> None:
    tally, old = state.tally[0], state.mould_on[arm]
    if old != NONE:
        state.arm_of[old] = NONE
        tally["fingerprint"] -= instance.fingerprint_keys[-1, old]
    state.mould_on[arm], state.arm_of[mould] = mould, arm
    tally["fingerprint"] += instance.fingerprint_keys[-1, mould]
    tally["hours"] = max(tally["hours"], instance.back_hours[mould]) + instance.mould_hours
    tally["stops"] += 1
    _note(scratch, MOULD, mould, arm)


@routine
def run(instance: Instance, state: State, scratch: Scratch, turns: int) -> None:
    """Every mounted mould makes pairs for as long as the visit's last order wants them."""
    tally, counters = state.tally[0], scratch.counters[0]
    counters["finished"] = 0
    if tally["pin_waits"]:
        _start_pinned_block(instance, state, scratch)
    for mould in state.mould_on:
        if mould != NONE and not instance.has_twin[mould]:
            _meet_claims(instance, state, scratch, instance.size_of[mould], turns, 1)
    for size in instance.shared_sizes:
        abreast = copies_on(instance, state, size)
        if abreast:
            _meet_claims(instance, state, scratch, size, turns, abreast)
    for at in range(counters["finished"]):
        order = scratch.finished[at]
        turn = scratch.last_turn[order] - counters["turns_run"]
        _finish_order(instance, state, scratch, order, tally["hours"] + turn * instance.turn_hours)
    counters["turns_run"] += turns
    tally["hours"] += turns * instance.turn_hours
    _note(scratch, RUN, turns, counters["last_order"])


@routine
def _start_pinned_block(instance: Instance, state: State, scratch: Scratch) -> None:
    tally = state.tally[0]
    pin = instance.pins[tally["pins_begun"] - 1]
    tally["pin_waits"], tally["slack_hours"] = False, 0.0
    if tally["hours"] + instance.turn_hours <= pin["opens_hours"] + 2 * EPSILON:
        tally["hours"] = pin["opens_hours"]
    if tally["hours"] + instance.turn_hours > pin["closes_hours"] + EPSILON:
        penalty = _BROKEN_PIN_DAYS + tally["hours"] - pin["closes_hours"]
        tally["penalty"] += penalty
        tally["pin_penalty"] += penalty
        tally["days_late"] += _BROKEN_PIN_RANK
    _note(scratch, PINNED, tally["pins_begun"] - 1, NONE)


@routine
def next_arrival(instance: Instance, state: State) -> float:
    at = 0
    while instance.arrival_hours[at] <= state.tally[0]["hours"]:
        at += 1
    return float(instance.arrival_hours[at])


@routine
def copies_on(instance: Instance, state: State, size: int) -> int:
    count = 0
    for mould in range(instance.first_mould[size], instance.first_mould[size + 1]):
        count += state.arm_of[mould] != NONE
    return count


@routine
def turns_for(pairs: int, abreast: int) -> int:
    return (pairs + abreast - 1) // abreast


@routine
def _meet_claims(
    instance: Instance, state: State, scratch: Scratch, size: int, turns: int, abreast: int
) -> None:
    tally, counters = state.tally[0], scratch.counters[0]
    colour = tally["colour"]
    before = state.made[colour, size]
    wanted = instance.pairs_through[counters["last_order"], size]
    if wanted <= before:
        return
    made = min(before + turns * abreast, wanted)
    tally["pair_hours"] += (made - before) * (
        tally["hours"] + (made - before) * instance.turn_hours / (2 * abreast)
    )
    state.made[colour, size] = made
    tally["pairs"] += made - before
    tally["fingerprint"] += (made - before) * instance.fingerprint_keys[colour, size]
    claim = state.next_claim[colour, size]
    while instance.claims[claim]["pairs"] <= made:
        order = instance.claims[claim]["order"]
        turn = counters["turns_run"] + turns_for(instance.claims[claim]["pairs"] - before, abreast)
        scratch.last_turn[order] = max(scratch.last_turn[order], turn)
        state.open_claims[order] -= 1
        # Always written, and kept only if finished: this saves an unpredictable branch.
        scratch.finished[counters["finished"]] = order
        counters["finished"] += state.open_claims[order] == 0
        claim += 1
    state.next_claim[colour, size] = claim


@routine
def _finish_order(
    instance: Instance, state: State, scratch: Scratch, order: int, hours: float
) -> None:
    tally, aim, terms = state.tally[0], instance.aim[0], instance.orders[order]
    penalty = aim["move_penalty"] * _hours_moved(instance, order, hours)
    counted_hours = hours + terms["buffer_hours"] - min(aim["grace_hours"], terms["spare_hours"])
    slack_hours = terms["deadline_hours"] - counted_hours
    tally["slack_hours"] = min(tally["slack_hours"], slack_hours)
    if aim["risk_penalty"]:
        risk, fall_an_hour = _risk(instance, order, slack_hours)
        penalty += aim["risk_penalty"] * risk
        tally["urgency"] += aim["risk_penalty"] * fall_an_hour * aim["day_hours"]
    tally["charges"] += penalty
    if slack_hours < 0:
        finish_day, unused_share = _working_day(instance, counted_hours)
        days_late = max(1.0, finish_day - terms["due_day"])
        penalty += terms["weight"] * (days_late - aim["smoothing"] * unused_share)
        tally["days_late"] += terms["rank_weight"] * days_late
        tally["urgency"] += terms["weight"]
    scratch.trial_results[order]["finish_hours"], scratch.trial_results[order]["penalty"] = (
        hours,
        penalty,
    )
    tally["penalty"] += penalty
    tally["penalty_change"] += penalty - scratch.current_results[order]["penalty"]


@routine
def _risk(instance: Instance, order: int, slack_hours: float) -> tuple[float, float]:
    """And how much it falls for an hour more in hand. A late order's goes on rising."""
    terms = instance.orders[order]
    risks, place = instance.risks[terms["risk_row"]], slack_hours / terms["risk_step_hours"]
    at = max(0, min(int(place), len(risks) - 2))
    fall = risks[at] - risks[at + 1]
    return max(0.0, risks[at] - fall * (place - at)), fall / terms["risk_step_hours"]


@routine
def _hours_moved(instance: Instance, order: int, finish_hours: float) -> float:
    published_hours = instance.orders[order]["published_hours"]
    return 0.0 if published_hours == NONE else float(abs(finish_hours - published_hours))


@routine
def _working_day(instance: Instance, hours: float) -> tuple[float, float]:
    """The working day on which `hours` falls, and the share of that day still to come."""
    days, last = instance.days, len(instance.days) - 1
    if hours >= days[last]["end_hours"]:  # so poor a plan needs only an estimate
        return days[last]["working_days"] * hours / days[last]["end_hours"], 0.0
    day = instance.day_at_hour[int(hours)]
    while days[day]["end_hours"] < hours:
        day += 1
    opens, closes = days[day - 1]["end_hours"] if day else 0.0, days[day]["end_hours"]
    return float(days[day]["working_days"]), (closes - hours) / (closes - opens)


@routine
def _note(scratch: Scratch, kind: int, value: int, arm: int) -> None:
    if len(scratch.events):
        event = scratch.events[min(scratch.counters[0]["events"], len(scratch.events) - 1)]
        event["kind"], event["value"], event["arm"] = kind, value, arm
        scratch.counters[0]["events"] += 1
