"""The one evaluator: any steps in, times and figures out."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import accumulate, pairwise, takewhile

from shoesched.domain.calendar import Period
from shoesched.domain.clock import EPSILON, Clock
from shoesched.domain.machine import Pin
from shoesched.domain.pins import Pinned
from shoesched.domain.plan import Block, BlockLateness, Figures, Outcome, Plan
from shoesched.domain.problem import Problem
from shoesched.domain.replay import Replay, TimedStep, replay
from shoesched.domain.steps import MouldChange, Run, Schedule, Step, Wait, is_pause


def evaluate(
    problem: Problem,
    schedule: Schedule,
    method: str,
    bound_hours: float,
    added_shifts: Sequence[Period] = (),
) -> Plan:
    """Raises `RuleError` on steps that break a machine rule."""
    timed = problem.with_extra(added_shifts)
    clock, turn_hours = timed.clock, problem.machine.turn_hours
    played = replay(timed, schedule.steps, heeds_priorities=not schedule.formed_blocks)
    hours = played.steps[-1].end_hours
    end_date = clock.day_of(hours)
    outcomes = [
        _outcome(problem, place, finish_hours, clock)
        for place, finish_hours in enumerate(played.finish_hours)
    ]
    blocks = _blocks(problem, schedule, played, outcomes, clock)
    pairs_by_day: Counter[date] = Counter()
    for step in played.steps:
        for day, made in daily_output(step, clock, turn_hours):
            pairs_by_day[day] += sum(made.values())

    pairs = pairs_by_day.total()
    good_pairs = sum(order.total_pairs for order in problem.orders)
    moves = _stock_moves(timed, outcomes, pairs_by_day)
    days = sorted(moves)
    levels = (round(n * good_pairs / pairs) for n in accumulate(moves[day] for day in days))
    stock_by_day = dict(zip(days, levels, strict=True))
    turns = sum(step.turns for step in schedule.steps if isinstance(step, Run))
    # One day more takes in the end of a night shift.
    last_added = max((period.last for period in added_shifts), default=end_date) + timedelta(1)
    days_late = [outcome.days_late for outcome in outcomes]
    formed = [(block.days_late, block.formed_orders) for block in blocks]
    figures = Figures(
        machine_hours=hours,
        working_days=clock.days_worked_by(end_date),
        end_date=end_date,
        late_orders=sum(days > 0 for days in days_late),
        days_late=sum(days_late),
        max_days_late=max(days_late),
        blocks=len(blocks),
        mould_changes=played.mould_changes,
        colour_changes=played.colour_changes,
        added_hours=round(clock.hours_by(last_added) - problem.clock.hours_by(last_added), 6),
        bound_hours=bound_hours,
        days_overrun=sum(outcome.days_overrun for outcome in outcomes),
        days_shipped_late=sum(outcome.days_shipped_late for outcome in outcomes),
        pairs=pairs,
        good_pairs=good_pairs,
        peak_stock_pairs=max(stock_by_day.values()),
        arm_use=pairs / (turns * problem.machine.arms),
        stock_pair_days=-sum(n * day.toordinal() for day, n in moves.items()),
        uppers_late_orders=sum(outcome.uppers_days_late > 0 for outcome in outcomes),
        emptied_blocks=schedule.emptied_blocks,
        block_lateness=block_lateness(formed) if schedule.formed_blocks else None,
    )
    return Plan(
        problem=problem,
        method=method,
        schedule=schedule,
        added_shifts=tuple(added_shifts),
        clock=clock,
        steps=played.steps,
        deliveries=played.deliveries,
        serving=played.serving,
        pinned_blocks={} if schedule.formed_blocks else _pinned_blocks(timed, played, blocks),
        outcomes=outcomes,
        blocks=blocks,
        pairs_by_day=dict(pairs_by_day),
        stock_by_day=stock_by_day,
        figures=figures,
    )


def block_lateness(days_and_orders: Iterable[tuple[int, int]]) -> BlockLateness:
    """Table 1's measure: every order of a late block is as late as the block."""
    late = [(days, orders) for days, orders in days_and_orders if days]
    return BlockLateness(
        late_blocks=len(late),
        late_orders=sum(orders for _, orders in late),
        days_late=sum(days * orders for days, orders in late),
        max_days_late=max((days for days, _ in late), default=0),
    )


def daily_output(
    timed: TimedStep, clock: Clock, turn_hours: float
) -> Iterator[tuple[date, dict[str, int]]]:
    """The pairs of each size that a step completes on each date."""
    run, done = timed.step, 0
    while isinstance(run, Run) and done < run.turns:
        day = clock.day_of(timed.start_hours + (done + 1) * turn_hours)
        by_midnight = int((clock.hours_by(day) - timed.start_hours + EPSILON) / turn_hours)
        upto = min(run.turns, max(by_midnight, done + 1))
        before = timed.made_in(done)
        yield day, {s: n - before[s] for s, n in timed.made_in(upto).items() if n > before[s]}
        done = upto


