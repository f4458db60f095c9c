"""Long work, done behind the pages. A job belongs to the server, so it survives a reload."""

import logging
import queue
import threading
import time
from collections.abc import Callable, Hashable
from contextvars import Context, copy_context
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache
from itertools import count
from typing import Any

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.planning.limits import Limits, SearchStatus, Watcher

LIMITS = Limits()  # for a search that the user has given no others
BRIEF_LIMITS = Limits(seconds=5)  # for one that the user is waiting on
_MOST_KEPT = 100


class Stage(Enum):
    QUEUED = auto()
    COMPILING = auto()
    RUNNING = auto()
    DONE = auto()


@dataclass(eq=False)
class Job:
    label: str
    work: Callable[[Watcher], Any]
    subject: object = None  # what it was asked about
    gives_way: bool = False  # nobody asked for it, so it starts again after any other job
    context: Context = field(default_factory=copy_context)  # for its language
    stage: Stage = Stage.QUEUED
    history: list[tuple[float, SearchStatus]] = field(default_factory=list)  # by seconds run
    result: Any = None
    failure: str | None = None
    stop_asked: bool = False

    @property
    def is_active(self) -> bool:
        dropped = self.stop_asked and self.stage is not Stage.RUNNING
        return self.stage is not Stage.DONE and not dropped

    def stop(self) -> None:
        """A running job ends with the best that it has; one that has not started is dropped."""
        self.stop_asked = True


Key = tuple[Hashable, ...]  # its owner comes first
_jobs: dict[Key, Job] = {}
_waiting: queue.PriorityQueue[tuple[bool, int, Job]] = queue.PriorityQueue()
_tickets = count()
_lock = threading.Lock()


def submit(
    key: Key,
    label: str,
    work: Callable[[Watcher], Any],
    subject: object = None,
    gives_way: bool = False,
) -> Job:
    """Jobs run one at a time, since each uses every core. This one ends any with its key."""
    job = Job(label, work, subject, gives_way)
    with _lock:
        _start_worker()
        if earlier := _jobs.pop(key, None):
            earlier.stop()
        _jobs[key] = job
        for old in [k for k, each in _jobs.items() if not each.is_active][:-_MOST_KEPT]:
            del _jobs[old]
    _enqueue(job)
    return job


def find(key: Key) -> Job | None:
    return _jobs.get(key)


def discard(key: Key) -> None:
    with _lock:
        if job := _jobs.pop(key, None):
            job.stop()


def active(owner: str) -> list[Job]:
    with _lock:
        return [job for key, job in _jobs.items() if key[0] == owner and job.is_active]


@cache
def prepare() -> None:
    """An empty job, so that the optimiser is compiled before any search has to wait for it."""
    submit(("",), "", lambda _: None)


def wait() -> None:
    _waiting.join()


def _enqueue(job: Job) -> None:
    _waiting.put((job.gives_way, next(_tickets), job))


class _GaveWay(BaseException):
    """Not a failure, so no handler of failures may catch it."""


@cache
def _start_worker() -> None:
    threading.Thread(target=_serve, name="shoesched-jobs", daemon=True).start()


def _serve() -> None:
    while True:
        *_, job = _waiting.get()
        try:
            job.context.run(_run_safely, job)
            job.stage = Stage.DONE
        except _GaveWay:
            job.stage, job.history = Stage.QUEUED, []
            _enqueue(job)
        _waiting.task_done()


def _run_safely(job: Job) -> None:
    try:
        _run(job)
    except InputError as refusal:
        job.failure = str(refusal)
    except Exception:
        logging.getLogger("shoesched").exception("A search failed")
        job.failure = tr("The search failed. The app's console has details.")


def _run(job: Job) -> None:
    # Imported here, because numba is slow to load and no page should wait for it.
    from shoesched.planning.search.warm_up import is_compiled, warm_up

    if not is_compiled():
        job.stage = Stage.COMPILING
    warm_up()
    if job.stop_asked:
        return
    job.stage, started = Stage.RUNNING, time.monotonic()

    def watch(progress: SearchStatus) -> bool:
        if job.gives_way and any(not gives_way for gives_way, *_ in _waiting.queue[:]):
            raise _GaveWay
        job.history.append((time.monotonic() - started, progress))
        return not job.stop_asked

    job.result = job.work(watch)
