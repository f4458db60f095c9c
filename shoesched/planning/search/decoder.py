"""Turns a visit into changes and runs.

A visit lasts as long as its biggest size, or its pairs spread over all arms. A mould goes on when
an arm runs dry, or by displacing another when its size has no slack left.
"""

import math

import numpy as np

from shoesched.planning.search.compiler import routine
from shoesched.planning.search.instance import NEVER, NONE, Instance
from shoesched.planning.search.machine import (
    Scratch,
    change_colour,
    change_mould,
    copies_on,
    next_arrival,
    run,
    turns_for,
)
from shoesched.planning.search.sharing import share_out, take_back_shares, until_a_copy_is_back
from shoesched.planning.search.state import State
from shoesched.planning.search.visits import (
    ENDS_FOR_IT,
    LARGEST_NEED,
    LARGEST_SIZE,
    PATIENCE,
    WAITS_FOR_IT,
    Visit,
)


@routine
def make_part(
    instance: Instance, state: State, scratch: Scratch, visit: Visit, after: Visit, is_pinned: bool
) -> bool:
    """Whether it stopped for the next pin. A pinned block stops for nothing, and waits if need be.

    `after` is the next visit, whose moulds are best left on.
    """
    tally, counters = state.tally[0], scratch.counters[0]
    colour = instance.orders[visit["order"]]["colour"]
    ceiling = instance.ceilings[tally["pins_begun"], colour]
    order = visit["order"] if is_pinned else min(visit["order"], ceiling)
    now, until = tally["hours"], instance.pins[tally["pins_begun"]]["late_hours"]
    ends = next_arrival(instance, state) if visit["timing"] == ENDS_FOR_IT else np.inf
    if is_pinned:
        now, until = np.inf, np.inf
    elif visit["timing"] == WAITS_FOR_IT and next_arrival(instance, state) < until:
        now = next_arrival(instance, state)
    elif tally["pin_waits"]:
        now = max(now, instance.pins[tally["pins_begun"] - 1]["opens_hours"])
    if order < instance.first_order[colour] or instance.compound_hours[colour] > now:
        return False
    if not _list_needs(instance, state, scratch, visit, order, now):
        return False
    last_order = max(order, ceiling)
    if visit["ahead"] != NONE:  # for the stock's sake, an arm may be better left idle
        last_order = min(last_order, order + max(visit["ahead"], visit["reach"]))
    counters["last_order"], filling_hours = last_order, 2 * instance.arms * instance.mould_hours
    while True:
        turns_left = _turns_left(instance, state, scratch, order, visit["thrift"])
        if turns_left == 0:
            return False
        if tally["hours"] >= ends:
            _drop_needs(scratch)
            return False
        hours_left = until - tally["hours"] - instance.colour_hours[tally["colour"], colour]
        hours_left -= instance.turn_hours
        if hours_left < min(counters["queued"], instance.arms) * instance.mould_hours:
            _drop_needs(scratch)
            return True
        change_colour(instance, state, scratch, colour)
        turns = _mount_needed(instance, state, scratch, visit, after, turns_left)
        if tally["pin_waits"]:
            turns = 1  # spare arms are filled once its day is safe
        elif counters["queued"] == 0 and visit["reach"] != NONE and hours_left >= filling_hours:
            reach = min(order + visit["reach"], last_order)
            turns = _mount_fillers(instance, state, scratch, reach, after, turns_left)
        turns = until_a_copy_is_back(instance, state, scratch, turns)
        if tally["hours"] + turns * instance.turn_hours > until:
            turns = max(1, int((until - tally["hours"]) / instance.turn_hours))
        if tally["hours"] + turns * instance.turn_hours > ends:
            turns = max(1, math.ceil((ends - tally["hours"]) / instance.turn_hours))
        run(instance, state, scratch, turns)
        for mould in state.mould_on:
            if mould != NONE:
                scratch.need[mould] = max(0, scratch.need[mould] - turns)
        if len(instance.shared_sizes):
            take_back_shares(instance, scratch)


@routine
def _drop_needs(scratch: Scratch) -> None:
    scratch.counters[0]["queued"] = 0
    for at in range(len(scratch.need)):
        scratch.need[at] = scratch.unshared[at] = 0


@routine
def _lacking(instance: Instance, state: State, order: int, size: int) -> int:
    return int(
        instance.pairs_through[order, size] - state.made[instance.orders[order]["colour"], size]
    )


@routine
def _needs(instance: Instance, state: State, visit: Visit, size: int) -> bool:
    in_range = visit["low_size"] <= size <= visit["high_size"]
    return bool(in_range and _lacking(instance, state, visit["order"], size) > 0)


@routine
def _list_needs(
    instance: Instance, state: State, scratch: Scratch, visit: Visit, order: int, hours: float
) -> bool:
    """Whether there are any, for the moulds that are there by then."""
    counters, found = scratch.counters[0], False
    for size in range(visit["low_size"], visit["high_size"] + 1):
        pairs, mould = _lacking(instance, state, order, size), instance.first_mould[size]
        if pairs > 0 and instance.back_hours[mould] <= hours:
            found = True
            if instance.has_twin[mould]:
                scratch.unshared[size] = pairs
                continue
            scratch.need[mould] = pairs
            if state.arm_of[mould] == NONE:
                scratch.queue[counters["queued"]] = mould
                counters["queued"] += 1
    return found