def _outcome(problem: Problem, place: int, finish_hours: float, clock: Clock) -> Outcome:
    order, deadline, finished = (
        problem.orders[place],
        problem.deadlines[place],
        clock.day_of(finish_hours),
    )
    days_late = clock.days_late(order.due, problem.assembled(finished))
    ships = problem.assembled(max(finished, order.uppers_arrival or finished))
    return Outcome(
        order=order,
        finish_hours=finish_hours,
        finish=clock.end_moment(finish_hours),
        finish_date=finished,
        deadline=deadline,
        ships=ships,
        days_late=days_late,
        uppers_days_late=clock.days_late(order.due, ships) - days_late,
        days_overrun=clock.days_late(deadline, finished),
        days_shipped_late=max(days_late, clock.working_days_after(order.due, ships)),
    )


def _block_steps(schedule: Schedule, steps: list[TimedStep]) -> list[range]:
    if schedule.formed_blocks:
        edges = [0, *(block.end_step for block in schedule.formed_blocks)]
    else:
        runs = [at for at, timed in enumerate(steps) if isinstance(timed.step, Run)]
        last_runs = [
            a
            for a, b in pairwise(runs)
            if steps[a].colour != steps[b].colour
            or is_pause(steps[a + 1].step)
            or _is_pinned(steps[b - 1].step)
        ]
        edges = [0, *(at + 1 for at in last_runs), len(steps)]
    return [range(first, end) for first, end in pairwise(edges)]


def _blocks(
    problem: Problem, schedule: Schedule, played: Replay, outcomes: list[Outcome], clock: Clock
) -> list[Block]:
    ranges = _block_steps(schedule, played.steps)
    block_of_step = [index for index, steps in enumerate(ranges) for _ in steps]
    served: list[dict[int, int]] = [{} for _ in ranges]
    finishing_block = {}
    for step, order, _, pairs in played.deliveries:
        index = finishing_block[order] = block_of_step[step]
        served[index][order] = served[index].get(order, 0) + pairs
    late = Counter(at for order, at in finishing_block.items() if not outcomes[order].ships_on_time)

    blocks = []
    for index, steps in enumerate(ranges):
        orders = [outcomes[place].order for place in served[index]]
        formed = schedule.formed_blocks[index] if schedule.formed_blocks else None
        due = formed.due if formed else min(order.due for order in orders)
        end_hours = played.steps[steps[-1]].end_hours
        first_run = next(t for at in steps if isinstance((t := played.steps[at]).step, Run))
        blocks.append(
            Block(
                number=index + 1,
                colour=orders[0].colour,
                steps=steps,
                start_hours=_start_hours(played.steps, steps),
                end_hours=end_hours,
                first_day=clock.day_of(first_run.start_hours + problem.machine.turn_hours),
                pairs_by_order=served[index],
                due=due,
                late_orders=late[index],
                formed_orders=formed.orders if formed else 0,
                days_late=clock.days_late(due, problem.assembled(clock.day_of(end_hours)))
                if formed
                else 0,
            )
        )
    return blocks


def _is_pinned(step: Step) -> bool:
    return isinstance(step, Wait) and step.pin is not None


def _start_hours(steps: list[TimedStep], block: range) -> float:
    """After any wait that is chosen, or is for its pin or its compound."""
    leading = takewhile(lambda at: not isinstance(steps[at].step, Run), block)
    waits = [
        steps[at]
        for at in leading
        if isinstance(step := steps[at].step, Wait)
        and step.hours
        and (is_pause(step) or step.pin or not isinstance(steps[at + 1].step, MouldChange))
    ]
    return waits[-1].end_hours if waits else steps[block[0]].start_hours


def _pinned_blocks(problem: Problem, played: Replay, blocks: list[Block]) -> dict[Pin, Block]:
    def keeps(block: Block, pinned: Pinned) -> bool:
        done_hours = max(played.finish_hours[at] for at in pinned.places)
        starts = block.number == 1 if pinned.is_under_way else block.first_day == pinned.day
        return starts and done_hours <= block.end_hours + EPSILON

    return {
        pinned.pin: block
        for pinned in problem.pins
        for block in blocks
        if block.colour == pinned.pin.colour and keeps(block, pinned)
    }


def _stock_moves(problem: Problem, outcomes: list[Outcome], made: Counter[date]) -> Counter[date]:
    """Pairs come in when they are made, and go out when their order is due and can ship."""
    moves = made.copy()
    for outcome, shots in zip(outcomes, problem.shots, strict=True):
        moves[max(outcome.order.due, outcome.ships)] -= shots.total_pairs
    return moves
