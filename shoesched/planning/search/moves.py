"""Random changes to the list of visits.

A move starts at a position `at`. It returns the list's new length, and the position after the last
visit that it changed. The array's last place is kept free, for swapping.
"""

import numpy as np

from shoesched.planning.search.compiler import routine
from shoesched.planning.search.edits import invent, resize, restyle, retarget, shorten
from shoesched.planning.search.instance import NONE, Array, Instance
from shoesched.planning.search.randomness import below, happens, mostly_small
from shoesched.planning.search.state import State

LengthAndEnd = tuple[int, int]

INSERT, DELETE, RETARGET, RESIZE, RESTYLE, SPLIT, MERGE, RELOCATE, SWAP, REVERSE = range(10)
INTERRUPT, POSTPONE_PART, ADVANCE_PART = range(10, 13)
_WEIGHTS = {
    INSERT: 3,
    DELETE: 1,
    RETARGET: 3,
    RESIZE: 2,
    RESTYLE: 2,
    SPLIT: 1,
    MERGE: 2,
    RELOCATE: 4,
    SWAP: 1,
    REVERSE: 1,
    INTERRUPT: 2,
    POSTPONE_PART: 1,
    ADVANCE_PART: 1,
}
_LOTTERY = np.repeat(list(_WEIGHTS), list(_WEIGHTS.values()))
_FURTHEST = 20


@routine
def random_move(
    instance: Instance, state: State, rng: Array, visits: Array, at: int, count: int
) -> LengthAndEnd:
    """`state` is the machine shortly before `at`. The position is NONE if no move was made."""
    move = INSERT if at == count else _LOTTERY[below(rng, len(_LOTTERY))]
    if count + 2 >= len(visits):
        move = DELETE if at < count else NONE
    if move == INSERT:
        _duplicate(visits, count, at)
        invent(instance, state, rng, visits[at])
        return count + 1, at + 1
    if move == DELETE:
        _carry(visits, at, count - 1)
        return count - 1, at
    if move == RETARGET:
        retarget(instance, rng, visits[at])
    elif move == RESIZE:
        resize(instance, rng, visits[at])
    elif move == RESTYLE:
        restyle(instance, rng, visits[at])
    elif move == SPLIT:
        return _split(instance, state, rng, visits, at, count), at + 2
    elif move == NONE or at + 1 == count:
        return count, NONE
    elif move == MERGE:
        return _merge(instance, rng, visits, at, count)
    else:
        return _distant_move(instance, state, rng, visits, at, count, move)
    return count, at + 1


@routine
def _distant_move(
    instance: Instance, state: State, rng: Array, visits: Array, at: int, count: int, move: int
) -> LengthAndEnd:
    other = at + mostly_small(rng, min(_FURTHEST, count - at - 1))
    end = other + 1
    if move == RELOCATE:
        _relocate(rng, visits, at, end)
    elif move == SWAP:
        _swap(visits, at, other)
    elif move == REVERSE:
        _reverse(visits, at, end)
    else:
        splits_first = move == POSTPONE_PART or (move == INTERRUPT and happens(rng, 0.5))
        count = _split(instance, state, rng, visits, at if splits_first else other, count)
        if move == INTERRUPT:  # the whole visit goes between the two parts
            _carry(visits, end if splits_first else at, at + 1 if splits_first else other)
        elif move == POSTPONE_PART:
            _carry(visits, at + 1, end)
        else:
            _carry(visits, other, at)
        end += 1
    if happens(rng, 0.2):  # a new place often suits a little more or less work
        retarget(instance, rng, visits[at + below(rng, end - at)])
    return count, end


@routine
def _split(instance: Instance, state: State, rng: Array, visits: Array, at: int, count: int) -> int:
    _duplicate(visits, count, at)
    shorten(instance, state, rng, visits[at])
    return count + 1


@routine
def _merge(instance: Instance, rng: Array, visits: Array, at: int, count: int) -> LengthAndEnd:
    """Joins a visit with a later one of its colour, in the place of either; or swaps the two."""
    first = visits[at]
    for other in range(at + 1, count):
        second = visits[other]
        same = (
            instance.orders[first["order"]]["colour"] == instance.orders[second["order"]]["colour"]
        )
        if not same or happens(rng, 0.4):
            continue
        if happens(rng, 0.4):
            _swap(visits, at, other)
            return count, other + 1
        kept, dropped = (first, other) if happens(rng, 0.5) else (second, at)
        kept["order"] = max(first["order"], second["order"])
        kept["low_size"] = min(first["low_size"], second["low_size"])
        kept["high_size"] = max(first["high_size"], second["high_size"])
        _carry(visits, dropped, count - 1)
        return count - 1, other
    return count, NONE


@routine
def _relocate(rng: Array, visits: Array, first: int, end: int) -> None:
    """Takes one visit, or several, from either end of the stretch to the other."""
    length = 1 if happens(rng, 0.5) else mostly_small(rng, end - first - 1)
    middle = first + length if happens(rng, 0.5) else end - length
    _reverse(visits, first, middle)
    _reverse(visits, middle, end)
    _reverse(visits, first, end)


@routine
def _duplicate(visits: Array, count: int, at: int) -> None:
    for place in range(count, at, -1):
        visits[place] = visits[place - 1]


@routine
def _carry(visits: Array, source: int, target: int) -> None:
    visits[-1] = visits[source]
    for place in range(source, target):
        visits[place] = visits[place + 1]
    for place in range(source, target, -1):
        visits[place] = visits[place - 1]
    visits[target] = visits[-1]


@routine
def _swap(visits: Array, one: int, other: int) -> None:
    visits[-1] = visits[one]
    visits[one] = visits[other]
    visits[other] = visits[-1]


@routine
def _reverse(visits: Array, first: int, end: int) -> None:
    for offset in range((end - first) // 2):
        _swap(visits, first + offset, end - 1 - offset)
