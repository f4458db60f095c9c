"""Packing one block's sizes on the arms (§4.4 of the paper). A size is never split."""

from collections.abc import Iterable, Mapping, Sequence
from enum import StrEnum
from functools import cached_property
from heapq import heapify, heapreplace
from math import ceil, floor
from typing import NamedTuple

from shoesched.domain.machine import Machine, Mounted

Queues = Sequence[Sequence[str]]  # sizes in the order that an arm makes them


class Packing(StrEnum):
    LPT = "lpt"
    MULTIFIT = "multifit"
    KEEP_ALL = "keep_all"
    KEEP_TOP = "keep_top"


class Packed(NamedTuple):
    queues: Queues
    turns: int  # of the longest arm


class Layout(NamedTuple):
    """A packing placed on the machine."""

    arms: Queues  # one for each arm; an idle arm's is empty
    turns: int
    hours: float  # mould changes and the longest arm
    mounted_after: Mounted


class Packer:
    """Packs one set of quantities. Block forming asks again and again, so answers are kept."""

    def __init__(self, pairs: Mapping[str, int], machine: Machine) -> None:
        self.pairs = pairs
        self._machine = machine
        self._sizes = sorted(pairs, key=lambda size: -pairs[size])
        self._by_kept: dict[tuple[str, ...], Packed] = {}

    def shortest(self, packings: Iterable[Packing], mounted: Mounted) -> Layout:
        machine = self._machine

        def hours(packed: Packed) -> float:
            changes = len(self._sizes) - sum(queue[0] in mounted for queue in packed.queues)
            return changes * machine.mould_change_hours + packed.turns * machine.turn_hours

        best = min((self.pack(packing, mounted) for packing in packings), key=hours)
        arms = _place(best.queues, mounted)
        after = tuple(
            queue[-1] if queue else None if held in self.pairs else held
            for queue, held in zip(arms, mounted, strict=True)
        )
        return Layout(arms, best.turns, hours(best), after)

    def pack(self, packing: Packing, mounted: Mounted) -> Packed:
        if packing is Packing.LPT:
            return self._longest_first(())
        if packing is Packing.MULTIFIT:
            return self._multifit
        top = self._machine.keep_top if packing is Packing.KEEP_TOP else len(self._sizes)
        candidates = self._sizes[: self._machine.arms if top is None else top]
        return self._longest_first(tuple(size for size in candidates if size in mounted))

    def _longest_first(self, kept: tuple[str, ...]) -> Packed:
        """Each kept size opens an arm; the others go, largest first, to the least loaded arm."""
        if kept not in self._by_kept:
            free = self._machine.arms - len(kept)
            queues = [[size] for size in kept] + [[] for _ in range(free)]
            loads = [(self.pairs[q[0]] if q else 0, arm) for arm, q in enumerate(queues)]
            heapify(loads)
            for size in self._sizes:
                if size not in kept:
                    load, arm = loads[0]
                    queues[arm].append(size)
                    heapreplace(loads, (load + self.pairs[size], arm))
            self._by_kept[kept] = Packed([queue for queue in queues if queue], max(loads)[0])
        return self._by_kept[kept]

    @cached_property
    def _multifit(self) -> Packed:
        best = self._longest_first(())
        hour = 1 / self._machine.turn_hours
        longest = best.turns
        while True:
            # Targets that the last packing already meets would only repeat it.
            hours_off = floor((longest - best.turns) / hour + 1e-9) + 1
            packed = self._first_fit(min(best.turns - 1, floor(longest - hours_off * hour + 1e-9)))
            if packed is None:
                return best
            best = packed

    def _first_fit(self, target_turns: int) -> Packed | None:
        arms = self._machine.arms
        if target_turns < ceil(sum(self.pairs.values()) / arms):
            return None
        queues: list[list[str]] = [[] for _ in range(arms)]
        loads = [0] * arms
        for size in self._sizes:
            room = target_turns - self.pairs[size]
            arm = next((arm for arm, load in enumerate(loads) if load <= room), None)
            if arm is None:
                return None
            queues[arm].append(size)
            loads[arm] += self.pairs[size]
        return Packed([queue for queue in queues if queue], max(loads))


def _place(queues: Queues, mounted: Mounted) -> Queues:
    """A queue whose first mould is mounted stays there; the rest take the lowest free arms."""
    staying = {queue[0]: queue for queue in queues if queue[0] in mounted}
    moving = (queue for queue in queues if queue[0] not in staying)
    return [staying[held] if held in staying else next(moving, ()) for held in mounted]
