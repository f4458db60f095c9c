"""Turns a visit into changes and runs.

A visit loads an order's colour and makes a range of sizes up to and including that order. It lasts
as long as its biggest size, or its pairs spread over all arms. A mould goes on when an arm runs
dry, or by displacing another when its size has no slack left.
"""

from typing import Any

import numpy as np

from shoesched.planning.search.compiler import inline, routine
from shoesched.planning.search.instance import NEVER, NONE, Array, Instance
from shoesched.planning.search.machine import (
    Scratch,
    change_colour,
    change_mould,
    copies_on,
    is_shared,
    run,
    turns_for,
)
from shoesched.planning.search.sharing import share_out, take_back_shares, until_a_copy_is_back
from shoesched.planning.search.state import State

Visit = Any  # a record of this type:
VISIT = np.dtype(
    [
        ("order", "i4"),
        ("reach", "i4"),  # spare arms take moulds for this many later orders; NONE: never
        ("low_size", "i2"),
        ("high_size", "i2"),
        ("patience", "i2"),  # a place in PATIENCE
        ("queue_rule", "i2"),  # which queued mould a dry arm takes
        ("ahead", "i4"),  # mounted moulds make pairs for only so many later orders; NONE: for all
        ("thrift", "i4"),  # a place in THRIFT
    ]
)
LARGEST_NEED, SMALLEST_SIZE, LARGEST_SIZE = RULES = 0, 1, 2
# How long to wait for an arm to run dry rather than displace its mould, in mould changes.
PATIENCE = (0.0, 1.0, 4.0, 16.0, 64.0)


@routine
def make_visit(
    instance: Instance, state: State, scratch: Scratch, visit: Visit, after: Visit
) -> bool:
    """Whether it had anything to make. `after` is the next visit, whose moulds are best left on."""
    if not _list_needs(instance, state, scratch, visit):
        return False
    colour = instance.orders[visit["order"]]["colour"]
    change_colour(instance, state, scratch, colour)
    last_order = instance.first_order[colour + 1] - 1
    if visit["ahead"] != NONE:  # for the stock's sake, an arm may be better left idle
        last_order = min(last_order, visit["order"] + max(visit["ahead"], visit["reach"]))
    scratch.counters[0]["last_order"] = last_order
    while True:
        turns_left = _turns_left(instance, state, scratch, visit)
        if turns_left == 0:
            return True
        turns = _mount_needed(instance, state, scratch, visit, after, turns_left)
        if scratch.counters[0]["queued"] == 0 and visit["reach"] != NONE:
            turns = _mount_fillers(instance, state, scratch, visit, after, turns_left)
        turns = until_a_copy_is_back(instance, state, scratch, turns)
        run(instance, state, scratch, turns)
        for mould in state.mould_on:
            if mould != NONE:
                scratch.need[mould] = max(0, scratch.need[mould] - turns)
        if len(instance.shared_sizes):
            take_back_shares(instance, scratch)


@routine
def make_the_rest(
    instance: Instance, state: State, scratch: Scratch, closing_visits: Array
) -> None:
    """There is a closing visit for the whole of each colour, so any list makes a complete plan."""
    tally = state.tally[0]
    tally["slack_hours"] = np.inf
    while tally["pairs"] < instance.pairs:
        worked = False
        for at in range(len(closing_visits)):
            after = closing_visits[(at + 1) % len(closing_visits)]
            worked |= make_visit(instance, state, scratch, closing_visits[at], after)
        if not worked:  # only moulds that are away are left: wait for the first
            back_hours = np.inf
            for hours in instance.back_hours:
                if tally["hours"] < hours < back_hours:
                    back_hours = hours
            tally["hours"] = back_hours


@inline
def _lacking(instance: Instance, state: State, order: int, size: int) -> int:
    return int(
        instance.pairs_through[order, size] - state.made[instance.orders[order]["colour"], size]
    )


@inline
def _needs(instance: Instance, state: State, visit: Visit, size: int) -> bool:
    in_range = visit["low_size"] <= size <= visit["high_size"]
    return bool(in_range and _lacking(instance, state, visit["order"], size) > 0)


@inline
def _list_needs(instance: Instance, state: State, scratch: Scratch, visit: Visit) -> bool:
    """Whether there are any."""
    counters, found = scratch.counters[0], False
    for size in range(visit["low_size"], visit["high_size"] + 1):
        pairs, mould = _lacking(instance, state, visit["order"], size), instance.first_mould[size]
        if pairs > 0 and instance.back_hours[mould] <= state.tally[0]["hours"]:
            found = True
            if is_shared(instance, size):
                scratch.unshared[size] = pairs
                continue
            scratch.need[mould] = pairs
            if state.arm_of[mould] == NONE:
                scratch.queue[counters["queued"]] = mould
                counters["queued"] += 1
    return found


@inline
def _turns_left(instance: Instance, state: State, scratch: Scratch, visit: Visit) -> int:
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
            scratch.unshared[size] = max(0, _lacking(instance, state, visit["order"], size))
    return share_out(instance, state, scratch, biggest, total, visit["thrift"])


@inline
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


@inline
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


@inline
def _soonest_dry(state: State, scratch: Scratch) -> tuple[int, int]:
    # Ties go by size, here and below, so that it never matters which arm a mould is on.
    soonest, least = 0, NEVER
    for arm, mould in enumerate(state.mould_on):
        need = 0 if mould == NONE else scratch.need[mould]
        if need < least or (need == least and mould < state.mould_on[soonest]):
            soonest, least = arm, need
    return soonest, least


@inline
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


@inline
def _mount_fillers(
    instance: Instance, state: State, scratch: Scratch, visit: Visit, after: Visit, turns_left: int
) -> int:
    """Puts later orders' sizes on spare arms; returns the turns until another arm is spare."""
    last_order = instance.first_order[state.tally[0]["colour"] + 1] - 1
    reach = min(visit["order"] + visit["reach"], last_order)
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


@inline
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
