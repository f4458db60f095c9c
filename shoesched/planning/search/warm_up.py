"""First-use compilation. It runs in its own process, where it cannot hold up a page."""

import gc
import os
import subprocess
import sys
import threading
from datetime import date, datetime
from functools import cache
from pathlib import Path

import shoesched
from shoesched.domain.calendar import Calendar
from shoesched.domain.machine import Machine
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.problem import Problem
from shoesched.planning.limits import Limits, unwatched
from shoesched.planning.methods import simulate
from shoesched.planning.resequencing import resequenced
from shoesched.planning.search.compiler import CACHE_VARIABLE, cache_folder
from shoesched.planning.search.cooling import least_late_then_shortest
from shoesched.planning.search.population import Population

_LOCK = threading.Lock()


def is_compiled() -> bool:
    return any(cache_folder().rglob("tour.*.nbc"))


def warm_up() -> None:
    """Returns once the kernels are loaded, so that no time limit has to pay for them."""
    with _LOCK:
        if not is_compiled():
            variables = {
                CACHE_VARIABLE: str(cache_folder().parent),
                "PYTHONPATH": str(Path(shoesched.__file__).parent.parent),
            }
            subprocess.run(
                [sys.executable, "-m", __name__], env=os.environ | variables, check=False
            )
        _exercise_kernels()


@cache
def _exercise_kernels() -> None:
    orders = tuple(Order(name, Colour(name, name), date(2027, 1, 1), {"1": 1}) for name in "AB")
    problem = Problem("", orders, Machine(), Calendar(), datetime(2027, 1, 1))
    plans, limits = simulate(problem, ["sim1"]), Limits(iterations=1)
    list(least_late_then_shortest(Population(problem, plans, limits, problem.deadlines), 0))
    resequenced(plans[0], limits, unwatched)


if __name__ == "__main__":
    gc.disable()  # the compiler makes millions of objects, and keeps most of them
    _exercise_kernels()
    gc.freeze()  # or leaving would take a second
