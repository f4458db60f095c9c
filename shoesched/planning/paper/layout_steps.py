"""From a block's layout to the changes and runs that make it."""

from collections import Counter
from collections.abc import Mapping
from itertools import groupby

from shoesched.domain.machine import Machine
from shoesched.domain.moulds import Mould, Mounted, moulds_on, turns_for
from shoesched.domain.steps import MouldChange, Run, Step
from shoesched.planning.paper.packing import Layout


def layout_steps(
    layout: Layout, pairs: Mapping[Mould, int], mounted: Mounted, machine: Machine
) -> tuple[list[Step], Mounted]:
    """The machine runs until an arm needs its next mould. Also gives the moulds left on."""
    starts = []
    for queue, moulds in enumerate(layout.arms):
        turn = 0
        for mould in moulds:
            starts.append((turn, queue, mould))
            turn += pairs[mould]
    moments = [(turn, list(same)) for turn, same in groupby(sorted(starts), lambda s: s[0])]
    ends = [turn for turn, _ in moments[1:]] + [layout.turns]
    arms, steps, finishing = _Arms(mounted, machine), list[Step](), dict[Mould, int]()
    for (turn, starting), end in zip(moments, ends, strict=True):
        for _, queue, mould in starting:
            finishing[mould] = turn + pairs[mould]
            steps += arms.give(queue, mould)
        finishing = {mould: last for mould, last in finishing.items() if last > turn}
        made: Counter[str] = Counter()
        for mould, last in finishing.items():
            made[mould.size] += min(last, end) - turn
        # A copy that has made its share helps the others for as long as it stays on.
        turns = max(turns_for(n, arms.mounted.count(size)) for size, n in made.items())
        steps.append(Run(turns, dict(made)))
    return steps, arms.mounted


class _Arms:
    def __init__(self, mounted: Mounted, machine: Machine) -> None:
        self._machine = machine
        self._held = list(moulds_on(mounted))
        self._arm_of = list(range(len(mounted)))  # by queue

    @property
    def mounted(self) -> Mounted:
        return tuple(mould and mould.size for mould in self._held)

    def give(self, queue: int, mould: Mould) -> list[Step]:
        arm = self._arm_of[queue]
        if mould in self._held:
            holder = self._held.index(mould)
            if holder == arm or self._machine.copies(mould.size) > 1:
                # A step cannot say which copy to move, so the queue goes to the mould's arm.
                self._arm_of[self._arm_of.index(holder)], self._arm_of[queue] = arm, holder
                return []
            self._held[holder] = None
        is_alike, self._held[arm] = self.mounted[arm] == mould.size, mould
        return [] if is_alike else [MouldChange(arm + 1, mould.size)]
