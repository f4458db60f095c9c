"""The machine's rules, checked apart from the evaluator."""

from collections import Counter
from math import ceil

from shoesched.domain.steps import ColourChange, MouldChange, Run, Wait


def assert_runnable(plan):
    """Exactly the ordered pairs, only the moulds that are there, and no idle change."""
    machine = plan.problem.machine
    arms, colour = list(machine.mounted), machine.colour
    made, unused_arms, unused_colour = Counter(), set(), False
    for step, timed in zip(plan.schedule.steps, plan.steps, strict=True):
        today = plan.clock.start_moment(timed.start_hours).date()
        if isinstance(step, ColourChange | Run):
            assert all(c not in timed.colour or back <= today for c, back in machine.compounds_away)
        if isinstance(step, ColourChange):
            assert step.colour != colour and not unused_colour
            colour, unused_colour = step.colour, True
        elif isinstance(step, MouldChange):
            assert arms[step.arm - 1] != step.size
            assert step.arm not in unused_arms
            if arms.count(step.size) == machine.copies(step.size):
                assert machine.copies(step.size) == 1, "which copy moves is left open"
                assert arms.index(step.size) + 1 not in unused_arms
                arms[arms.index(step.size)] = None
            arms[step.arm - 1] = step.size
            away = sum(size == step.size and back > today for size, back in machine.moulds_away)
            assert arms.count(step.size) + away <= machine.copies(step.size)
            unused_arms.add(step.arm)
        elif isinstance(step, Run):
            assert max(ceil(n / arms.count(size)) for size, n in step.pairs.items()) == step.turns
            for size, pairs in step.pairs.items():
                assert pairs > 0
                made[colour, size] += pairs
            unused_arms = {arm for arm in unused_arms if arms[arm - 1] not in step.pairs}
            unused_colour = False
    assert not unused_arms and not unused_colour
    ordered = Counter()
    good_tenths = 1000 - round(machine.scrap_percent * 10)
    for order in plan.problem.orders:
        ordered.update(
            {(order.colour, s): -(-n * 1000 // good_tenths) for s, n in order.pairs.items()}
        )
    assert made == ordered
    for pin in plan.pinned_blocks:
        assert_pinned(plan, pin)
    assert plan.figures.bound_hours <= plan.figures.machine_hours + 1e-6


def assert_pinned(plan, pin):
    """Its colour opens a block on the day, and no other runs until its orders are made."""
    day = max(pin.day, plan.clock.day_of(plan.problem.machine.turn_hours))
    served = [o for o in plan.outcomes if o.order.colour == pin.colour]
    done = max(o.finish_hours for o in served if o.order.due <= (pin.through or o.order.due))
    runs = [(at, timed) for at, timed in enumerate(plan.steps) if isinstance(timed.step, Run)]
    starts = [
        timed.start_hours
        for (at, timed), (_, before) in zip(runs, [(0, None), *runs], strict=False)
        if timed.colour == pin.colour
        and (not before or before.colour != pin.colour or isinstance(plan.steps[at - 1].step, Wait))
        and plan.clock.day_of(timed.start_hours + plan.problem.machine.turn_hours) == day
    ]
    assert any(
        all(t.colour == pin.colour for _, t in runs if start <= t.start_hours < done - 1e-6)
        for start in starts
    )
