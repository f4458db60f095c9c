"""Runs of work, and the changes that it takes to make them in another order."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from math import inf
from typing import NamedTuple

from shoesched.domain.clock import EPSILON
from shoesched.domain.moulds import Mould, Mounted, moulds_on, mount, turns_for
from shoesched.domain.names import Colour
from shoesched.domain.problem import Problem
from shoesched.domain.replay import TimedStep
from shoesched.domain.steps import ColourChange, MouldChange, Run, Step, Wait


class Work(NamedTuple):
    colour: Colour
    pairs: dict[str, int]
    mounted: Mounted  # as it was planned
    pause: Wait | None = None  # that the plan chose to make before it
    pinned_on: date | None = None  # if a wait marks it as the start of a pinned block


def work_in(steps: Iterable[TimedStep]) -> Iterator[tuple[TimedStep, Work]]:
    pause, pin = None, None
    for timed in steps:
        if isinstance(timed.step, Wait):
            pause, pin = timed.step if timed.step.until else pause, timed.step.pin
        elif isinstance(timed.step, Run) and timed.colour:
            yield timed, Work(timed.colour, dict(timed.step.pairs), timed.mounted, pause, pin)
            pause, pin = None, None


class Writer:
    """Writes steps for one piece of work after another. Forced waits are counted, not written."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.colour, self.mounted = problem.machine.colour, problem.machine.mounted
        self.steps: list[Step] = []
        self.hours = 0.0

    def make(
        self, work: Work, until_hours: float = inf, first: Wait | None = None
    ) -> dict[str, int]:
        """As many of its pairs as fit; returns them. `first` is a pin's wait, after the changes."""
        machine = self._problem.machine
        changes, mounted, hours = self._changes_for(work)
        if first and first.pin:
            hours = max(hours, pin_start_hours(self._problem, first.pin, hours))
        whole = max(turns_for(n, mounted.count(size)) for size, n in work.pairs.items())
        if (turns := int(min(whole, (until_hours - hours + EPSILON) / machine.turn_hours))) < 1:
            return {}
        pairs = {size: min(n, turns * mounted.count(size)) for size, n in work.pairs.items()}
        self.steps += filter(None, [work.pause, *changes, first, Run(turns, pairs)])
        self.colour, self.mounted = work.colour, mounted
        self.hours = hours + turns * machine.turn_hours
        return pairs

    def _changes_for(self, work: Work) -> tuple[list[Step], Mounted, float]:
        """And the moulds on, and the hour, once they are made."""
        problem, machine, mounted = self._problem, self._problem.machine, self.mounted
        resumes = problem.clock.hours_at(work.pause.until) if work.pause and work.pause.until else 0
        hours = max(self.hours, resumes, problem.hours_to_run(work.colour))
        hours += machine.hours_to_load(self.colour, work.colour)
        steps: list[Step] = [ColourChange(work.colour)] if work.colour != self.colour else []
        wanted = moulds_for(work)
        for mould in wanted:
            if mould not in (held := moulds_on(mounted)):
                free = [arm for arm, other in enumerate(held) if other not in wanted]
                arm = next((a for a in free if work.mounted[a : a + 1] == (mould.size,)), free[0])
                mounted = mount(mounted, arm + 1, mould.size, machine.copies(mould.size))
                steps.append(MouldChange(arm + 1, mould.size))
                hours = max(hours, problem.hours_to_mount(mounted, mould.size))
                hours += machine.mould_change_hours
        return steps, mounted, hours


def moulds_for(work: Work) -> list[Mould]:
    return [
        Mould(size, copy + 1)
        for size, n in work.pairs.items()
        for copy in range(min(n, work.mounted.count(size)))
    ]


def with_only(work: Work, can_have: Callable[[Mould], bool]) -> Work:
    """On just the moulds that can be had."""
    mounted = tuple(m.size if m and can_have(m) else None for m in moulds_on(work.mounted))
    pairs = {size: n for size, n in work.pairs.items() if n > 0 and size in mounted}
    return work._replace(pairs=pairs, mounted=mounted)


def pin_start_hours(problem: Problem, day: date, ready_hours: float) -> float:
    """The first turn may begin the day before, as long as it ends on the day."""
    opens = problem.clock.hours_before(day)
    return ready_hours if ready_hours + problem.machine.turn_hours > opens + 2 * EPSILON else opens
