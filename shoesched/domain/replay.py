"""Runs steps on the machine's rules, in machine hours, and hands the pairs to orders."""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.errors import RuleError
from shoesched.domain.moulds import Mould, Mounted, mount, share_of, turns_for
from shoesched.domain.names import Colour, points_changed
from shoesched.domain.orders import Pairs
from shoesched.domain.problem import Problem
from shoesched.domain.serving import Supply, can_pass, serving_order
from shoesched.domain.steps import ColourChange, MouldChange, Run, Step, step_hours


class TimedStep(NamedTuple):
    step: Step
    start_hours: float
    end_hours: float
    colour: Colour | None  # loaded once the step is done
    mounted: Mounted  # likewise

    def made_in(self, turns: int) -> dict[str, int]:
        """The pairs of each size that its first turns make."""
        pairs = self.step.pairs if isinstance(self.step, Run) else {}
        return {size: min(n, turns * self.mounted.count(size)) for size, n in pairs.items()}

    def pairs_on(self, arm: int) -> int:
        """A size's pairs are shared evenly between its arms, which are numbered from 1."""
        size = self.mounted[arm - 1]
        if not size or not isinstance(self.step, Run):
            return 0
        mould = Mould(size, self.mounted[:arm].count(size))
        return share_of(self.step.pairs.get(size, 0), mould, self.mounted.count(size))


class Delivery(NamedTuple):
    """Pairs that one step makes for one order; both are positions in their lists."""

    step: int
    order: int
    size: str
    pairs: int


@dataclass
class Replay:
    finish_hours: list[float]  # by order
    serving: list[int] = field(default_factory=list)  # the queue for pairs, as places
    steps: list[TimedStep] = field(default_factory=list)
    deliveries: list[Delivery] = field(default_factory=list)
    mould_changes: int = 0
    colour_changes: int = 0


def replay(problem: Problem, steps: Sequence[Step], heeds_priorities: bool = True) -> Replay:
    """Raises `RuleError` unless the steps can be run and make exactly the ordered pairs."""
    machine = problem.machine
    result = Replay(finish_hours=[0.0] * len(problem.orders))
    hours, colour, mounted = 0.0, machine.colour, machine.mounted
    for step in steps:
        end = hours + step_hours(step, machine, colour)
        if fault := _fault(step, problem, hours, colour, mounted):
            raise RuleError(f"step {len(result.steps) + 1}: {fault}")
        if isinstance(step, MouldChange):
            mounted = mount(mounted, step.arm, step.size, problem.copies_at(step.size, hours))
            result.mould_changes += 1
        elif isinstance(step, ColourChange):
            result.colour_changes += points_changed(colour, step.colour)
            colour = step.colour
        result.steps.append(TimedStep(step, hours, end, colour, mounted))
        hours = end
    result.serving = problem.serving_order
    if heeds_priorities and can_pass(problem.orders):
        result.serving = _serving(problem, supply_of(result.steps, machine.turn_hours))
    queues = _Queues(problem, result)
    for at, (step, start, _, colour, mounted) in enumerate(result.steps):
        for size, pairs in step.pairs.items() if isinstance(step, Run) else ():
            queues.deliver(at, (colour, size), pairs, start, mounted.count(size))
    queues.refuse_shortfall()
    return result


def supply_of(steps: Sequence[TimedStep], turn_hours: float) -> Supply:
    supply = Supply(turn_hours)
    for step, start, _, colour, mounted in steps:
        if isinstance(step, Run) and colour:
            for size, pairs in step.pairs.items():
                supply.add((colour, size), start, mounted.count(size), pairs)
    return supply


def _serving(problem: Problem, supply: Supply) -> list[int]:
    def allowance(place: int, needed: Pairs) -> Pairs:
        colour, clock = problem.orders[place].colour, problem.clock
        finish_hours = max(supply.hours_for((colour, size), n) for size, n in needed.items())
        if finish_hours == inf:  # the steps fall short, and will be refused
            return needed
        hours = clock.hours_by(max(problem.deadlines[place], clock.day_of(finish_hours)))
        return {size: supply.made_by((colour, size), hours) for size in needed}

    return serving_order(problem.shots, allowance)


def _fault(
    step: Step, problem: Problem, hours: float, colour: Colour | None, mounted: Mounted
) -> str | None:
    used = step.colour if isinstance(step, ColourChange) else isinstance(step, Run) and colour
    if used and hours < problem.hours_to_run(used) - EPSILON:
        return f"a compound of {used} is away"
    if isinstance(step, Run):
        if step.turns < 1:
            return "a run lasts at least one turn"
        for size, pairs in step.pairs.items():
            if size not in mounted:
                return f"mould {size} is not on the machine"
            if not 0 <= pairs <= step.turns * mounted.count(size):
                return f"{pairs} pairs of {size} do not fit in {step.turns} turns"
    elif isinstance(step, MouldChange):
        if not 1 <= step.arm <= len(mounted):
            return f"there is no arm {step.arm}"
        if not problem.copies_at(step.size, hours):
            return f"mould {step.size} is away"
    elif not isinstance(step, ColourChange) and step.hours < 0:
        return "a wait cannot be negative"
    return None


class _Queues:
    """The pairs still owed for each colour and size, as a queue of [order, pairs]."""

    def __init__(self, problem: Problem, result: Replay) -> None:
        self._orders = problem.orders
        self._turn_hours = problem.machine.turn_hours
        self._result = result
        self._owed: dict[tuple[Colour | None, str], deque[list[int]]] = defaultdict(deque)
        for place in result.serving:
            order = problem.shots[place]
            for size, pairs in order.pairs.items():
                self._owed[order.colour, size].append([place, pairs])

    def deliver(
        self,
        step: int,
        cell: tuple[Colour | None, str],
        pairs: int,
        start_hours: float,
        abreast: int,
    ) -> None:
        (colour, size), queue, made = cell, self._owed[cell], 0
        finish_hours = self._result.finish_hours
        while made < pairs:
            if not queue:
                raise RuleError(f"step {step + 1}: more {colour} {size} made than ordered")
            order, owed = queue[0]
            taken = min(owed, pairs - made)
            made += taken
            self._result.deliveries.append(Delivery(step, order, size, taken))
            if taken < owed:
                queue[0][1] -= taken
            else:
                queue.popleft()
                done = start_hours + turns_for(made, abreast) * self._turn_hours
                finish_hours[order] = max(finish_hours[order], done)

    def refuse_shortfall(self) -> None:
        for (colour, size), queue in self._owed.items():
            if queue:
                number = self._orders[queue[0][0]].number
                raise RuleError(f"order {number} is short of {colour} {size}")
