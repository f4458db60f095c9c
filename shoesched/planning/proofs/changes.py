"""The least time that a plan spends beyond its colours' shortest running."""

from collections.abc import Iterable, Iterator, Mapping
from math import inf

from shoesched.domain.machine import Machine
from shoesched.domain.names import Colour
from shoesched.planning.proofs.loading import loading_hours
from shoesched.planning.proofs.one_colour import Way, losses_by_repeats, ways

Demand = Mapping[Colour, Mapping[str, int]]


def least_change_hours(machine: Machine, demand: Demand) -> float:
    """Quick: it asks only that every colour meet each of its sizes on the machine."""
    return _cheapest(machine, demand, {c: _by_count(machine, demand[c]) for c in demand})


def least_lost_hours(machine: Machine, demand: Demand) -> float:
    """Higher and slower: it also counts the turns that a colour loses when it saves changes."""
    losses = {colour: losses_by_repeats(machine, pairs) for colour, pairs in demand.items()}

    def open_ways(colour: Colour, repeats: int) -> Iterator[Way]:
        lost_turns = losses[colour][min(repeats, len(losses[colour]) - 1)]
        for way in ways(machine, demand[colour]):
            yield Way(way.visits, way.changes, max(way.lost_turns, lost_turns))

    return min(
        _cheapest(machine, demand, {c: open_ways(c, repeats) for c in demand}, repeats)
        for repeats in range(max(map(len, losses.values()), default=1))
    )


def own_change_hours(machine: Machine, pairs: Mapping[str, int], reload_hours: float) -> float:
    """Of one colour, once it is loaded. Those of different colours add up."""
    return min(
        (way.visits - 1) * reload_hours + way.changes * machine.mould_change_hours
        for way in _by_count(machine, pairs)
    )


def _by_count(machine: Machine, pairs: Mapping[str, int]) -> Iterator[Way]:
    for visits, met in enumerate(range(0, len(pairs), machine.arms), 1):
        yield Way(visits, max(0, len(pairs) - met - machine.arms))


def _cheapest(
    machine: Machine, demand: Demand, options: Mapping[Colour, Iterable[Way]], repeats: int = 0
) -> float:
    """A way for each colour. Every mould that is not yet on takes a change in any case, as does
    each repeat, so that many of the colours' changes come free: a knapsack."""
    mounted = set(machine.mounted)
    certain = len({size for pairs in demand.values() for size in pairs} - mounted) + repeats
    entry_hours, tour_hours = loading_hours(machine, list(demand))
    hours_by_free_changes = {0: tour_hours + certain * machine.mould_change_hours}
    for colour, own in options.items():
        if colour == machine.colour:
            own = _from_the_start(machine, own, len(demand[colour].keys() - mounted))
        after: dict[int, float] = {}
        for visits, changes, lost_turns in own:
            hours = (visits - 1) * entry_hours[colour] + lost_turns * machine.turn_hours
            for used, before in hours_by_free_changes.items():
                free = min(used + changes, certain)
                total = before + hours + (used + changes - free) * machine.mould_change_hours
                after[free] = min(after.get(free, inf), total)
        hours_by_free_changes = after
    return min(hours_by_free_changes.values())


def _from_the_start(machine: Machine, own: Iterable[Way], unmet: int) -> Iterator[Way]:
    """The colour that is loaded begins with the moulds that are on, whichever they are."""
    for way in own:
        for visits in range(way.visits, way.visits + unmet // machine.arms + 2):
            changes = max(way.changes, unmet - (visits - 1) * machine.arms)
            yield Way(visits, changes, way.lost_turns)
