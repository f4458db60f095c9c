"""Grouped orders (§4.2 of the paper), and the blocks that they merge into."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from shoesched.domain.machine import Machine
from shoesched.domain.names import Colour, size_key
from shoesched.domain.orders import Order
from shoesched.planning.paper.packing import Packer, Packing


@dataclass(frozen=True, eq=False)
class Batch:
    """Pairs of one colour that are made together: a group, or a block of groups."""

    colour: Colour
    due: date  # the earliest
    orders: int
    packer: Packer

    @property
    def pairs(self) -> Mapping[str, int]:
        return self.packer.pairs

    def merged(self, other: "Batch", machine: Machine) -> "Batch":
        pairs = Counter(self.pairs)
        pairs.update(other.pairs)
        due, orders = min(self.due, other.due), self.orders + other.orders
        return Batch(self.colour, due, orders, _packer(pairs, machine))

    def with_pairs(self, pairs: Mapping[str, int], machine: Machine) -> "Batch":
        return Batch(self.colour, self.due, self.orders, _packer(pairs, machine))


def form_groups(orders: Iterable[Order], machine: Machine) -> list[Batch]:
    """One for each colour and due date: earliest first, then quickest to make."""
    members: dict[tuple[Colour, date], list[Order]] = {}
    for order in orders:
        members.setdefault((order.colour, order.due), []).append(order)

    groups = []
    for (colour, due), grouped in members.items():
        pairs: Counter[str] = Counter()
        for order in grouped:
            pairs.update(order.pairs)
        groups.append(Batch(colour, due, len(grouped), _packer(pairs, machine)))
    return sorted(groups, key=lambda g: (g.due, g.packer.pack(Packing.MULTIFIT, ()).turns))


def _packer(pairs: Mapping[str, int], machine: Machine) -> Packer:
    # In size order, so that ties do not depend on the order of a file's columns.
    return Packer({s: pairs[s] for s in sorted(pairs, key=size_key) if pairs[s]}, machine)
