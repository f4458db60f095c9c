"""The published method: the paper's four simulations, and any other mix of their parts."""

from collections import deque
from dataclasses import dataclass, replace
from functools import cache

from shoesched.domain.clock import EPSILON
from shoesched.domain.moulds import Mould
from shoesched.domain.names import Colour
from shoesched.domain.problem import Problem
from shoesched.domain.steps import (
    ColourChange,
    FormedBlock,
    Schedule,
    Step,
)
from shoesched.planning.paper.blocks import Setup, Shop, form_blocks
from shoesched.planning.paper.fill import fill_idle_arms
from shoesched.planning.paper.groups import Batch, form_groups
from shoesched.planning.paper.layout_steps import layout_steps
from shoesched.planning.paper.packing import Packing
from shoesched.planning.retime import with_waits
from shoesched.planning.shifts.spare import SpareShifts


@dataclass(frozen=True)
class Recipe:
    merge_blocks: bool
    packings: tuple[Packing, ...]  # each block takes the shortest of these
    fill_arms: bool

    def __post_init__(self) -> None:
        if not self.packings:
            raise ValueError("a recipe needs a packing")

    @property
    def method(self) -> str:
        """`sim1` to `sim4`, or the parts joined by `+`."""
        for name, recipe in SIMULATIONS.items():
            if recipe == self:
                return name
        return "+".join(
            ["merge"] * self.merge_blocks + [*self.packings] + ["fill"] * self.fill_arms
        )

    @classmethod
    def of(cls, method: str) -> "Recipe":
        if method in SIMULATIONS:
            return SIMULATIONS[method]
        parts = method.split("+")
        return cls("merge" in parts, tuple(p for p in Packing if p in parts), "fill" in parts)


SIMULATIONS = {
    "sim1": Recipe(merge_blocks=False, packings=(Packing.MULTIFIT,), fill_arms=False),
    "sim2": Recipe(merge_blocks=True, packings=(Packing.MULTIFIT,), fill_arms=False),
    "sim3": Recipe(merge_blocks=True, packings=tuple(Packing), fill_arms=False),
    "sim4": Recipe(merge_blocks=True, packings=tuple(Packing), fill_arms=True),
}


class Simulator:
    """Runs recipes on one problem, sharing the groups and blocks that they have in common."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._groups = form_groups(problem.shots, problem.machine)
        self._blocks: dict[tuple[Packing, ...], list[Batch]] = {}

    def schedule(self, recipe: Recipe) -> Schedule:
        blocks = self._merged_blocks(recipe.packings) if recipe.merge_blocks else self._groups
        return with_waits(self._problem, _Sequencer(self._problem, recipe, blocks).schedule())

    def _merged_blocks(self, packings: tuple[Packing, ...]) -> list[Batch]:
        machine = self._problem.machine

        def make(batch: Batch, setup: Setup) -> tuple[float, Setup]:
            layout = batch.packer.shortest(packings, setup.mounted)
            colour_hours = machine.hours_to_load(setup.colour, batch.colour)
            return colour_hours + layout.hours, Setup(batch.colour, layout.mounted_after)

        if packings not in self._blocks:
            spare, shells_due = SpareShifts(self._problem), cache(self._problem.shells_due)
            shop = Shop(
                start=Setup(machine.colour, machine.mounted),
                merge=lambda block, group: block.merged(group, machine),
                make=make,
                deadline_hours=lambda due: self._problem.clock.hours_by(shells_due(due)),
                cure_start=lambda due, hours: spare.cure_start(shells_due(due), hours),
            )
            self._blocks[packings] = [slot.batch for slot in form_blocks(self._groups, shop)]
        return self._blocks[packings]


class _Sequencer:
    """Turns blocks into steps, one after the other.

    What lacks its mould or compound is set aside, and made as a block of its own once it has them.
    """

    def __init__(self, problem: Problem, recipe: Recipe, blocks: list[Batch]) -> None:
        self._problem, self._recipe = problem, recipe
        self._waiting = deque((block, dict(block.pairs)) for block in blocks)
        self._later: dict[Colour, deque[dict[str, int]]] = {b.colour: deque() for b in blocks}
        for block, pairs in self._waiting:
            self._later[block.colour].append(pairs)
        self._set_aside: list[Batch] = []
        self._colour, self._mounted = problem.machine.colour, problem.machine.mounted
        self._hours = 0.0
        self._steps: list[Step] = []
        self._formed: list[FormedBlock] = []
        self._emptied = 0

    def schedule(self) -> Schedule:
        while self._waiting or self._set_aside:
            back = (block for block in self._set_aside if self._can_run(block))
            if block := next(back, None):
                self._set_aside.remove(block)
                self._make(block)
            elif self._waiting:
                self._make_next()
            else:
                self._wait()
        return Schedule(tuple(self._steps), tuple(self._formed), self._emptied)

    def _can_run(self, block: Batch) -> dict[str, int]:
        if self._problem.hours_to_run(block.colour) > self._hours + EPSILON:
            return {}
        return {s: n for s, n in block.pairs.items() if self._problem.copies_at(s, self._hours)}

    def _wait(self) -> None:
        back = self._problem.mould_back_hours
        until = min(
            max(back.get(Mould(size), 0.0), self._problem.hours_to_run(block.colour))
            for block in self._set_aside
            for size in block.pairs
        )
        self._hours = until  # `with_waits` adds the step, after any change that can be made first

    def _make_next(self) -> None:
        block, pairs = self._waiting.popleft()
        self._later[block.colour].popleft()
        if not any(pairs.values()):
            self._emptied += 1
        elif pairs == block.pairs:
            self._make(block)
        else:
            self._make(block.with_pairs(pairs, self._problem.machine))

    def _make(self, block: Batch) -> None:
        machine = self._problem.machine
        pairs, orders = self._can_run(block), block.orders
        if len(pairs) < len(block.pairs):
            away = {size: n for size, n in block.pairs.items() if size not in pairs}
            self._set_aside.append(block.with_pairs(away, machine))
            if not pairs:
                return
            block, orders = block.with_pairs(pairs, machine), 0  # they finish with the rest

        here = {s: self._problem.copies_at(s, self._hours) or 1 for s in machine.mould_copies}
        if here != machine.mould_copies:
            block = block.with_pairs(
                pairs, replace(machine, mould_copies=here, moulds=(), moulds_away=())
            )
        layout = block.packer.shortest(self._recipe.packings, self._mounted)
        shares = layout.pairs
        if self._recipe.fill_arms:
            shares = fill_idle_arms(layout, self._later[block.colour])
        if self._colour != block.colour:
            self._steps.append(ColourChange(block.colour))
        steps, self._mounted = layout_steps(layout, shares, self._mounted, machine)
        self._steps += steps
        self._hours += machine.hours_to_load(self._colour, block.colour) + layout.hours
        self._colour = block.colour
        self._formed.append(FormedBlock(len(self._steps), block.due, orders))
