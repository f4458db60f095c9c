"""Packing one block's sizes on the arms (§4.4 of the paper). Only copies split a size."""

from collections.abc import Iterable, Mapping, Sequence
from enum import StrEnum
from functools import cached_property, lru_cache
from heapq import heapify, heapreplace
from math import ceil, floor
from typing import NamedTuple

from shoesched.domain.machine import Machine
from shoesched.domain.moulds import Mould, Mounted, moulds_on, share_of, turns_for

Queues = Sequence[Sequence[Mould]]  # in the order that an arm uses them
_Held = tuple[Mould | None, ...]  # by arm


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
    pairs: Mapping[Mould, int]
    turns: int
    hours: float  # mould changes and the longest arm
    mounted_after: Mounted


class Packer:
    """Packs one set of quantities: each size on one mould, or shared if that is shorter."""

    def __init__(self, pairs: Mapping[str, int], machine: Machine) -> None:
        self.pairs = pairs
        level = machine.fewest_turns(pairs)
        abreast = {size: turns_for(n, level) for size, n in pairs.items()}
        shared = {
            (mould := Mould(size, copy + 1)): share_of(n, mould, abreast[size])
            for size, n in pairs.items()
            for copy in range(abreast[size])
        }
        self._ways = [_MouldPacker({Mould(size): n for size, n in pairs.items()}, machine)]
        if len(shared) > len(pairs):
            self._ways.append(_MouldPacker(shared, machine))

    def shortest(self, packings: Sequence[Packing], mounted: Mounted) -> Layout:
        held = _moulds_on(mounted)
        return min((way.shortest(packings, held) for way in self._ways), key=lambda x: x.hours)

    def pack(self, packing: Packing, mounted: Mounted) -> Packed:
        held = _moulds_on(mounted)
        return min((way.pack(packing, held) for way in self._ways), key=lambda x: x.turns)


_moulds_on = lru_cache(maxsize=4096)(moulds_on)


class _MouldPacker:
    """Block forming asks again and again, so answers are kept."""

    def __init__(self, pairs: Mapping[Mould, int], machine: Machine) -> None:
        self.pairs = pairs
        self._machine = machine
        self._moulds = sorted(pairs, key=lambda mould: -pairs[mould])
        self._by_kept: dict[tuple[Mould, ...], Packed] = {}

    def shortest(self, packings: Iterable[Packing], mounted: _Held) -> Layout:
        machine = self._machine

        def hours(packed: Packed) -> float:
            changes = len(self._moulds) - sum(queue[0] in mounted for queue in packed.queues)
            return changes * machine.mould_change_hours + packed.turns * machine.turn_hours

        best = min((self.pack(packing, mounted) for packing in packings), key=hours)
        arms = _place(best.queues, mounted)
        after = (
            queue[-1] if queue else None if held in self.pairs else held
            for queue, held in zip(arms, mounted, strict=True)
        )
        return Layout(arms, self.pairs, best.turns, hours(best), tuple(m and m.size for m in after))

    def pack(self, packing: Packing, mounted: _Held) -> Packed:
        if packing is Packing.LPT:
            return self._longest_first(())
        if packing is Packing.MULTIFIT:
            return self._multifit
        top = self._machine.keep_top if packing is Packing.KEEP_TOP else len(self._moulds)
        candidates = self._moulds[: self._machine.arms if top is None else top]
        return self._longest_first(tuple(mould for mould in candidates if mould in mounted))

    def _longest_first(self, kept: tuple[Mould, ...]) -> Packed:
        """Each kept mould opens an arm; the others go, largest first, to the least loaded arm."""
        if kept not in self._by_kept:
            free = self._machine.arms - len(kept)
            queues = [[mould] for mould in kept] + [[] for _ in range(free)]
            loads = [(self.pairs[q[0]] if q else 0, arm) for arm, q in enumerate(queues)]
            heapify(loads)
            for mould in self._moulds:
                if mould not in kept:
                    load, arm = loads[0]
                    queues[arm].append(mould)
                    heapreplace(loads, (load + self.pairs[mould], arm))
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
        queues: list[list[Mould]] = [[] for _ in range(arms)]
        loads = [0] * arms
        for mould in self._moulds:
            room = target_turns - self.pairs[mould]
            arm = next((arm for arm, load in enumerate(loads) if load <= room), None)
            if arm is None:
                return None
            queues[arm].append(mould)
            loads[arm] += self.pairs[mould]
        return Packed([queue for queue in queues if queue], max(loads))


def _place(queues: Queues, mounted: _Held) -> Queues:
    """A queue whose first mould is mounted stays there; the rest take the lowest free arms."""
    staying = {queue[0]: queue for queue in queues if queue[0] in mounted}
    moving = (queue for queue in queues if queue[0] not in staying)
    return [staying[held] if held in staying else next(moving, ()) for held in mounted]
