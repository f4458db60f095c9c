"""What an imported file changes in the stored book."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shoesched.domain.names import Colour
from shoesched.domain.orders import Order


@dataclass(frozen=True)
class Revision:
    new: list[Order]
    changed: list[tuple[Order, Order]]  # stored, imported
    unchanged: list[Order]
    missing: list[Order]  # stored, and not in the file
    updated_book: list[Order]  # stored rows keep their places; new rows follow
    replaced_book: list[Order]  # the file's rows alone


def revise(
    stored: Sequence[Order], imported: Sequence[Order], absent: Sequence[str] = ()
) -> Revision:
    """Match rows on their whole key, then on all but the date: a moved date is no new order.

    Fields that are `absent` from the file keep their stored values.
    """
    place_of = {order.key: place for place, order in enumerate(stored)}
    matches = {place_of[order.key]: order for order in imported if order.key in place_of}
    unmatched: dict[tuple[str, str, Colour], list[int]] = defaultdict(list)
    for place, order in enumerate(stored):
        if place not in matches:
            unmatched[order.key[:3]].append(place)

    new = []
    for order in imported:
        if order.key in place_of:
            continue
        if places := unmatched[order.key[:3]]:
            matches[places.pop(0)] = order
        else:
            new.append(order)

    as_stored = {
        order.key: replace(order, **{name: getattr(stored[place], name) for name in absent})
        for place, order in matches.items()
    }
    matches = {place: as_stored[order.key] for place, order in matches.items()}
    paired = [(stored[place], order) for place, order in sorted(matches.items())]
    return Revision(
        new=new,
        changed=[(old, order) for old, order in paired if old != order],
        unchanged=[order for old, order in paired if old == order],
        missing=[order for place, order in enumerate(stored) if place not in matches],
        updated_book=[matches.get(place, order) for place, order in enumerate(stored)] + new,
        replaced_book=[as_stored.get(order.key, order) for order in imported],
    )
