"""The true optimum of a tiny problem, by trying every change and turn."""

import heapq
import random
from dataclasses import replace
from itertools import count

from shoesched.domain.calendar import Calendar, Span
from shoesched.domain.names import points_changed
from tests.builders import BLACK, NAVY, RED, order, problem, with_copies


def tiny_problem(seed):
    rng = random.Random(seed)
    sizes, arms = ["7G", "8G", "9G", "10G"][: rng.randint(2, 4)], rng.randint(1, 2)
    orders = [
        order(
            f"N{n}",
            rng.randint(0, 4),
            rng.choice([BLACK, BLACK, RED, NAVY]),
            {size: rng.randint(1, 3) for size in rng.sample(sizes, rng.randint(1, 2))},
        )
        for n in range(rng.randint(2, 4))
    ]
    return problem(
        *orders,
        calendar=Calendar(shift_hours=(Span(420, 660),)),
        arms=arms,
        moulds=tuple(rng.sample(sizes, rng.randint(0, arms))),
        colour=rng.choice([None, BLACK]),
        mould_change_minutes=rng.choice([15, 30, 90]),
    )


def tiny_with_copies(seed):
    rng, made = random.Random(seed), tiny_problem(seed)
    orders = [
        replace(o, pairs={s: n * rng.randint(1, 2) for s, n in o.pairs.items()})
        for o in made.orders
    ]
    arms = rng.randint(2, 3)
    machine = replace(made.machine, arms=arms, pairs_per_hour=arms)
    return with_copies(replace(made, orders=tuple(orders[:3]), machine=machine), seed)


def optimum(made, count_lateness=True):
    """The least (days late, hours). A turn takes an hour."""
    machine, clock = made.machine, made.clock
    cells = sorted({(o.colour, size) for o in made.orders for size in o.pairs})
    totals, claims = [0] * len(cells), []
    for each in (made.orders[place] for place in made.serving_order):
        own = [cells.index((each.colour, size)) for size in each.pairs]
        for cell in own:
            totals[cell] += each.pairs[cells[cell][1]]
        claims.append((each.due, [(cell, totals[cell]) for cell in own]))

    def finished(pairs, wanted):
        return all(pairs[cell] >= n for cell, n in wanted)

    def successors(late, hours, colour, moulds, pairs):
        for other in made.demand.keys() - {colour}:
            change = points_changed(colour, other) * machine.colour_change_hours
            yield late, hours + change, other, moulds, pairs
        for size in {size for _, size in cells}:
            backs = sorted(back for away, back in machine.moulds_away if away == size)
            here = [0.0] * (machine.copies(size) - len(backs)) + [*map(clock.hours_before, backs)]
            for ready in here[moulds.count(size) :][:1]:
                for off in range(machine.arms) if len(moulds) == machine.arms else [len(moulds)]:
                    swapped = tuple(sorted((*moulds[:off], size, *moulds[off + 1 :])))
                    changed = max(hours, ready) + machine.mould_change_hours
                    yield late, changed, colour, swapped, pairs
        more = tuple(
            min(total, n + (shade == colour) * moulds.count(size))
            for (shade, size), n, total in zip(cells, pairs, totals, strict=True)
        )
        if more != pairs:
            dues = [due for due, w in claims if finished(more, w) and not finished(pairs, w)]
            added = sum(clock.days_late(due, clock.day_of(hours + 1)) for due in dues)
            yield late + added * count_lateness, hours + 1, colour, moulds, more

    ticket = count()
    start = machine.colour, tuple(sorted(filter(None, machine.mounted))), (0,) * len(cells)
    frontier, soonest = [(0, 0.0, next(ticket), start)], {}
    while True:
        late, hours, _, state = heapq.heappop(frontier)
        if list(state[2]) == totals:
            return late, hours
        # States come in order of lateness, so a later one counts only if it is sooner.
        if hours < soonest.get(state, float("inf")):
            soonest[state] = hours
            for new_late, new_hours, *after in successors(late, hours, *state):
                heapq.heappush(frontier, (new_late, new_hours, next(ticket), tuple(after)))
