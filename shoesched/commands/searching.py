"""Time limits and progress for the commands that search."""

import sys
import time
from argparse import Namespace
from collections.abc import Iterator, Sequence

from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.domain.problem import Problem
from shoesched.planning.limits import Limits, SearchStatus, Watcher, unwatched
from shoesched.reporting.verdict import progress_text


def in_turn(
    problems: Sequence[Problem], options: Namespace, searches: bool = True
) -> Iterator[tuple[Problem, Limits, Watcher]]:
    """The models share `--seconds`; what one does not use goes to the next."""
    if problems and searches:
        _prepare_optimiser()
    deadline = time.monotonic() + options.seconds
    for done, problem in enumerate(problems):
        seconds = max(0.0, deadline - time.monotonic()) / (len(problems) - done)
        limits = Limits(seconds, options.seed, options.iterations)
        yield problem, limits, _status_line(problem) if sys.stderr.isatty() else unwatched
        if sys.stderr.isatty():
            print(" " * 78, end="\r", file=sys.stderr, flush=True)


def _prepare_optimiser() -> None:
    from shoesched.planning.search.warm_up import is_compiled, warm_up  # numba is slow to load

    if not is_compiled():
        print(tr("Preparing the optimiser. This takes about 15 seconds, once."), file=sys.stderr)
    warm_up()


def _status_line(problem: Problem) -> Watcher:
    def show(progress: SearchStatus) -> bool:
        line = f"{model_text(problem.model)} {progress.share:4.0%}  {progress_text(progress)}"
        print(f"{line:<78}", end="\r", file=sys.stderr, flush=True)
        return True

    return show
