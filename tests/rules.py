"""The machine's rules, checked apart from the evaluator."""

from collections import Counter

from shoesched.domain.steps import ColourChange, MouldChange, Run


def assert_runnable(plan):
    """Exactly the ordered pairs, no mould on two arms, and no change that serves nothing."""
    machine = plan.problem.machine
    arms, colour = list(machine.mounted), machine.colour
    made, unused_moulds, unused_colour = Counter(), set(), False
    for step in plan.schedule.steps:
        if isinstance(step, ColourChange):
            assert step.colour != colour and not unused_colour
            colour, unused_colour = step.colour, True
        elif isinstance(step, MouldChange):
            assert arms[step.arm - 1] != step.size
            assert not {arms[step.arm - 1], step.size} & unused_moulds
            arms = [None if size == step.size else size for size in arms]
            arms[step.arm - 1] = step.size
            unused_moulds.add(step.size)
        elif isinstance(step, Run):
            assert max(step.pairs.values()) == step.turns
            for size, pairs in step.pairs.items():
                assert arms.count(size) == 1 and pairs > 0
                made[colour, size] += pairs
            unused_moulds -= step.pairs.keys()
            unused_colour = False
    assert not unused_moulds and not unused_colour
    ordered = Counter()
    good_tenths = 1000 - round(machine.scrap_percent * 10)
    for order in plan.problem.orders:
        ordered.update(
            {(order.colour, s): -(-n * 1000 // good_tenths) for s, n in order.pairs.items()}
        )
    assert made == ordered
    assert plan.figures.bound_hours <= plan.figures.machine_hours + 1e-6
