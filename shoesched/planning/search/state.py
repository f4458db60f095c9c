"""The machine and the order book part of the way through a plan."""

from typing import NamedTuple

import numpy as np

from shoesched.domain.moulds import moulds_on
from shoesched.planning.search.compiler import routine
from shoesched.planning.search.instance import NONE, Array, Instance, Numbering
from shoesched.planning.search.intrinsics import copy_items

TALLY = np.dtype(
    [
        ("hours", "f8"),
        ("colour", "i8"),
        ("pairs", "i8"),
        ("stops", "i8"),
        ("pins_begun", "i4"),
        ("pins_ended", "i2"),
        ("pin_waits", "?"),  # the next run is a pinned block's first
        ("urgency", "f8"),  # what a day's delay would add to the penalty
        ("days_late", "f8"),
        ("penalty", "f8"),  # days late, smoothed
        ("penalty_change", "f8"),  # against the same orders in the current solution
        ("charges", "f8"),  # the part of the penalty that is for risk and for moving orders
        ("pin_penalty", "f8"),  # the part that is for broken pins
        ("pair_hours", "f8"),  # when each pair was made, added up
        ("slack_hours", "f8"),  # the least among the orders that the last visit finished
        ("fingerprint", "i8"),  # equal when the same pairs are made and the same moulds are on
    ],
    align=True,
)


class State(NamedTuple):
    tally: Array  # of one record
    made: Array  # [colour, size]
    next_claim: Array  # [colour, size]
    open_claims: Array  # [order]
    mould_on: Array  # [arm]
    arm_of: Array  # [mould]


def start_state(instance: Instance, numbering: Numbering) -> State:
    tally = np.zeros(1, TALLY)
    tally["colour"] = len(numbering.colours)
    # A mould that no order needs is as good as none.
    number = {mould: n for n, mould in enumerate(numbering.moulds)}
    held = moulds_on(numbering.problem.machine.mounted)
    mounted = [number.get(mould, NONE) if mould else NONE for mould in held]
    arm_of = [mounted.index(m) if m in mounted else NONE for m in number.values()]
    return State(
        tally=tally,
        made=np.zeros_like(instance.first_claim),
        next_claim=instance.first_claim.copy(),
        open_claims=np.array([len(order.pairs) for order in numbering.orders], np.int16),
        mould_on=np.array(mounted),
        arm_of=np.array(arm_of),
    )


def clone(state: State) -> State:
    return State(*(array.copy() for array in state))


@routine
def copy_state(source: State, target: State) -> None:
    target.tally[0] = source.tally[0]
    copy_items(source.made, target.made, 0, source.made.size)
    copy_items(source.next_claim, target.next_claim, 0, source.next_claim.size)
    copy_items(source.open_claims, target.open_claims, 0, source.open_claims.size)
    copy_items(source.mould_on, target.mould_on, 0, source.mould_on.size)
    copy_items(source.arm_of, target.arm_of, 0, source.arm_of.size)
