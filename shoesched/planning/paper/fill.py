"""Filling idle arms (end of §4.3 of the paper)."""

from collections.abc import Mapping, Sequence

from shoesched.planning.paper.packing import Layout


def fill_idle_arms(
    layout: Layout, pairs: Mapping[str, int], later: Sequence[dict[str, int]]
) -> dict[str, int]:
    """A block's pairs once its shorter arms make more of their own sizes.

    They are taken out of `later`: the later blocks of the colour, nearest first.
    """
    filled = dict(pairs)
    for queue in layout.arms:
        room = layout.turns - sum(pairs[size] for size in queue)
        for giver in later:
            if not room or not queue:
                break
            for size in queue:
                if taken := min(room, giver.get(size, 0)):
                    giver[size] -= taken
                    filled[size] += taken
                    room -= taken
    return filled
