"""What one colour must pay, in visits, mould changes and lost turns, whatever the others do."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shoesched.domain.machine import Machine
from shoesched.domain.moulds import turns_for

Counts = NDArray[np.int64]

# Each stands for all the losses up to the next, and the last for any greater.
_LOST_TURNS = np.array([0, 1, 2, 3, 4, 6, 8, 10, 13, 16, 20, 25, 32, 64, 128])
_MOST_VISITS_TRIED = 5


class Way(NamedTuple):
    """Any plan makes a colour with at least as much of all three as one of its ways."""

    visits: int
    changes: int  # of moulds, between two runs of one visit
    lost_turns: int = 0  # beyond McNaughton's


def ways(machine: Machine, pairs: Mapping[str, int]) -> tuple[Way, ...]:
    if len(pairs) <= machine.arms:
        return (Way(1, 0),)
    sizes = sorted((n, machine.copies(size)) for size, n in pairs.items())
    return _ways(tuple(sizes), machine.arms, machine.fewest_turns(pairs))


def losses_by_repeats(machine: Machine, pairs: Mapping[str, int]) -> list[int]:
    """The least turns lost if no mould goes on a second time for it, if one does, and so on.

    Put end to end, its visits are one, which has a place for each arm and each change.
    """
    spare = max(0, sum(map(machine.copies, pairs)) - machine.arms)
    at_one_go = [way for way in ways(machine, pairs) if way.visits == 1]
    return [
        min(way.lost_turns for way in at_one_go if way.changes <= changes)
        for changes in range(spare, max(spare, *(way.changes for way in at_one_go)) + 1)
    ]


@lru_cache(maxsize=4096)
def _ways(sizes: tuple[tuple[int, int], ...], arms: int, least_turns: int) -> tuple[Way, ...]:
    changes = np.arange(len(sizes) + 1)
    visits = np.ones((len(changes), len(_LOST_TURNS)), np.int64)
    visits[:, :-1] = _fewest_visits(sizes, arms, changes, least_turns + _LOST_TURNS[1:] - 1)
    visits = np.maximum(visits, -((changes[:, None] - len(sizes)) // arms))
    padded = np.pad(visits, ((1, 0), (1, 0)), constant_values=visits.max() + 1)
    gains = np.argwhere((visits < padded[:-1, 1:]) & (visits < padded[1:, :-1])).tolist()
    return tuple(Way(int(visits[row, at]), row, int(_LOST_TURNS[at])) for row, at in gains)


def _fewest_visits(
    sizes: tuple[tuple[int, int], ...], arms: int, changes: Counts, turns: Counts
) -> Counts:
    """For each number of changes, and of turns in all.

    The q longest visits have room for q armfuls of moulds, and one more for each change. A size
    needs a place in as many of them as it takes to make what the other visits could not. So the
    others cannot be too short, which limits these q in turn. It takes another visit until that
    limit reaches the turns.
    """
    needs = np.array([turns_for(pairs, copies) for pairs, copies in sizes])
    visits = np.ones((len(changes), len(turns)), np.int64)
    longest = np.zeros_like(visits)  # the most turns that the q longest can have together
    left = np.zeros((*visits.shape, 1), np.int64)  # of each size after 0, 1, … of them
    for q in range(1, _MOST_VISITS_TRIED + 1):
        left = np.concatenate([left, np.maximum(0, needs - longest[..., None])], axis=2)
        left.sort()
        first_without_room = np.maximum(0, left.shape[2] - 1 - (q * arms + changes))
        others = left[np.arange(len(changes)), :, first_without_room]
        most = longest * q // (q - 1) if q > 1 else _longest_visit(sizes, arms, changes, turns)
        longest = np.minimum(turns - others, most)
        visits += longest < turns
    return visits


def _longest_visit(
    sizes: tuple[tuple[int, int], ...], arms: int, changes: Counts, turns: Counts
) -> Counts:
    """An arm whose mould is not changed idles once its size is done, and only so many may idle."""
    idle = arms * turns - sum(pairs for pairs, _ in sizes)
    fills = [pairs for pairs, copies in sizes for _ in range(copies)][-arms:]  # rising
    longest = np.tile(turns, (len(changes), 1))
    for changed in range(arms):
        shortest = np.cumsum(fills[changed:])[:, None]
        by_count = (idle + shortest) // np.arange(1, len(shortest) + 1)[:, None]
        longest[changed] = np.minimum(turns, by_count.min(axis=0))
    return longest
