"""Lists of visits to start from."""

from bisect import bisect_right
from collections.abc import Iterator

import numpy as np

from shoesched.domain.names import size_key
from shoesched.domain.plan import Plan
from shoesched.domain.steps import VisitNote
from shoesched.planning.search.instance import NONE, Array, Instance, Numbering
from shoesched.planning.search.visits import LARGEST_NEED, USUAL_PATIENCE, VISIT, whole_visit


def cyclic_seeds(instance: Instance) -> Iterator[Array]:
    """In due-date order, each visit making its colour for so many working days ahead."""
    due_days, colours = instance.orders["due_day"], instance.orders["colour"]
    pairs = instance.pairs_through[instance.first_order[1:] - 1].sum(axis=1)
    highest = instance.size_of[-1]
    # As with economic lot sizes, a colour in small demand is best made less often.
    for rarity in (np.ones(len(pairs)), np.sqrt(pairs.max() / pairs)):
        for days_ahead in (0, 5, 10, 20, 40, 80, 160, np.inf):
            covered, visits = instance.first_order[:-1] - 1, []
            for order in np.argsort(due_days, kind="stable"):
                colour = colours[order]
                if order > covered[colour]:
                    later = due_days[order + 1 : instance.first_order[colour + 1]]
                    within = np.flatnonzero(later <= due_days[order] + days_ahead * rarity[colour])
                    covered[colour] = order + (within[-1] + 1 if len(within) else 0)
                    visits.append(whole_visit(covered[colour], highest))
            yield np.array(visits, VISIT)


def seeds_from(plan: Plan, numbering: Numbering) -> Iterator[Array]:
    """The plan may be of other orders: what it has in common with these is kept."""
    if plan.schedule.visits:
        yield _from_notes(plan.schedule.visits, numbering)
        return
    number_of = {order.key: n for n, order in enumerate(numbering.orders)}
    last_orders = []
    for block in plan.blocks:
        served = [plan.outcomes[place] for place in block.pairs_by_order]
        finished = [o.order.key for o in served if o.finish_hours <= block.end_hours]
        if known := [number_of[key] for key in finished if key in number_of]:
            last_orders.append(max(known))
    for patience in (0, USUAL_PATIENCE):
        highest = len(numbering.sizes) - 1
        yield np.array([whole_visit(order, highest, patience) for order in last_orders], VISIT)


def with_visit_for(instance: Instance, visits: Array, order: int) -> Iterator[Array]:
    """The list with a visit for this order alone, in each place in turn."""
    own = instance.orders[order]
    visit = np.array(
        [(order, NONE, own["low_size"], own["high_size"], 0, LARGEST_NEED, NONE, 0, 0)], VISIT
    )
    for at in range(len(visits)):
        yield np.concatenate([visits[:at], visit, visits[at:]])


def making_ahead(visits: Array, orders: int) -> Array:
    visits = visits.copy()
    visits["ahead"] = orders
    return visits


def as_notes(visits: Array, numbering: Numbering) -> tuple[VisitNote, ...]:
    orders, sizes = numbering.orders, numbering.sizes
    return tuple(
        VisitNote(
            orders[n].colour,
            orders[n].due,
            orders[n].number,
            sizes[low],
            sizes[high],
            (reach, *rest),
        )
        for n, reach, low, high, *rest in visits.tolist()
    )


def _from_notes(notes: tuple[VisitNote, ...], numbering: Numbering) -> Array:
    number_of = {(o.colour, o.due, o.number): n for n, o in enumerate(numbering.orders)}
    places = [(numbering.colour_number[o.colour], o.due) for o in numbering.orders]
    size_keys = [size_key(size) for size in numbering.sizes]
    visits = []
    for colour, due, number, low_size, high_size, (reach, *style) in notes:
        # An order that has gone is stood in for by the one before it.
        before = bisect_right(places, (numbering.colour_number.get(colour, -1), due)) - 1
        order = number_of.get((colour, due, number), before)
        in_range = [
            n for n, key in enumerate(size_keys) if size_key(low_size) <= key <= size_key(high_size)
        ]
        if order >= 0 and numbering.orders[order].colour == colour and in_range:
            # Older notes lack the last fields.
            usual = whole_visit(order, 0)[4 + len(style) :]
            visits.append((order, reach, in_range[0], in_range[-1], *style, *usual))
    return np.array(visits, VISIT)
