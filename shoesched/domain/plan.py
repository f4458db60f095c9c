"""A schedule with its times and figures. Only `evaluate` makes one."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

from shoesched.domain.calendar import Period
from shoesched.domain.clock import EPSILON, Clock
from shoesched.domain.machine import Pin
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.problem import Problem
from shoesched.domain.replay import Delivery, TimedStep
from shoesched.domain.scrap import Yield
from shoesched.domain.steps import Schedule, is_pause

_PIN_WEIGHT = 10**21


@dataclass(frozen=True, slots=True)
class Outcome:
    """How one order fares."""

    order: Order
    finish_hours: float
    finish: datetime
    finish_date: date  # differs from `finish` when the last pair is made at midnight
    deadline: date  # for its shells
    ships: date
    days_late: int  # that its shells and their assembly alone would make it
    uppers_days_late: int  # further days late that only the uppers cause
    days_overrun: int  # past its deadline: the lateness that a plan can win back
    days_shipped_late: int

    @property
    def ready(self) -> date:
        return max(self.finish_date, self.order.uppers_arrival or date.min)

    @property
    def met_date(self) -> date:
        """The deadline or, for shells that miss it, the date that they do meet."""
        return max(self.deadline, self.finish_date)

    @property
    def ships_on_time(self) -> bool:
        return not self.days_late and not self.uppers_days_late


@dataclass(frozen=True, slots=True)
class Block:
    number: int  # from 1
    colour: Colour
    steps: range
    start_hours: float
    end_hours: float
    first_day: date  # of its first pair
    pairs_by_order: dict[int, int]  # by position in the problem
    due: date
    late_orders: int  # of the orders that it finishes
    # The paper's measure: the block's end against its due date, charged to all its orders.
    formed_orders: int
    days_late: int

    @property
    def pairs(self) -> int:
        return sum(self.pairs_by_order.values())


@dataclass(frozen=True)
class BlockLateness:
    late_blocks: int
    late_orders: int
    days_late: int
    max_days_late: int


@dataclass(frozen=True)
class Figures:
    machine_hours: float
    working_days: int
    end_date: date
    late_orders: int
    days_late: int
    max_days_late: int
    blocks: int
    mould_changes: int
    colour_changes: int
    added_hours: float
    bound_hours: float
    days_overrun: int
    days_shipped_late: int
    pairs: int  # injected, so with the rejects
    good_pairs: int
    peak_stock_pairs: int
    arm_use: float  # the share of arm turns that make a pair
    stock_pair_days: int
    uppers_late_orders: int
    emptied_blocks: int
    block_lateness: BlockLateness | None  # only the published method forms blocks


@dataclass(frozen=True, eq=False)
class Plan:
    problem: Problem
    method: str
    schedule: Schedule
    added_shifts: tuple[Period, ...]
    clock: Clock  # the problem's calendar with the added shifts
    steps: list[TimedStep]
    deliveries: list[Delivery]
    serving: list[int]  # the queue for pairs, as places in the problem
    pinned_blocks: dict[Pin, Block]  # for the pins that it keeps
    outcomes: list[Outcome]  # in the problem's order
    blocks: list[Block]
    pairs_by_day: dict[date, int]
    stock_by_day: dict[date, int]  # good pairs at the end of each day on which that changes
    figures: Figures

    @cached_property
    def good_yield(self) -> Yield:
        return self.problem.yield_in(self.serving)

    @cached_property
    def broken_pins(self) -> list[Pin]:
        """Those that some plan might keep, and this does not."""
        pins = self.problem.with_extra(self.added_shifts).pins if self.problem.machine.pins else []
        return [pinned.pin for pinned in pins if pinned.pin not in self.pinned_blocks]

    @cached_property
    def lateness(self) -> int:
        """The days late that a plan can help, weighted by priority. A broken pin outweighs all."""
        weighted = zip(self.outcomes, self.problem.weights, strict=True)
        days = sum(outcome.days_overrun * weight for outcome, weight in weighted)
        return days + len(self.broken_pins) * _PIN_WEIGHT

    @property
    def rank(self) -> tuple[int, float, int]:
        """Lower is better: lateness, then machine hours, then stops."""
        figures = self.figures
        stops = figures.mould_changes + figures.colour_changes
        return self.lateness, round(figures.machine_hours, 6), stops

    @property
    def paused_hours(self) -> float:
        """Waited by choice, to hold less stock."""
        pauses = (t for t in self.steps if is_pause(t.step))
        return sum(timed.end_hours - timed.start_hours for timed in pauses)

    @property
    def busy_hours(self) -> float:
        return self.figures.machine_hours - self.paused_hours

    @property
    def meets_bound(self) -> bool:
        return self.figures.machine_hours <= self.figures.bound_hours + EPSILON

    @property
    def is_optimal(self) -> bool:
        """Proven: no shell is late, and no plan is shorter."""
        return self.meets_bound and not self.lateness

    def turns_done(self, timed: TimedStep, hours: float) -> int:
        """The whole turns that a run has had time for by `hours`."""
        return max(0, int((hours - timed.start_hours + EPSILON) / self.problem.machine.turn_hours))
