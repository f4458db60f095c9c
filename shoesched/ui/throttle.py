"""Slows down the guessing of passwords."""

import threading
import time
from collections.abc import Callable, Hashable

FREE_TRIES = 3
_LONGEST_WAIT_SECONDS = 300.0


class Throttle:
    """After a few wrong tries, each further one doubles the wait. A new tab does not reset it."""

    def __init__(self, now: Callable[[], float] = time.monotonic) -> None:
        self._now = now
        self._failures: dict[Hashable, tuple[int, float]] = {}  # how many, and when the last was
        self._lock = threading.Lock()

    def wait_seconds(self, who: Hashable) -> float:
        count, last = self._failures.get(who, (0, 0.0))
        if count < FREE_TRIES:
            return 0.0
        wait = min(_LONGEST_WAIT_SECONDS, 5.0 * 2 ** min(count - FREE_TRIES, 10))
        return max(0.0, last + wait - self._now())

    def attempt(self, who: Hashable, is_right: Callable[[], bool]) -> bool:
        """One at a time, so that many tabs at once gain nothing. No try counts during a wait."""
        with self._lock:
            if self.wait_seconds(who):
                return False
            if is_right():
                self._failures.pop(who, None)
                return True
            self._failures[who] = self._failures.get(who, (0, 0.0))[0] + 1, self._now()
            return False
