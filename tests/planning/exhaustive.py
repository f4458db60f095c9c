"""The true optimum of a tiny problem, by trying every change and turn."""

import heapq
import random
from dataclasses import replace
from functools import cache
from itertools import combinations, count, permutations, product

from shoesched.domain.calendar import Calendar, Span
from shoesched.domain.machine import ColourTime, CompoundAway
from shoesched.domain.moulds import MouldAway
from shoesched.domain.names import Colour
from shoesched.domain.orders import PRIORITIES
from tests.builders import BLACK, NAVY, RED, day, order, problem, with_copies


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


def tiny_and_wide(seed):
    """Colours with more sizes than there are arms, and changes that cost about a turn."""
    rng = random.Random(seed)
    arms = rng.randint(2, 3)
    sizes = ["6G", "7G", "8G", "9G", "10G"][: arms + rng.randint(1, 2)]
    orders = [
        order(str(n), 9, colour, {s: rng.randint(1, most) for s in rng.sample(sizes, wide)})
        for n, (colour, most, wide) in enumerate(
            [(BLACK, 7 - arms, len(sizes)), (RED, 2, rng.randint(1, 3))][: rng.randint(1, 2)]
        )
    ]
    made = problem(
        *orders,
        arms=arms,
        moulds=tuple(rng.sample(sizes, rng.randint(arms - 1, arms))),
        colour=rng.choice([None, BLACK, RED]),
        mould_change_minutes=rng.choice([10, 30, 90]),
        colour_change_minutes=rng.choice([5, 45]),
    )
    return made if seed % 3 else with_copies(made, seed)


def tiny_with_a_mould_away(seed):
    rng, made = random.Random(seed), tiny_problem(seed)
    away = MouldAway(rng.choice(list(made.orders[0].pairs)), day(rng.randint(1, 3)))
    moulds = tuple(size for size in made.machine.moulds if size != away.size)
    return replace(made, machine=replace(made.machine, moulds=moulds, moulds_away=(away,)))


def tiny_with_priorities(seed):
    rng, made = random.Random(seed), tiny_problem(seed)
    orders = [replace(o, priority=rng.choice(PRIORITIES)) for o in made.orders]
    return replace(made, orders=tuple(orders))


def tiny_with_a_table(seed):
    """Some changes are quicker by way of a third compound, and one compound comes late."""
    rng, made = random.Random(seed), tiny_problem(seed)
    changes = rng.sample(list(permutations(("BLACK", "RED", "NAVY", "GREY"), 2)), 6)
    table = tuple(ColourTime(*change, rng.choice([0, 15, 90, 180])) for change in changes)
    away = (CompoundAway(rng.choice(["RED", "NAVY"]), day(rng.randint(0, 2))),)
    machine = replace(made.machine, colour_change_table=table, compounds_away=away)
    return replace(made, orders=made.orders[:3], machine=machine)


def queues(made):
    """Every queue for pairs in which no order passes one of its own priority or higher."""
    found, usual = {}, made.serving_order

    def may_precede(one, other):
        levels = [PRIORITIES.index(made.orders[place].priority) for place in (one, other)]
        return usual.index(one) < usual.index(other) or levels[0] < levels[1]

    for queue in permutations(usual):
        if all(may_precede(*pair) for pair in combinations(queue, 2)):
            found[tuple(sorted(queue, key=lambda place: made.orders[place].colour))] = queue
    return found.values()


def optimum(made, count_lateness=True):
    """The least (lateness, hours). A turn takes an hour."""
    return min(_optimum(made, queue, count_lateness) for queue in queues(made))


def _optimum(made, queue, count_lateness):
    machine, clock = made.machine, made.clock
    cells = sorted({(o.colour, size) for o in made.orders for size in o.pairs})
    totals, claims = [0] * len(cells), []
    for place in queue:
        each = made.orders[place]
        own = [cells.index((each.colour, size)) for size in each.pairs]
        for cell in own:
            totals[cell] += each.pairs[cells[cell][1]]
        claims.append((place, [(cell, totals[cell]) for cell in own]))
    names = {name for row in machine.colour_change_table for name in row[:2]}
    detours = {Colour(*both) for both in product(names, repeat=2)}
    minutes = {(old, new): n for old, new, n in machine.colour_change_table}
    mould_hours = {}
    for _, size in cells:
        backs = sorted(back for away, back in machine.moulds_away if away == size)
        here = [0.0] * (machine.copies(size) - len(backs))
        mould_hours[size] = here + [*map(clock.hours_before, backs)]

    @cache
    def change_hours(old, new):
        points = zip(old or ("?", "?"), new, strict=True)
        return (
            sum(minutes.get(p, machine.colour_change_minutes) for p in points if p[0] != p[1]) / 60
        )

    @cache
    def compound_hours(colour):
        backs = [away.back for away in machine.compounds_away if away.colour in (colour or ())]
        return max(map(clock.hours_before, backs), default=0.0)

    @cache
    def finished(pairs):
        return {place for place, wanted in claims if all(pairs[cell] >= n for cell, n in wanted)}

    @cache
    def lacking(pairs):
        left = [cell for cell, n, total in zip(cells, pairs, totals, strict=True) if n < total]
        return {colour for colour, _ in left}, {size for _, size in left}

    @cache
    def lateness(place, hours):
        days = clock.days_late(made.orders[place].due, clock.day_of(hours))
        return days * made.weights[place] * count_lateness

    def successors(late, hours, colour, moulds, pairs):
        colours, sizes = lacking(pairs)
        for other in (colours | detours) - {colour}:
            loaded = max(hours, compound_hours(other)) + change_hours(colour, other)
            yield late, loaded, other, moulds, pairs
        for size in sizes:
            for ready in mould_hours[size][moulds.count(size) :][:1]:
                for off in range(machine.arms) if len(moulds) == machine.arms else [len(moulds)]:
                    swapped = tuple(sorted((*moulds[:off], size, *moulds[off + 1 :])))
                    changed = max(hours, ready) + machine.mould_change_hours
                    yield late, changed, colour, swapped, pairs
        if colour in colours:
            more = tuple(
                min(total, n + (shade == colour) * moulds.count(size))
                for (shade, size), n, total in zip(cells, pairs, totals, strict=True)
            )
            hours = max(hours, compound_hours(colour)) + 1
            added = sum(lateness(place, hours) for place in finished(more) - finished(pairs))
            yield late + added, hours, colour, moulds, more

    def least_late(late, hours, pairs):
        """No order that is left can end before the next turn does."""
        return late + sum(lateness(at, hours + 1) for at in queue if at not in finished(pairs))

    ticket = count()
    start = machine.colour, tuple(sorted(filter(None, machine.mounted))), (0,) * len(cells)
    frontier, seen = [(0, 0.0, next(ticket), 0, start)], {}
    while True:
        _, hours, _, late, state = heapq.heappop(frontier)
        if list(state[2]) == totals:
            return late, hours
        for new_late, new_hours, *after in successors(late, hours, *state):
            known = seen.setdefault(tuple(after), [])
            if not any(days <= new_late and sooner <= new_hours for days, sooner in known):
                known.append((new_late, new_hours))
                key = least_late(new_late, new_hours, after[2]), new_hours
                heapq.heappush(frontier, (*key, next(ticket), new_late, tuple(after)))
