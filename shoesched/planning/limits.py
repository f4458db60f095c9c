"""How long a search may run, and how it reports."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Limits:
    seconds: float = 10.0
    seed: int = 0
    iterations: int | None = None  # moves to try; replaces `seconds`, and repeats exactly


class Progress(NamedTuple):
    share: float  # of the search, from 0 to 1
    days_late: int  # of the best so far
    machine_hours: float


Watcher = Callable[[Progress], bool]  # returns whether to go on


def unwatched(_: Progress) -> bool:
    return True
