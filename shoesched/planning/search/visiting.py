"""A visit, with the pinned blocks that fall due as it is made."""

import numpy as np

from shoesched.planning.search.compiler import routine
from shoesched.planning.search.decoder import make_part
from shoesched.planning.search.instance import Array, Instance
from shoesched.planning.search.machine import Scratch, next_arrival
from shoesched.planning.search.state import State
from shoesched.planning.search.visits import Visit


@routine
def make_visit(
    instance: Instance, state: State, scratch: Scratch, visit: Visit, after: Visit
) -> bool:
    """Whether it made anything.

    A pin begins between visits if it can, and otherwise interrupts one. Visits of its colour then
    make its block; before any other, the pin's own visit makes what they have left.
    """
    tally = state.tally[0]
    pairs, colour, is_due = tally["pairs"], instance.orders[visit["order"]]["colour"], False
    while True:
        is_due |= tally["hours"] >= instance.pins[tally["pins_begun"]]["early_hours"]
        is_open = tally["pins_ended"] < tally["pins_begun"]
        is_pinned = is_open and (is_due or colour != instance.pins[tally["pins_ended"]]["colour"])
        if is_due and not is_pinned:
            _begin_pin(state)
            is_due = False
            continue
        # One call for both kinds of part, so that the decoder is compiled only once.
        part = scratch.pinned_visits[tally["pins_ended"]] if is_pinned else visit
        was_cut = make_part(
            instance, state, scratch, part, visit if is_pinned else after, is_pinned
        )
        if is_pinned:
            tally["pins_ended"] += 1
        elif was_cut:
            is_due = True
        else:
            return bool(tally["pairs"] > pairs)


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
        if not worked:
            _wait(instance, state)


@routine
def _begin_pin(state: State) -> None:
    tally = state.tally[0]
    tally["pins_ended"] = tally["pins_begun"]
    tally["pins_begun"] += 1
    tally["pin_waits"] = True


@routine
def _wait(instance: Instance, state: State) -> None:
    """All that is left needs a mould, a compound or a pin's day: wait for the first."""
    tally, first_hours = state.tally[0], next_arrival(instance, state)
    if first_hours < instance.pins[tally["pins_begun"]]["early_hours"]:
        tally["hours"] = first_hours
    else:
        _begin_pin(state)
