"""A schedule with its times and figures. Only `evaluate` makes one."""

from dataclasses import dataclass
from datetime import date, datetime

from shoesched.domain.calendar import Period
from shoesched.domain.clock import EPSILON, Clock
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.problem import Problem
from shoesched.domain.replay import Delivery, TimedStep
from shoesched.domain.steps import Schedule, is_pause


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
    outcomes: list[Outcome]  # in the problem's order
    blocks: list[Block]
    pairs_by_day: dict[date, int]
    stock_by_day: dict[date, int]  # good pairs at the end of each day on which that changes
    figures: Figures

    @property
    def rank(self) -> tuple[int, float, int]:
        """Lower is better: days late that a plan can help, then machine hours, then stops."""
        figures = self.figures
        stops = figures.mould_changes + figures.colour_changes
        return figures.days_overrun, round(figures.machine_hours, 6), stops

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
        return self.meets_bound and not self.figures.days_overrun

    def turns_done(self, timed: TimedStep, hours: float) -> int:
        """The whole turns that a run has had time for by `hours`."""
        return max(0, int((hours - timed.start_hours + EPSILON) / self.problem.machine.turn_hours))
