"""Random changes to a single visit."""

from shoesched.planning.search.chance import below, chance, mostly_small, nudged, uniform
from shoesched.planning.search.compiler import routine
from shoesched.planning.search.decoder import LARGEST_NEED, PATIENCE, RULES, Visit
from shoesched.planning.search.instance import NEVER, NONE, Array, Instance
from shoesched.planning.search.state import State

_FURTHEST_ORDER = 16
_FURTHEST_CLAIM = 8
_TRIES = 20


@routine
def retarget(instance: Instance, rng: Array, visit: Visit) -> None:
    """Up to an earlier or a later order."""
    colour = instance.orders[visit["order"]]["colour"]
    first, last = instance.first_order[colour], instance.first_order[colour + 1] - 1
    longest_step = min(last - first + 1, _FURTHEST_ORDER)
    visit["order"] = nudged(rng, visit["order"], first, last, longest_step)


@routine
def resize(instance: Instance, rng: Array, visit: Visit) -> None:
    """Over another range of sizes."""
    sizes, draw = len(instance.back_hours), uniform(rng)
    if draw < 0.3:
        visit["low"] = nudged(rng, visit["low"], 0, visit["high"], sizes)
    elif draw < 0.6:
        visit["high"] = nudged(rng, visit["high"], visit["low"], sizes - 1, sizes)
    elif draw < 0.7:
        visit["low"], visit["high"] = 0, sizes - 1
    else:
        if draw < 0.9:
            retarget(instance, rng, visit)
        order = instance.orders[visit["order"]]
        visit["low"], visit["high"] = order["low"], order["high"]


@routine
def restyle(instance: Instance, rng: Array, visit: Visit) -> None:
    """The same work, with the moulds handled another way."""
    colour, draw = instance.orders[visit["order"]]["colour"], uniform(rng)
    if draw < 0.5:
        orders = instance.first_order[colour + 1] - instance.first_order[colour]
        visit["reach"] = NONE + mostly_small(rng, orders + 2) - 1
    elif draw < 0.75:
        visit["patience"] = below(rng, len(PATIENCE))
    else:
        visit["rule"] = below(rng, len(RULES))


@routine
def shorten(instance: Instance, state: State, rng: Array, visit: Visit) -> None:
    """Only a part of its work."""
    colour, first_open = instance.orders[visit["order"]]["colour"], visit["order"]
    for size in range(visit["low"], visit["high"] + 1):
        first_open = min(first_open, instance.claims[state.next_claim[colour, size]]["order"])
    if first_open < visit["order"] and chance(rng, 0.7):
        visit["order"] -= mostly_small(rng, visit["order"] - first_open)
        return
    cut = visit["low"] + below(rng, visit["high"] - visit["low"] + 1)
    if chance(rng, 0.5):
        visit["low"] = cut
    else:
        visit["high"] = cut


@routine
def invent(instance: Instance, state: State, rng: Array, visit: Visit) -> None:
    """A new visit, for an unfinished order. It favours the colour and moulds now on."""
    colours, sizes = state.made.shape
    loaded, order = state.tally[0]["colour"], NONE
    for _ in range(_TRIES):
        colour = loaded if loaded < colours and chance(rng, 0.2) else below(rng, colours)
        size = state.size_on[below(rng, instance.arms)]
        if size == NONE or chance(rng, 0.5):
            size = below(rng, sizes)
        first = state.next_claim[colour, size]
        for claim in range(first, first + mostly_small(rng, _FURTHEST_CLAIM)):
            if instance.claims[claim]["order"] == NEVER:
                break
            order = instance.claims[claim]["order"]
        if order != NONE:
            break
    visit["order"] = order = max(order, 0)
    visit["low"], visit["high"] = instance.orders[order]["low"], instance.orders[order]["high"]
    visit["reach"], visit["patience"], visit["rule"] = NONE, 2, LARGEST_NEED
    if chance(rng, 0.2):
        resize(instance, rng, visit)
    if chance(rng, 0.5):
        restyle(instance, rng, visit)
