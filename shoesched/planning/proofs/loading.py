"""The least time that colour changes can take."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from shoesched.domain.machine import ColourTime, Machine
from shoesched.domain.names import Colour


def loading_hours(machine: Machine, colours: Sequence[Colour]) -> tuple[dict[Colour, float], float]:
    """The least that loading each colour can take, and that loading each for the first time can."""
    rule = machine.colour_change_minutes, machine.colour_change_table
    return _loading_hours(tuple(colours), machine.colour, *rule)


@lru_cache(maxsize=256)
def _loading_hours(
    colours: Sequence[Colour], loaded: Colour | None, minutes: float, table: tuple[ColourTime, ...]
) -> tuple[dict[Colour, float], float]:
    machine = Machine(colour_change_minutes=minutes, colour_change_table=table)
    shortest = _shortest_changes(machine, {name for c in (*colours, loaded) if c for name in c})

    def least(old: Colour | None, new: Colour) -> float:
        if old is None or not table:
            return machine.hours_to_load(old, new)
        return sum(shortest[change] for change in zip(old, new, strict=True))

    entry = {
        colour: min((least(old, colour) for old in {loaded, *colours} - {colour}), default=0.0)
        for colour in colours
    }
    # A tour is no shorter than the shortest tree that joins the colours, either way (Prim).
    distance = {colour: least(loaded, colour) for colour in colours}
    tree = 0.0
    while distance:
        near = min(distance, key=distance.__getitem__)
        tree += distance.pop(near)
        distance = {c: min(h, least(near, c), least(c, near)) for c, h in distance.items()}
    return entry, max(tree, sum(hours for colour, hours in entry.items() if colour != loaded))


def _shortest_changes(machine: Machine, names: set[str]) -> dict[tuple[str, str], float]:
    """A change may be quicker by way of another compound, even one that no order has (Floyd)."""
    if not machine.colour_change_table:
        return {}
    names = names | {name for row in machine.colour_change_table for name in row[:2]} | {""}
    hours = {(old, new): machine.point_hours(old, new) for old in names for new in names}
    for via, old, new in product(names, repeat=3):
        hours[old, new] = min(hours[old, new], hours[old, via] + hours[via, new])
    return hours
