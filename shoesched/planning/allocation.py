"""Who has the stock when priorities differ: the same queue as for a plan's pairs."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import cache
from math import inf

from shoesched.domain.ledger import Ledger
from shoesched.domain.orders import PRIORITIES, Pairs
from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem
from shoesched.domain.replay import supply_of
from shoesched.domain.serving import Supply, by_due_date, can_pass, serving_order
from shoesched.planning.following import simulated


def allocated(ledger: Ledger, problem: Problem, published: Callable[[], Plan | None]) -> Ledger:
    """`problem` is what a model has left to make if its stock goes by due date.

    A line takes a lower one's stock only if it would otherwise be later: in the published plan,
    carried on, or with none, even if the machine made nothing lower first.
    """
    balances = [b for b in ledger.balances if b.order.model == problem.model and b.order.active]
    balances = [b for b in balances if b.in_stock or b.to_make]
    lines = [replace(b.order, pairs=b.unshipped) for b in balances]
    if not any(b.in_stock for b in balances) or not can_pass(lines):
        return ledger
    followed, clock = published(), problem.clock

    @cache
    def output(priority: str) -> tuple[Plan, Supply] | None:
        rank = PRIORITIES.index
        own = tuple(o for o in problem.orders if rank(o.priority) <= rank(priority))
        plan = followed or (simulated(replace(problem, orders=own)) if own else None)
        return (plan, supply_of(plan.steps, problem.machine.turn_hours)) if plan else None

    def allowance(place: int, needed: Pairs) -> Pairs:
        line = lines[place]
        stock = {size: ledger.stock[line.model, line.colour, size] for size in needed}
        if not (found := output(line.priority)):
            return stock
        (plan, supply), cells = found, {size: (line.colour, size) for size in needed}
        shots = {
            c: plan.good_yield.shots(c, max(0, needed[s] - stock[s])) for s, c in cells.items()
        }
        if (finish_hours := max(supply.hours_for(*each) for each in shots.items())) == inf:
            return needed
        deadline = max(problem.shells_due(line.due), line.uppers_arrival or date.min)
        hours = max(
            clock.hours_by(deadline), finish_hours and clock.hours_by(clock.day_of(finish_hours))
        )
        return {
            s: stock[s] + plan.good_yield.good(c, supply.made_by(c, hours))
            for s, c in cells.items()
        }

    queue = serving_order(lines, allowance, [b.in_stock for b in balances])
    if queue == by_due_date(lines):
        return ledger
    return replace(ledger, queue=(*ledger.queue, *(lines[place].identity for place in queue)))
