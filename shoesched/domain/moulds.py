"""Moulds, and which arms they are on. The copies of a size are alike, so steps name only sizes."""

from collections import Counter
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

Mounted = tuple[str | None, ...]  # the size on each arm, from arm 1
Sizes = tuple[str, ...]  # a set of moulds, as the size of each


class Mould(NamedTuple):
    """A size's copies are numbered in the order that they can be had, so any away come last."""

    size: str
    copy: int = 1


class MouldAway(NamedTuple):
    size: str
    back: date


def moulds_on(mounted: Mounted) -> tuple[Mould | None, ...]:
    """A size's first copy is the one on its lowest arm."""
    seen, moulds = Counter[str | None](), []
    for size in mounted:
        seen[size] += 1
        moulds.append(Mould(size, seen[size]) if size else None)
    return tuple(moulds)


def fitting(mounted: Mounted, arms: int, copies: Mapping[str, int]) -> Mounted:
    """Without the moulds for which there is no longer an arm, or a copy."""
    held = moulds_on(mounted[:arms])
    return tuple(m.size if m and m.copy <= copies.get(m.size, 1) else None for m in held)


def mount(mounted: Mounted, arm: int, size: str, copies: int) -> Mounted:
    """The arms after a mould change. If no copy is spare, it leaves the lowest other arm empty."""
    arms = list(mounted)
    arms[arm - 1] = None
    if arms.count(size) >= copies:
        arms[arms.index(size)] = None
    arms[arm - 1] = size
    return tuple(arms)


def turns_for(pairs: int, abreast: int) -> int:
    """With the size on so many arms."""
    return -(-pairs // abreast)


def share_of(pairs: int, mould: Mould, abreast: int) -> int:
    """What one copy makes, of pairs that are shared between so many."""
    return turns_for(pairs - mould.copy + 1, abreast)
