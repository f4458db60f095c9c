"""The least time that a plan spends beyond its colours' shortest running."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from math import inf

from shoesched.domain.machine import Machine
from shoesched.domain.names import Colour
from shoesched.planning.proofs.loading import loading_hours
from shoesched.planning.proofs.one_colour import Way, ways

Demand = Mapping[Colour, Mapping[str, int]]
Ways = Callable[[Machine, Mapping[str, int]], Iterable[Way]]


def least_change_hours(machine: Machine, demand: Demand) -> float:
    """Quick: it asks only that every colour meet each of its sizes on the machine."""
    return _cheapest(machine, demand, _by_count)


def least_lost_hours(machine: Machine, demand: Demand) -> float:
    """Higher and slower: it also counts the turns that a colour loses when it saves changes."""
    return _cheapest(machine, demand, ways)


def _by_count(machine: Machine, pairs: Mapping[str, int]) -> Iterator[Way]:
    for visits, met in enumerate(range(0, len(pairs), machine.arms), 1):
        yield Way(visits, max(0, len(pairs) - met - machine.arms), 0)


def _cheapest(machine: Machine, demand: Demand, ways_of: Ways) -> float:
    """A way for each colour. Every mould that is not yet on takes a change in any case, so that
    many of the colours' changes come free: a knapsack."""
    mounted = set(machine.mounted)
    unmounted = len({size for pairs in demand.values() for size in pairs} - mounted)
    entry_hours, tour_hours = loading_hours(machine, list(demand))
    bounds = []
    for counts_entries in (True, False):  # colour changes are no fewer by either count
        hours_by_free_changes = {0: 0.0 if counts_entries else tour_hours}
        for colour, pairs in demand.items():
            own, is_loaded = list(ways_of(machine, pairs)), colour == machine.colour
            if is_loaded:
                own = list(_from_the_start(machine, own, len(pairs.keys() - mounted)))
            after: dict[int, float] = {}
            for visits, changes, lost_turns in own:
                hours = counts_entries * (visits - is_loaded) * entry_hours[colour]
                hours += lost_turns * machine.turn_hours
                for used, before in hours_by_free_changes.items():
                    free = min(used + changes, unmounted)
                    total = before + hours + (used + changes - free) * machine.mould_change_hours
                    after[free] = min(after.get(free, inf), total)
            hours_by_free_changes = after
        bounds.append(min(hours_by_free_changes.values()))
    return max(bounds) + unmounted * machine.mould_change_hours


def _from_the_start(machine: Machine, own: Iterable[Way], unmet: int) -> Iterator[Way]:
    """The colour that is loaded begins with the moulds that are on, whichever they are."""
    for way in own:
        for visits in range(way.visits, way.visits + unmet // machine.arms + 2):
            changes = max(way.changes, unmet - (visits - 1) * machine.arms)
            yield Way(visits, changes, way.lost_turns)
