"""One annealing chain: its current list of visits, what that list achieves, and its best."""

from typing import NamedTuple

import numpy as np

from shoesched.planning.search.chance import new_rng
from shoesched.planning.search.compiler import inline, kernel, routine
from shoesched.planning.search.decoder import VISIT, make_the_rest, make_visit
from shoesched.planning.search.instance import NONE, Array, Instance
from shoesched.planning.search.machine import Desk, hours_moved, new_desk
from shoesched.planning.search.state import TALLY, State, clone, copy_items, copy_state

Score = tuple[float, float, float]  # lateness, worst overrun, hours; lower is better
STOP_HOURS = 0.02  # added for each stop, so that the simpler of two near-equal plans wins

BOOK = np.dtype(
    [
        ("count", "i8"),
        ("at", "i8"),  # where moves are being tried
        ("best_count", "i8"),
        ("best_lateness", "f8"),
        ("best_overrun", "f8"),
        ("best_hours", "f8"),  # with its charges for stops and for orders moved
        ("best_machine_hours", "f8"),
    ]
)


class Chain(NamedTuple):
    book: Array  # of one record
    visits: Array
    marks: Array  # the tally before each visit, and after the last
    final: Array  # of one record: the tally once everything is made
    trial: Array
    trial_marks: Array
    best: Array
    closing: Array
    start: State
    base: State  # before the visit that precedes `at`; trials are decoded from here
    state: State
    desk: Desk
    rng: Array


def new_chain(instance: Instance, start: State, capacity: int, seed: int, stream: int) -> Chain:
    book = np.zeros(1, BOOK)
    book["best_lateness"] = np.inf
    highest = len(instance.back_hours) - 1
    return Chain(
        book=book,
        visits=np.zeros(capacity, VISIT),
        marks=np.zeros(capacity, TALLY),
        final=np.zeros(1, TALLY),
        trial=np.zeros(capacity, VISIT),
        trial_marks=np.zeros(capacity, TALLY),
        best=np.zeros(capacity, VISIT),
        closing=np.array(
            [(end - 1, NONE, 0, highest, 1, 0) for end in instance.first_order[1:]], VISIT
        ),
        start=start,
        base=clone(start),
        state=clone(start),
        desk=new_desk(instance),
        rng=new_rng(seed, stream),
    )


def load(instance: Instance, chain: Chain, visits: Array) -> None:
    chain.visits[: len(visits)] = visits
    chain.book["count"] = len(visits)
    survey(instance, chain)


def current_visits(chain: Chain) -> Array:
    return chain.visits[: chain.book[0]["count"]].copy()


def best_visits(chain: Chain) -> Array:
    return chain.best[: chain.book[0]["best_count"]].copy()


def best_score(chain: Chain) -> Score:
    book = chain.book[0]
    return float(book["best_lateness"]), float(book["best_overrun"]), float(book["best_hours"])


@kernel
def survey(instance: Instance, chain: Chain) -> None:
    """Decodes the whole list afresh."""
    book, state = chain.book[0], chain.state
    copy_state(chain.start, chain.base)
    copy_state(chain.start, state)
    book["at"], count = 0, book["count"]
    for at in range(count):
        chain.marks[at] = state.tally[0]
        decode(instance, chain, state, chain.visits, at, count)
    chain.marks[count] = state.tally[0]
    make_the_rest(instance, state, chain.desk, chain.closing)
    chain.final[0] = state.tally[0]
    note_results(instance, chain)


@inline
def rewind(instance: Instance, chain: Chain) -> None:
    """Back to the start of the list, without the visits that have nothing to make."""
    book, kept = chain.book[0], 0
    for at in range(book["count"]):
        chain.visits[kept] = chain.visits[at]
        kept += chain.marks[at + 1]["pairs"] > chain.marks[at]["pairs"]
    book["count"] = kept
    survey(instance, chain)


@inline
def decode(
    instance: Instance, chain: Chain, state: State, visits: Array, at: int, count: int
) -> bool:
    after = visits[at + 1] if at + 1 < count else chain.closing[0]
    return make_visit(instance, state, chain.desk, visits[at], after)


@routine
def note_results(instance: Instance, chain: Chain) -> None:
    """Takes the orders just decoded as the current solution's, and keeps it if it is the best."""
    book, final, desk, goal = chain.book[0], chain.final[0], chain.desk, instance.goal[0]
    for order in range(len(instance.orders)):
        if chain.base.open_claims[order] and not chain.state.open_claims[order]:
            desk.known[order] = desk.results[order]
    lateness, overrun = final["days_late"], 0.0
    if goal["by_overrun"]:
        lateness, overrun = _overrun(instance, desk)
    hours = final["hours"] + STOP_HOURS * final["stops"]
    if goal["move_penalty"]:
        for order in range(len(instance.orders)):
            moved = hours_moved(instance, order, desk.known[order]["finish_hours"])
            hours += goal["late_weight"] * goal["move_penalty"] * moved
    if (lateness, overrun, hours) < (
        book["best_lateness"],
        book["best_overrun"],
        book["best_hours"],
    ):
        book["best_lateness"], book["best_overrun"], book["best_hours"] = lateness, overrun, hours
        book["best_count"], book["best_machine_hours"] = book["count"], final["hours"]
        copy_items(chain.visits, chain.best, book["count"])


@inline
def _overrun(instance: Instance, desk: Desk) -> tuple[float, float]:
    """The hours that no extra shift could win back, and the worst overrun of a deadline."""
    incurable, worst = 0.0, 0.0
    for order in range(len(instance.orders)):
        overrun = desk.known[order]["finish_hours"] - instance.orders[order]["deadline_hours"]
        incurable += max(0.0, overrun - instance.orders[order]["spare_hours"])
        worst = max(worst, overrun)
    return incurable, worst
