"""Random changes to a single visit."""

from shoesched.planning.search.compiler import routine
from shoesched.planning.search.instance import NEVER, NONE, Array, Instance
from shoesched.planning.search.randomness import below, happens, mostly_small, nudged, uniform
from shoesched.planning.search.sharing import THRIFT
from shoesched.planning.search.state import State
from shoesched.planning.search.visits import LARGEST_NEED, PATIENCE, RULES, TIMINGS, Visit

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
    sizes, draw = instance.size_of[-1] + 1, uniform(rng)
    if draw < 0.3:
        visit["low_size"] = nudged(rng, visit["low_size"], 0, visit["high_size"], sizes)
    elif draw < 0.6:
        visit["high_size"] = nudged(rng, visit["high_size"], visit["low_size"], sizes - 1, sizes)
    elif draw < 0.7:
        visit["low_size"], visit["high_size"] = 0, sizes - 1
    else:
        if draw < 0.9:
            retarget(instance, rng, visit)
        order = instance.orders[visit["order"]]
        visit["low_size"], visit["high_size"] = order["low_size"], order["high_size"]


@routine
def restyle(instance: Instance, rng: Array, visit: Visit) -> None:
    """The same work, with the moulds handled another way."""
    colour, draw = instance.orders[visit["order"]]["colour"], uniform(rng)
    orders = instance.first_order[colour + 1] - instance.first_order[colour]
    if instance.aim[0]["stock_weight"] and happens(rng, 0.5):
        visit["ahead"] = NONE + mostly_small(rng, orders + 2) - 1 if happens(rng, 0.6) else 0
    elif len(instance.arrival_hours) > 1 and happens(rng, 0.25):
        visit["timing"] = below(rng, len(TIMINGS))
    elif len(instance.shared_sizes) and happens(rng, 0.25):
        visit["thrift"] = below(rng, len(THRIFT))
    elif draw < 0.5:
        visit["reach"] = NONE + mostly_small(rng, orders + 2) - 1
    elif draw < 0.75:
        visit["patience"] = below(rng, len(PATIENCE))
    else:
        visit["queue_rule"] = below(rng, len(RULES))


@routine
def shorten(instance: Instance, state: State, rng: Array, visit: Visit) -> None:
    """Only a part of its work."""
    colour, first_open = instance.orders[visit["order"]]["colour"], visit["order"]
    for size in range(visit["low_size"], visit["high_size"] + 1):
        first_open = min(first_open, instance.claims[state.next_claim[colour, size]]["order"])
    if first_open < visit["order"] and happens(rng, 0.7):
        visit["order"] -= mostly_small(rng, visit["order"] - first_open)
        return
    cut = visit["low_size"] + below(rng, visit["high_size"] - visit["low_size"] + 1)
    if happens(rng, 0.5):
        visit["low_size"] = cut
    else:
        visit["high_size"] = cut


@routine
def invent(instance: Instance, state: State, rng: Array, visit: Visit) -> None:
    """A new visit, for an unfinished order. It favours the colour and moulds now on."""
    colours, sizes = state.made.shape
    loaded, order = state.tally[0]["colour"], NONE
    for _ in range(_TRIES):
        colour = loaded if loaded < colours and happens(rng, 0.2) else below(rng, colours)
        mould = state.mould_on[below(rng, instance.arms)]
        size = below(rng, sizes) if mould == NONE or happens(rng, 0.5) else instance.size_of[mould]
        first = state.next_claim[colour, size]
        for claim in range(first, first + mostly_small(rng, _FURTHEST_CLAIM)):
            if instance.claims[claim]["order"] == NEVER:
                break
            order = instance.claims[claim]["order"]
        if order != NONE:
            break
    visit["order"] = order = max(order, 0)
    visit["low_size"], visit["high_size"] = (
        instance.orders[order]["low_size"],
        instance.orders[order]["high_size"],
    )
    visit["reach"], visit["patience"], visit["queue_rule"] = NONE, 2, LARGEST_NEED
    visit["thrift"] = visit["timing"] = 0
    visit["ahead"] = 0 if instance.aim[0]["stock_weight"] and happens(rng, 0.7) else NONE
    if happens(rng, 0.2):
        resize(instance, rng, visit)
    if happens(rng, 0.5):
        restyle(instance, rng, visit)
