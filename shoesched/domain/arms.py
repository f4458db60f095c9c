"""What each arm does, derived from a plan's steps."""

from collections.abc import Iterable
from typing import NamedTuple

from shoesched.domain.plan import Block, Plan
from shoesched.domain.steps import Run


class Spell(NamedTuple):
    """An arm making one size in one block, or standing idle. It spans any stops on the way."""

    block: Block
    arm: int  # from 1
    size: str | None  # the mould that it holds
    pairs: int  # 0 when idle
    start_hours: float
    end_hours: float


def arm_spells(plan: Plan, blocks: Iterable[Block]) -> list[Spell]:
    """Block by block, arm by arm, in time order."""
    return [
        spell
        for block in blocks
        for arm in range(1, plan.problem.machine.arms + 1)
        for spell in _spells(plan, block, arm)
    ]


def _spells(plan: Plan, block: Block, arm: int) -> list[Spell]:
    spells: list[Spell] = []

    def add(size: str | None, pairs: int, start: float, end: float) -> None:
        last = spells[-1] if spells else None
        if last and last.size == size and bool(last.pairs) == bool(pairs):
            spells[-1] = last._replace(pairs=last.pairs + pairs, end_hours=end)
        else:
            spells.append(Spell(block, arm, size, pairs, start, end))

    for timed in plan.steps[block.steps.start : block.steps.stop]:
        step, start, end, _, mounted = timed
        if isinstance(step, Run):
            size, pairs = mounted[arm - 1], timed.pairs_on(arm)
            dry = start + pairs * plan.problem.machine.turn_hours
            if pairs:
                add(size, pairs, start, dry)
            if pairs < step.turns:
                add(size, 0, dry, end)
    return spells
