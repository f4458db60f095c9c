"""Filling idle arms (end of §4.3 of the paper)."""

from collections.abc import Sequence

from shoesched.domain.moulds import Mould
from shoesched.planning.paper.packing import Layout


def fill_idle_arms(layout: Layout, later: Sequence[dict[str, int]]) -> dict[Mould, int]:
    """A block's pairs once its shorter arms make more of their own sizes.

    They are taken out of `later`: the later blocks of the colour, nearest first.
    """
    filled = dict(layout.pairs)
    for queue in layout.arms:
        room = layout.turns - sum(layout.pairs[mould] for mould in queue)
        for giver in later:
            if not room or not queue:
                break
            for mould in queue:
                if taken := min(room, giver.get(mould.size, 0)):
                    giver[mould.size] -= taken
                    filled[mould] += taken
                    room -= taken
    return filled
