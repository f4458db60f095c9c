"""How long a search may run, and how it reports."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple


@dataclass(frozen=True)
class Limits:
    seconds: float = 10.0
    seed: int = 0
    iterations: int | None = None  # moves to try; replaces `seconds`, and repeats exactly


class SearchStatus(NamedTuple):
    share: float  # of the search, from 0 to 1
    days_late: int  # of the best so far
    machine_hours: float
    overrun_hours: float | None = None  # when the search is for the fewest added hours
    chance: float | None = None  # when it is for the highest chance


Watcher = Callable[[SearchStatus], bool]  # returns whether to go on


def unwatched(_: SearchStatus) -> bool:
    return True


class Budget:
    """One set of limits, spent on several searches in turn and shown as one."""

    def __init__(self, limits: Limits, watch: Watcher) -> None:
        self._limits, self._watch = limits, watch
        self._deadline = time.perf_counter() + limits.seconds
        self._spent = 0.0
        self.stopped = False

    def stage(self, share: float) -> tuple[Limits, Watcher]:
        """For a search that may use this share of what is left."""
        start, width = self._spent, share * (1 - self._spent)

        def watch(progress: SearchStatus) -> bool:
            self._spent = start + width * progress.share
            self.stopped = self.stopped or not self._watch(progress._replace(share=self._spent))
            return not self.stopped

        seconds = share * max(0.0, self._deadline - time.perf_counter())
        iterations = self._limits.iterations and max(1, int(self._limits.iterations * width))
        return replace(self._limits, seconds=seconds, iterations=iterations), watch
