"""Spends a search's time, or its moves, in rounds on every core."""

import os
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat
from typing import TypeVar

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

_ROUNDS = 100
_LONGEST_ROUND_SECONDS = 0.25  # so that Stop answers at once
_CULLS = 20
C = TypeVar("C")


def rounds(
    chains: Sequence[C],
    advance: Callable[[C, int], object],
    cull: Callable[[], None],
    most_moves: int,
    seconds: float | None,
) -> Iterator[float]:
    """Yields the share that is done. With no `seconds`, the rounds are the same on any computer."""
    most_a_round = max(1, most_moves // (_ROUNDS * len(chains)))
    moves = most_a_round if seconds is None else min(50, most_a_round)
    started, moves_done, share, culls = time.perf_counter(), 0, 0.0, 0
    with ThreadPoolExecutor(CORES) as pool:
        while share < 1:
            yield share
            round_started = time.perf_counter()
            list(pool.map(advance, chains, repeat(moves)))
            moves_done += moves * len(chains)
            share = moves_done / most_moves
            if seconds is not None:
                now = time.perf_counter()
                share = max(share, (now - started) / max(seconds, 1e-3))
                wanted_seconds = min(seconds / _ROUNDS, _LONGEST_ROUND_SECONDS)
                growth = min(4.0, wanted_seconds / (now - round_started))
                moves = max(10, min(most_a_round, int(moves * growth)))
            if share * _ROUNDS >= (culls + 1) * _ROUNDS / _CULLS:
                culls += 1
                cull()
