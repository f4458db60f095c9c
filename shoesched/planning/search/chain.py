"""One annealing chain: its current list of visits, what that list achieves, and its best."""

from typing import Any, NamedTuple

import numpy as np

from shoesched.planning.search.compiler import routine
from shoesched.planning.search.instance import NONE, Array, Instance
from shoesched.planning.search.intrinsics import copy_items
from shoesched.planning.search.machine import Scratch, new_scratch
from shoesched.planning.search.randomness import new_rng
from shoesched.planning.search.state import TALLY, State, clone, copy_state
from shoesched.planning.search.visiting import make_the_rest, make_visit
from shoesched.planning.search.visits import VISIT

STOP_HOURS = 0.02  # added for each stop, so that the simpler of two near-equal plans wins

STATUS = np.dtype(
    [
        ("visit_count", "i8"),
        ("cursor", "i8"),  # where moves are being tried
        ("best_visit_count", "i8"),
        ("best_lateness", "f8"),
        ("best_overrun", "f8"),
        ("best_hours", "f8"),  # with its charges
        ("best_machine_hours", "f8"),
        ("mean_pair_hour", "f8"),  # of the current solution; kept only when stock counts
    ]
)


class Score(NamedTuple):
    """Lower is better, field by field."""

    lateness: float  # days late or, when shifts are sought, the hours that none could win back
    overrun_hours: float  # the worst; 0 unless shifts are sought
    charged_hours: float  # machine hours, with the charges for stops, moves, risk and stock


class Chain(NamedTuple):
    status: Array  # of one record
    visits: Array
    tallies: Array  # the tally before each visit, and after the last
    final: Array  # of one record: the tally once everything is made
    trial: Array
    trial_tallies: Array
    best: Array
    closing_visits: Array
    start: State
    at_cursor: State  # before the visit that precedes the cursor; trials are decoded from here
    state: State
    scratch: Scratch
    rng: Array


def new_chain(instance: Instance, start: State, capacity: int, seed: int, stream: int) -> Chain:
    status = np.zeros(1, STATUS)
    status["best_lateness"] = np.inf
    highest = instance.size_of[-1]
    return Chain(
        status=status,
        visits=np.zeros(capacity, VISIT),
        tallies=np.zeros(capacity, TALLY),
        final=np.zeros(1, TALLY),
        trial=np.zeros(capacity, VISIT),
        trial_tallies=np.zeros(capacity, TALLY),
        best=np.zeros(capacity, VISIT),
        closing_visits=np.array(
            [(end - 1, NONE, 0, highest, 1, 0, NONE, 0, 0) for end in instance.first_order[1:]],
            VISIT,
        ),
        start=start,
        at_cursor=clone(start),
        state=clone(start),
        scratch=new_scratch(instance),
        rng=new_rng(seed, stream),
    )


def current_visits(chain: Chain) -> Array:
    return chain.visits[: chain.status[0]["visit_count"]].copy()


def best_visits(chain: Chain) -> Array:
    return chain.best[: chain.status[0]["best_visit_count"]].copy()


def best_score(chain: Chain) -> Score:
    status = chain.status[0]
    return Score(*(float(status[f"best_{name}"]) for name in ("lateness", "overrun", "hours")))


@routine
def decode_all(instance: Instance, chain: Chain) -> None:
    """Decodes the whole list afresh."""
    status, state = chain.status[0], chain.state
    copy_state(chain.start, chain.at_cursor)
    copy_state(chain.start, state)
    status["cursor"], count = 0, status["visit_count"]
    for at in range(count):
        chain.tallies[at] = state.tally[0]
        decode(instance, chain, state, chain.visits, at, count)
    chain.tallies[count] = state.tally[0]
    make_the_rest(instance, state, chain.scratch, chain.closing_visits)
    chain.final[0] = state.tally[0]
    note_results(instance, chain)


@routine
def rewind(instance: Instance, chain: Chain) -> None:
    """Back to the start of the list, without the visits that have nothing to make."""
    status, kept = chain.status[0], 0
    for at in range(status["visit_count"]):
        chain.visits[kept] = chain.visits[at]
        kept += chain.tallies[at + 1]["pairs"] > chain.tallies[at]["pairs"]
    status["visit_count"] = kept
    decode_all(instance, chain)


@routine
def decode(
    instance: Instance, chain: Chain, state: State, visits: Array, at: int, count: int
) -> bool:
    state.tally[0]["slack_hours"] = np.inf
    after = visits[at + 1] if at + 1 < count else chain.closing_visits[0]
    return make_visit(instance, state, chain.scratch, visits[at], after)


@routine
def note_results(instance: Instance, chain: Chain) -> None:
    """Takes the orders just decoded as the current solution's, and keeps it if it is the best."""
    status, final, scratch, aim = chain.status[0], chain.final[0], chain.scratch, instance.aim[0]
    for order in range(len(instance.orders)):
        if chain.at_cursor.open_claims[order] and not chain.state.open_claims[order]:
            scratch.current_results[order] = scratch.trial_results[order]
    lateness, overrun = final["days_late"], 0.0
    if aim["by_overrun"]:
        lateness, overrun = _overrun(instance, scratch)
    hours = final["hours"] + STOP_HOURS * final["stops"]
    hours += aim["late_weight"] * final["charges"] / aim["hour_weight"] if final["charges"] else 0
    if aim["stock_weight"]:
        count = status["visit_count"]
        status["mean_pair_hour"] = mean_pair_hour(chain.tallies, chain.tallies, 0, count, final)
        hours -= aim["stock_weight"] * status["mean_pair_hour"] / aim["hour_weight"]
    if (lateness, overrun, hours) < (
        status["best_lateness"],
        status["best_overrun"],
        status["best_hours"],
    ):
        status["best_lateness"], status["best_overrun"], status["best_hours"] = (
            lateness,
            overrun,
            hours,
        )
        status["best_visit_count"], status["best_machine_hours"] = (
            status["visit_count"],
            final["hours"],
        )
        copy_items(chain.visits, chain.best, 0, status["visit_count"])


@routine
def mean_pair_hour(earlier: Array, tallies: Array, first: int, count: int, final: Any) -> float:
    """When the mean pair is made, once every visit starts as late as those after it allow.

    The tallies before `first` are taken from `earlier`.
    """
    total, delay, after = final["pair_hours"], np.inf, final
    for at in range(count, -1, -1):
        before = tallies[at] if at >= first else earlier[at]
        delay = min(delay, after["slack_hours"])
        if after["pairs"] > before["pairs"]:
            total += (after["pairs"] - before["pairs"]) * max(0.0, delay)
        after = before
    return float(total / final["pairs"])


@routine
def _overrun(instance: Instance, scratch: Scratch) -> tuple[float, float]:
    """The hours that no extra shift could win back, and the worst overrun of a deadline."""
    incurable, worst = 0.0, 0.0
    for order in range(len(instance.orders)):
        overrun = (
            scratch.current_results[order]["finish_hours"]
            - instance.orders[order]["deadline_hours"]
        )
        incurable += max(0.0, overrun - instance.orders[order]["spare_hours"])
        worst = max(worst, overrun)
    return incurable, worst