@routine
def _turns_left(instance: Instance, state: State, scratch: Scratch, order: int, thrift: int) -> int:
    biggest, total = 0, 0
    for mould in state.mould_on:
        if mould != NONE:
            biggest, total = max(biggest, scratch.need[mould]), total + scratch.need[mould]
    for at in range(scratch.counters[0]["queued"]):
        need = scratch.need[scratch.queue[at]]
        biggest, total = max(biggest, need), total + need
    if not len(instance.shared_sizes):
        return max(biggest, turns_for(total, instance.arms))
    for size in instance.shared_sizes:
        if scratch.unshared[size]:
            scratch.unshared[size] = max(0, _lacking(instance, state, order, size))
    return share_out(instance, state, scratch, biggest, total, thrift)


@routine
def _mount_needed(
    instance: Instance, state: State, scratch: Scratch, visit: Visit, after: Visit, turns_left: int
) -> int:
    """Mounts what must go on now; returns the turns until the next mould must."""
    counters, queue = scratch.counters[0], scratch.queue
    patience = PATIENCE[visit["patience"]] * instance.mould_hours / instance.turn_hours
    while counters["queued"]:
        at = _first_in_queue(scratch, LARGEST_NEED)
        slack = turns_left - scratch.need[queue[at]]
        arm, turns_to_dry = _soonest_dry(state, scratch)
        if turns_to_dry == 0:
            if slack and visit["queue_rule"] != LARGEST_NEED:
                at = _first_in_queue(scratch, visit["queue_rule"])
            arm = _least_missed_arm(instance, state, scratch, after, NONE)
            counters["queued"] -= 1
            mould, queue[at] = queue[at], queue[counters["queued"]]
        elif turns_to_dry <= slack + patience:
            return turns_to_dry
        elif slack:
            return int(slack)
        else:
            mould, queue[at] = queue[at], state.mould_on[arm]
        change_mould(instance, state, scratch, arm, mould)
    return turns_left


@routine
def _first_in_queue(scratch: Scratch, rule: int) -> int:
    first, first_key = 0, -NEVER
    for at in range(scratch.counters[0]["queued"]):
        mould = scratch.queue[at]
        key = (
            scratch.need[mould]
            if rule == LARGEST_NEED
            else mould
            if rule == LARGEST_SIZE
            else -mould
        )
        if key > first_key:
            first, first_key = at, key
    return first


@routine
def _soonest_dry(state: State, scratch: Scratch) -> tuple[int, int]:
    # Ties go by size, here and below, so that it never matters which arm a mould is on.
    soonest, least = 0, NEVER
    for arm, mould in enumerate(state.mould_on):
        need = 0 if mould == NONE else scratch.need[mould]
        if need < least or (need == least and mould < state.mould_on[soonest]):
            soonest, least = arm, need
    return soonest, least


@routine
def _least_missed_arm(
    instance: Instance, state: State, scratch: Scratch, after: Visit, keep_for: int
) -> int:
    """The dry arm whose mould is wanted furthest ahead. Moulds that `keep_for` lacks stay on."""
    colour, best, best_key = state.tally[0]["colour"], NONE, (False, NONE, NONE)
    for arm, mould in enumerate(state.mould_on):
        if mould == NONE:
            return arm
        size = instance.size_of[mould]
        if scratch.need[mould] or (
            keep_for != NONE and _lacking(instance, state, keep_for, size) > 0
        ):
            continue
        next_order = instance.claims[state.next_claim[colour, size]]["order"]
        key = not _needs(instance, state, after, size), next_order, mould
        if key > best_key:
            best, best_key = arm, key
    return best


@routine
def _mount_fillers(
    instance: Instance, state: State, scratch: Scratch, reach: int, after: Visit, turns_left: int
) -> int:
    """Puts later orders' sizes on spare arms; returns the turns until another arm is spare."""
    while True:
        mould = _best_filler(instance, state, after, reach, turns_left)
        if mould == NONE:
            return turns_left
        arm = _least_missed_arm(instance, state, scratch, after, reach)
        if arm == NONE:
            for mounted in state.mould_on:
                size = instance.size_of[mounted]
                lacking = _lacking(instance, state, reach, size)
                turns_left = min(turns_left, turns_for(lacking, copies_on(instance, state, size)))
            return turns_left
        change_mould(instance, state, scratch, arm, mould)


@routine
def _best_filler(instance: Instance, state: State, after: Visit, reach: int, turns: int) -> int:
    tally = state.tally[0]
    last_order = instance.first_order[tally["colour"] + 1] - 1
    # The stop costs every arm its time, and only one arm gains.
    repays_stop = turns * instance.turn_hours >= instance.arms * instance.mould_hours
    best, most = NONE, 0
    for mould, arm in enumerate(state.arm_of):
        size = instance.size_of[mould]
        lacking = _lacking(instance, state, reach, size)
        if arm != NONE or lacking <= most or instance.back_hours[mould] > tally["hours"]:
            continue
        by_others = turns * copies_on(instance, state, size)
        if by_others:
            if lacking - by_others > most and repays_stop:
                best, most = mould, lacking - by_others
            continue
        finishes_size = _lacking(instance, state, last_order, size) <= turns
        if repays_stop or finishes_size or _needs(instance, state, after, size):
            best, most = mould, lacking
    return best
