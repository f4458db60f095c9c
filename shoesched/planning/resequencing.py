"""Makes a plan's runs in a better order, with the fewest mould changes that the order allows.

The main search looks one visit ahead when it takes a mould off. That is enough for ten colours,
and too little for thirty.
"""

from collections.abc import Iterator, Sequence
from math import ceil

import numpy as np

from shoesched.domain.clock import EPSILON
from shoesched.domain.moulds import Mould, moulds_on, turns_for
from shoesched.domain.plan import Plan
from shoesched.domain.replay import TimedStep
from shoesched.domain.steps import ColourChange, MouldChange, Run, Schedule, Step
from shoesched.planning.limits import Limits, SearchStatus, Watcher
from shoesched.planning.retime import timed_on
from shoesched.planning.search.pacing import rounds
from shoesched.planning.search.tour import RUN, Runs, Tour, anneal_tour, follow, new_tour

_FEW_COLOURS, _MANY_COLOURS = 10, 46
_LEAST_SHARE, _MOST_SHARE = 0.02, 0.85
_MOST_RUNS = 1000  # beyond this, too few moves are tried to find any that helps
_MOVES_PER_RUN_CUBED = 2000
_TOURS = 8
_HOT, _COLD = 0.6, 0.12  # in changes


def share_of_time(plan: Plan) -> float:
    """Of the time for hours. The orders to try grow with the square of the colours."""
    problem = plan.problem
    if problem.pins or not 2 <= sum(isinstance(t.step, Run) for t in plan.steps) <= _MOST_RUNS:
        return 0.0
    beyond = max(0, len(problem.demand) - _FEW_COLOURS) / (_MANY_COLOURS - _FEW_COLOURS)
    return min(max(beyond**2, _LEAST_SHARE), _MOST_SHARE)


def resequenced(plan: Plan, limits: Limits, watch: Watcher) -> Plan:
    """The plan itself, unless another order of its runs is better."""
    if not share_of_time(plan):
        return plan
    places = [at for at, timed in enumerate(plan.steps) if isinstance(timed.step, Run)]
    runs, machine = _as_runs(plan, places), plan.problem.machine
    tours = [new_tour(runs, limits.seed, n) for n in range(_TOURS)]
    change_hours = machine.mould_change_hours or machine.colour_change_hours
    temperature = 0.0

    def cull() -> None:
        ranked = sorted(tours, key=lambda tour: float(tour.status[0]["cost"]))
        for place in range(len(ranked) // 4):
            follow(ranked[-1 - place], ranked[place])

    def advance(tour: Tour, moves: int) -> None:
        anneal_tour(runs, tour, moves, temperature)

    most_moves = limits.iterations or _MOVES_PER_RUN_CUBED * len(places) ** 3
    for share in rounds(
        tours, advance, cull, most_moves, None if limits.iterations else limits.seconds
    ):
        temperature = change_hours * _HOT * (_COLD / _HOT) ** share
        hours = min(plan.figures.machine_hours, *map(_best_hours, tours))
        if not watch(SearchStatus(share, plan.figures.days_overrun, hours)):
            break
    order = [plan.steps[places[n - 1]] for n in min(tours, key=_best_hours).best[1:]]
    schedule = Schedule(tuple(_steps(plan, order)))
    found = timed_on(plan.problem, schedule, plan.method, plan.figures.bound_hours)
    return min(plan, found, key=lambda each: each.rank)


def _best_hours(tour: Tour) -> float:
    return float(tour.status[0]["best_hours"])


def _moulds_used(timed: TimedStep) -> list[Mould]:
    run = timed.step
    assert isinstance(run, Run)
    return [
        Mould(size, copy + 1)
        for size, pairs in run.pairs.items()
        for copy in range(turns_for(pairs, run.turns))
    ]


def _as_runs(plan: Plan, places: Sequence[int]) -> Runs:
    problem, machine = plan.problem, plan.problem.machine
    colours = list(problem.demand)
    used = [list(filter(None, moulds_on(machine.mounted)))]
    used += [_moulds_used(plan.steps[at]) for at in places]
    facts, delays = np.zeros(len(used), RUN), _allowed_delays(plan)
    facts[0]["colour"] = len(colours)
    for n, at in enumerate(places, 1):
        _, start_hours, end_hours, colour, _ = plan.steps[at]
        assert colour
        backs = (problem.mould_back_hours.get(mould, 0.0) for mould in used[n])
        facts[n] = (
            colours.index(colour),
            machine.arms - len(used[n]),
            end_hours - start_hours,
            max(problem.hours_to_run(colour), *backs),
            end_hours + delays[at] + EPSILON,
        )
    bits = {mould: n for n, mould in enumerate(sorted({m for own in used for m in own}))}
    moulds = np.zeros((ceil(len(bits) / 64), len(used)), np.uint64)
    for n, own in enumerate(used):
        for mould in own:
            moulds[bits[mould] // 64, n] |= np.uint64(1 << bits[mould] % 64)
    loading = [
        [machine.hours_to_load(old, c) for c in colours] for old in [*colours, machine.colour]
    ]
    return Runs(facts, moulds, np.array(loading, float), float(machine.mould_change_hours))


def _allowed_delays(plan: Plan) -> dict[int, float]:
    """By step: the hours that it could slip, with none of its orders a day later for it."""
    limits = [plan.clock.hours_by(outcome.met_date) for outcome in plan.outcomes]
    delays: dict[int, float] = {}
    for step, order, *_ in plan.deliveries:
        made_hours = min(plan.steps[step].end_hours, plan.outcomes[order].finish_hours)
        delays[step] = min(delays.get(step, np.inf), limits[order] - made_hours)
    return delays


def _steps(plan: Plan, order: Sequence[TimedStep]) -> Iterator[Step]:
    """The mould that comes off is the one needed furthest ahead."""
    machine, used = plan.problem.machine, [_moulds_used(timed) for timed in order]
    uses: dict[Mould | None, list[int]] = {}  # latest first
    for place in reversed(range(len(order))):
        for mould in used[place]:
            uses.setdefault(mould, []).append(place)
    colour, held = machine.colour, list(moulds_on(machine.mounted))

    def wanted_least(arm: int) -> tuple[int, int]:
        mould = held[arm]
        return (uses.get(mould) or [len(order)])[-1], mould.copy if mould else machine.arms + 1

    for timed, moulds in zip(order, used, strict=True):
        if timed.colour and timed.colour != colour:
            yield ColourChange(colour := timed.colour)
        for mould in moulds:
            if mould not in held:
                held[arm := max(range(machine.arms), key=wanted_least)] = mould
                yield MouldChange(arm + 1, mould.size)
        for mould in moulds:
            uses[mould].pop()
        yield timed.step
