"""Sharing a size's pairs between the copies of its mould."""

import numpy as np

from shoesched.planning.search.compiler import routine
from shoesched.planning.search.instance import NONE, Instance
from shoesched.planning.search.machine import Scratch, copies_on, turns_for
from shoesched.planning.search.state import State

# What one more copy must save before it is put on, in mould changes.
THRIFT = (1.0, 0.0, 6.0, 1e9, 0.0)
_WAITS = 4  # this one also waits for a copy that is away


@routine
def share_out(
    instance: Instance, state: State, scratch: Scratch, least_turns: int, pairs: int, thrift: int
) -> int:
    """Gives out `scratch.unshared`; returns the turns that the visit then has left.

    The other sizes need `pairs`, and at least `least_turns`.
    """
    for size in instance.shared_sizes:
        need = scratch.unshared[size]
        if need:
            copies = _copies_by(
                instance, size, np.inf if thrift == _WAITS else state.tally[0]["hours"]
            )
            least_turns = max(least_turns, turns_for(need, max(1, copies)))
            pairs += need
    turns = least_turns = max(least_turns, turns_for(pairs, instance.arms))
    worth_turns = THRIFT[thrift] * instance.mould_hours / instance.turn_hours
    for size in instance.shared_sizes:
        need, abreast = scratch.unshared[size], max(1, copies_on(instance, state, size))
        while turns_for(need, abreast) - least_turns > worth_turns:
            abreast += 1
        turns = max(turns, turns_for(need, abreast))
    for size in instance.shared_sizes:
        _give_out(instance, state, scratch, size, turns)
    return turns


@routine
def until_a_copy_is_back(instance: Instance, state: State, scratch: Scratch, turns: int) -> int:
    """A run ends there, so that the copy can be put to work."""
    for size in instance.shared_sizes:
        for mould in range(instance.first_mould[size], instance.first_mould[size + 1]):
            hours = instance.back_hours[mould] - state.tally[0]["hours"]
            if scratch.unshared[size] and hours > 0:
                turns = min(turns, int(hours / instance.turn_hours) + 1)
    return turns


@routine
def take_back_shares(instance: Instance, scratch: Scratch) -> None:
    """Copies help each other, so their shares hold for one run only."""
    counters, kept = scratch.counters[0], 0
    for at in range(counters["queued"]):
        scratch.queue[kept] = scratch.queue[at]
        kept += not instance.has_twin[scratch.queue[at]]
    counters["queued"] = kept
    for size in instance.shared_sizes:
        for mould in range(instance.first_mould[size], instance.first_mould[size + 1]):
            scratch.need[mould] = 0


@routine
def _copies_by(instance: Instance, size: int, hours: float) -> int:
    count = 0
    for mould in range(instance.first_mould[size], instance.first_mould[size + 1]):
        count += instance.back_hours[mould] <= hours
    return count


@routine
def _give_out(instance: Instance, state: State, scratch: Scratch, size: int, turns: int) -> None:
    """Each copy takes all that it can, those mounted first, so that the last is soonest free."""
    need, counters = scratch.unshared[size], scratch.counters[0]
    for mounted in (True, False):
        for mould in range(instance.first_mould[size], instance.first_mould[size + 1]):
            if need and (state.arm_of[mould] != NONE) == mounted:
                scratch.need[mould] = min(need, turns)
                need -= scratch.need[mould]
                if not mounted:
                    scratch.queue[counters["queued"]] = mould
                    counters["queued"] += 1
