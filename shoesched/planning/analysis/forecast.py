"""When each of a model's lines ships: those that a plan makes, and those that need it no more."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, auto
from functools import cached_property, lru_cache

from shoesched.domain.clock import Clock
from shoesched.domain.ledger import Balance, Ledger
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.plan import Figures, Plan


class Delay(Enum):
    MACHINE = auto()
    UPPERS = auto()
    NOT_SHIPPED = auto()  # it is complete and overdue, and nobody has said that it left
    SHIPPED = auto()


@dataclass(frozen=True, slots=True)
class Line:
    balance: Balance
    ships: date  # the first day that it can; once it has, the day that it did
    days_late: int
    slack_days: int
    delay: Delay | None
    place: int | None = None  # in the plan, if it has pairs to make
    finished: date | None = None  # its shells, if that is still to come

    @property
    def order(self) -> Order:
        return self.balance.order

    def is_at_risk(self, safety_days: int) -> bool:
        return self.place is not None and not self.days_late and self.slack_days < safety_days


@dataclass(frozen=True, eq=False)
class Forecast:
    model: str
    lines: list[Line]  # the active ones that have pairs, in the book's order
    clock: Clock
    plan_if_any: Plan | None  # None when everything is made

    @property
    def plan(self) -> Plan:
        assert self.plan_if_any
        return self.plan_if_any

    @cached_property
    def late(self) -> list[Line]:
        """The latest first, and those that have shipped last."""
        late = (line for line in self.lines if line.days_late)
        return sorted(late, key=lambda line: (line.delay is Delay.SHIPPED, -line.days_late))

    @cached_property
    def open_lines(self) -> list[Line]:
        return [line for line in self.lines if not line.balance.is_shipped]

    @property
    def colours(self) -> list[Colour]:
        """Those still to run, in turn, then any other with a line still to ship."""
        running = (block.colour for block in self.plan.blocks)
        return list(dict.fromkeys([*running, *(line.order.colour for line in self.open_lines)]))

    @cached_property
    def figures(self) -> Figures:
        """The plan's, with lateness as the customers see it: every line, whatever the cause."""
        days = [line.days_late for line in self.late]
        return replace(
            self.plan.figures,
            late_orders=len(days),
            days_late=sum(days),
            max_days_late=max(days, default=0),
            uppers_late_orders=sum(line.delay is Delay.UPPERS for line in self.late),
        )


def forecast(
    model: str,
    balances: Iterable[Balance],
    plan: Plan | None,
    clock: Clock,
    today: date,
    made_on: Mapping[str, date] | None = None,
) -> Forecast:
    """`plan` makes what the balances lack. `made_on` is for lines whose stock is not there yet."""
    place_of = {order.key: at for at, order in enumerate(plan.problem.orders if plan else ())}
    lines = []
    for balance in balances:
        order = balance.order
        if order.model != model or not order.active or not (order.pairs or balance.shipped):
            continue
        place = finished = None
        if plan and balance.to_make:
            place = place_of[order.key]
            finished = plan.outcomes[place].finish_date
        elif made_on and order.id in made_on:
            finished = made_on[order.id]
        ships, cause = _shipping(balance, finished, today)
        late, slack = clock.days_late(order.due, ships), clock.working_days_after(ships, order.due)
        lines.append(
            Line(balance, ships, late, max(0, slack), cause if late else None, place, finished)
        )
    return Forecast(model, lines, clock, plan)


@lru_cache(maxsize=16)
def forecast_of(plan: Plan) -> Forecast:
    """For the plan's own orders, with no ledger behind them."""
    balances = Ledger(plan.problem.orders).balances
    return forecast(plan.problem.model, balances, plan, plan.clock, plan.clock.first_day)


def _shipping(balance: Balance, finished: date | None, today: date) -> tuple[date, Delay]:
    """The day, and what sets it."""
    if balance.is_shipped and balance.last_shipped:
        return balance.last_shipped, Delay.SHIPPED
    shells, uppers = finished or today, balance.order.uppers_arrival or date.min
    if uppers >= shells:
        return uppers, Delay.UPPERS
    return shells, Delay.MACHINE if finished else Delay.NOT_SHIPPED
