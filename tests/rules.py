"""The machine's rules, checked apart from the evaluator."""

from collections import Counter
from math import ceil

from shoesched.domain.steps import ColourChange, MouldChange, Run


def assert_runnable(plan):
    """Exactly the ordered pairs, only the moulds that are there, and no idle change."""
    machine = plan.problem.machine
    arms, colour = list(machine.mounted), machine.colour
    made, unused_arms, unused_colour = Counter(), set(), False
    for step, timed in zip(plan.schedule.steps, plan.steps, strict=True):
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
            today = plan.clock.start_moment(timed.start_hours).date()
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
    assert plan.figures.bound_hours <= plan.figures.machine_hours + 1e-6
