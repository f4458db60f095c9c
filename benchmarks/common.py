"""What the benchmarks share. Run each from the project's folder: `python -m benchmarks.NAME`."""

import resource
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import median

from shoesched.domain.problem import Problem
from shoesched.importing.orders import read_orders
from shoesched.importing.settings_file import read_settings

BOOKS = Path(__file__).parent / "books"
NAMES = (
    *("season-1", "season-2", "season-3", "season-4", "tight-1", "tight-2"),
    *("rolling-1", "rolling-2", "large-1", "huge-1"),
)


def load(name: str) -> Problem:
    orders = read_orders((BOOKS / f"{name}.csv").read_bytes())
    (problem,) = read_settings((BOOKS / f"{name}.toml").read_bytes()).problems(orders)
    return problem


def median_seconds(work: Callable[[], object], runs: int = 5) -> float:
    def once() -> float:
        started = time.perf_counter()
        work()
        return time.perf_counter() - started

    return median(once() for _ in range(runs))


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def print_header(*cells: str) -> None:
    print_row(cells)
    print_row(["---"] * len(cells))


def print_row(cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
