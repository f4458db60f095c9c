"""Keeping pins without a search: each pinned block takes its day, and the rest flows round it."""

from collections import Counter
from collections.abc import Iterable
from copy import copy
from datetime import date
from math import inf

from shoesched.domain.clock import EPSILON
from shoesched.domain.machine import Pin
from shoesched.domain.moulds import turns_for
from shoesched.domain.pins import Pinned
from shoesched.domain.plan import Block, Plan
from shoesched.domain.problem import Problem
from shoesched.domain.scrap import Cell
from shoesched.domain.steps import Schedule, Wait
from shoesched.planning.runs import Work, Writer, with_only, work_in


def around_the_pins(plan: Plan) -> Schedule:
    """The plan's work in the same order, but for that."""
    flow = _Flow(plan)
    for at, pinned in enumerate(flow.problem.pins):
        flow.make_up_to(flow.problem.pins[at:])
        flow.make_block(pinned)
    for work in flow.queue:
        flow.writer.make(work)
    return Schedule(tuple(flow.writer.steps), visits=plan.schedule.visits)


def pin_for(plan: Plan, block: Block, day: date) -> Pin:
    """One that asks for the orders that this block finishes, or else the first that it serves."""
    own = [outcome for outcome in plan.outcomes if outcome.order.colour == block.colour]
    unfinished = (o.order.due for o in own if o.finish_hours > block.end_hours + EPSILON)
    limit = min(unfinished, default=date.max)
    served = (plan.outcomes[place].order.due for place in block.pairs_by_order)
    return Pin(block.colour, day, max((due for due in served if due < limit), default=block.due))


def latest_start_hours(problem: Problem, pinned: Pinned) -> float:
    """For its changes to begin, whatever is on the machine before."""
    machine, colour = problem.machine, pinned.pin.colour
    moulds = sum(map(machine.copies, problem.demand[colour]))
    loading = max(machine.hours_to_load(old, colour) for old in (machine.colour, *problem.demand))
    changes = loading + min(machine.arms, moulds) * machine.mould_change_hours
    return 0.0 if pinned.is_under_way else pinned.closes_hours - machine.turn_hours - changes


def pairs_to_finish(plan: Plan, pinned: Pinned) -> Counter[str]:
    """Of its colour, with those of any order that is ahead of its own in the queue."""
    shots, so_far, needed = plan.problem.shots, Counter[str](), Counter[str]()
    for place in (at for at in plan.serving if shots[at].colour == pinned.pin.colour):
        so_far.update(shots[place].pairs)
        if place in pinned.places:
            needed |= Counter({size: so_far[size] for size in shots[place].pairs})
    return needed


class _Flow:
    def __init__(self, plan: Plan) -> None:
        self._plan, self.problem = plan, plan.problem.with_extra(plan.added_shifts)
        self.queue, self.writer = [work for _, work in work_in(plan.steps)], Writer(self.problem)
        self._made: Counter[Cell] = Counter()

    def make_up_to(self, pins: list[Pinned]) -> None:
        """As much as fits before the first of these, less what their own blocks are to make."""
        held_from = {p.pin.colour: self._own_block(p).start for p in reversed(pins)}
        opening = [self.queue[at] for at in self._to_finish(pins[0])[:1]]
        is_full, left = False, list[Work]()
        for at, work in enumerate(self.queue):
            if is_full or at >= held_from.get(work.colour, len(self.queue)):
                is_full |= work.colour == pins[0].pin.colour and self._has_come(pins[0])
                left.append(work)
            elif rest := _less(work, self._make(work, self._limit(pins[0], work, opening))):
                is_full = True
                left.append(rest)
        self.queue = left

    def make_block(self, pinned: Pinned) -> None:
        places, own = self._to_finish(pinned), self._own_block(pinned)
        lacking = self._lacking(pinned)
        tail = [at for at in own if at not in places]
        # What followed in the same block comes with it, unless that is the greater part.
        extra = _total(self.queue[at] for at in (*places, *tail)) - lacking.total()
        is_whole = extra <= lacking.total() or self._has_come(pinned, own.start)
        first: Wait | None = Wait(0, pin=pinned.day)
        for at in (*places, *tail) if is_whole else places:
            work = self.queue[at]._replace(pause=None)
            here = with_only(
                work, lambda m: m.copy <= self.problem.copies_at(m.size, self._from(pinned))
            )
            if not is_whole and at == places[-1]:
                here = _first_turns(here, self._lacking(pinned))
            made = self._make(here, first=first) if here.pairs else {}
            self.queue[at], first = (
                _less(work, made) or work._replace(pairs={}),
                None if made else first,
            )
        self.queue = [work for work in self.queue if work.pairs]

    def _make(
        self, work: Work, until_hours: float = inf, first: Wait | None = None
    ) -> dict[str, int]:
        made = self.writer.make(work, until_hours, first)
        self._made.update({(work.colour, size): n for size, n in made.items()})
        return made

    def _limit(self, pinned: Pinned, work: Work, opening: list[Work]) -> float:
        """Work that ends on the day is not cut short, if the changes after it still fit."""
        trial = copy(self.writer)
        trial.steps = []
        trial.make(work)
        fits = all(trial.make(each, pinned.closes_hours) for each in opening)
        return inf if fits and not pinned.is_under_way else latest_start_hours(self.problem, pinned)

    def _from(self, pinned: Pinned) -> float:
        return max(self.writer.hours, pinned.opens_hours)

    def _has_come(self, pinned: Pinned, place: int = 0) -> bool:
        """Whether its day is here, with little or nothing still to come before that place."""
        waiting_hours = _total(self.queue[:place]) / self.problem.machine.pairs_per_hour
        is_near = waiting_hours <= pinned.closes_hours - pinned.opens_hours
        latest = latest_start_hours(self.problem, pinned)
        return is_near and self.writer.hours >= min(latest, pinned.opens_hours) - EPSILON

    def _lacking(self, pinned: Pinned) -> Counter[str]:
        needed = pairs_to_finish(self._plan, pinned)
        return needed - Counter({size: self._made[pinned.pin.colour, size] for size in needed})

    def _to_finish(self, pinned: Pinned) -> list[int]:
        """The places in the queue of its colour's work, as far as finishes its orders."""
        lacking, places = self._lacking(pinned), list[int]()
        for at, work in enumerate(self.queue):
            if work.colour == pinned.pin.colour and (lacking or not places):
                lacking -= Counter(work.pairs)
                places.append(at)
        return places

    def _own_block(self, pinned: Pinned) -> range:
        """The places of the block that finishes its orders."""
        first = end = (self._to_finish(pinned) or [len(self.queue)])[-1]
        is_own = [work.colour == pinned.pin.colour for work in self.queue] + [False]
        while first and is_own[first - 1] and is_own[first] and not self.queue[first].pinned_on:
            first -= 1
        while is_own[end]:
            end += 1
        return range(first, end)


def _less(work: Work, made: dict[str, int]) -> Work | None:
    left = {size: n - made.get(size, 0) for size, n in work.pairs.items() if n > made.get(size, 0)}
    return work._replace(pairs=left, pause=None if made else work.pause) if left else None


def _first_turns(work: Work, lacking: Counter[str]) -> Work:
    """Just as long as it takes to make these."""
    abreast = {size: work.mounted.count(size) for size in work.pairs}
    turns = max((turns_for(lacking[size], n) for size, n in abreast.items()), default=0) or 1
    return work._replace(pairs={s: min(n, turns * abreast[s]) for s, n in work.pairs.items()})


def _total(works: Iterable[Work]) -> int:
    return sum(sum(work.pairs.values()) for work in works)
