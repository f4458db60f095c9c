"""When each of a model's lines ships: those that a plan makes, and those that need it no more."""

from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from functools import cached_property, lru_cache
from typing import Any

from shoesched.domain.clock import Clock
from shoesched.domain.ledger import Balance, Ledger
from shoesched.domain.names import Colour
from shoesched.domain.orders import Order
from shoesched.domain.plan import Figures, Plan
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.chance import chance_of

USUAL_CONFIDENCE = 0.8  # where the policy names none
_LONG_AGO = date(1900, 1, 1)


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
    finished: date | None = None  # its shells, unless it could already have shipped
    is_unsure: bool = False  # its chance is below the confidence wanted

    @property
    def order(self) -> Order:
        return self.balance.order

    def is_at_risk(self, safety_days: int) -> bool:
        is_tight = self.is_unsure or self.slack_days < safety_days
        return self.place is not None and not self.days_late and is_tight


@dataclass(frozen=True)
class ForecastFigures(Figures):
    chance: float  # that every open line ships on time
    busy_hours: float  # machine hours, less those waited by choice


@dataclass(frozen=True, eq=False)
class Forecast:
    model: str
    lines: list[Line]  # the active ones that have pairs, in the book's order
    clock: Clock
    plan_if_any: Plan | None  # None when everything is made
    confidence: float = 0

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
    def in_play(self) -> list[Line]:
        """The lines still to make that are on time, those likeliest to slip first."""
        lines = (line for line in self.lines if line.place is not None and not line.days_late)
        return sorted(lines, key=lambda line: (round(self.chance_for(line), 9), line.slack_days))

    @property
    def chance(self) -> float:
        """That no line ships later than it must: none that is on time slips."""
        return chance_of(self.plan).rest_on_time if self.plan_if_any else 1.0

    def chance_for(self, line: Line) -> float:
        """That it ships on time."""
        if line.days_late or line.place is None:
            return float(not line.days_late)
        return chance_of(self.plan).by_order[line.place]

    @cached_property
    def figures(self) -> ForecastFigures:
        """The plan's, with lateness as the customers see it: every line, whatever the cause."""
        days = [line.days_late for line in self.late]
        own: dict[str, Any] = {
            "late_orders": len(days),
            "days_late": sum(days),
            "busy_hours": self.plan.busy_hours,
            "max_days_late": max(days, default=0),
            "uppers_late_orders": sum(line.delay is Delay.UPPERS for line in self.late),
            "chance": self.chance * all(line.delay is Delay.SHIPPED for line in self.late),
        }
        return ForecastFigures(**vars(self.plan.figures) | own)


def forecast(
    model: str, ledger: Ledger, plan: Plan | None, clock: Clock, today: date, policy: Policy
) -> Forecast:
    """`plan` makes what the ledger lacks."""
    place_of = {order.key: at for at, order in enumerate(plan.problem.orders if plan else ())}
    chances, wanted = (
        chance_of(plan).by_order if plan else [],
        policy.confidence or USUAL_CONFIDENCE,
    )
    lines = []
    for balance in ledger.balances:
        order, place, finished = balance.order, None, None
        if order.model != model or not order.active or not (order.pairs or balance.shipped):
            continue
        if balance.is_shipped and balance.last_shipped:
            ships, cause = balance.last_shipped, Delay.SHIPPED
        else:
            if plan and balance.to_make:
                place = place_of[order.key]
                shells = plan.outcomes[place].finish_date
            else:  # opening stock has no day
                shells = max(ledger.complete_since[order.key], _LONG_AGO)
            uppers = order.uppers_arrival or date.min
            ships = clock.calendar.working_days_on(max(shells, uppers), policy.assembly_days)
            cause, finished = Delay.UPPERS if uppers >= shells else Delay.MACHINE, shells
            if place is None and ships <= today:
                ships, finished = today, None
                cause = cause if uppers == today else Delay.NOT_SHIPPED
        late, slack = clock.days_late(order.due, ships), clock.working_days_after(ships, order.due)
        delay, is_unsure = cause if late else None, place is not None and chances[place] < wanted
        lines.append(Line(balance, ships, late, max(0, slack), delay, place, finished, is_unsure))
    return Forecast(model, lines, clock, plan, policy.confidence)


@lru_cache(maxsize=16)
def forecast_of(plan: Plan) -> Forecast:
    """For the plan's own orders, with no ledger behind them."""
    problem, clock = plan.problem, plan.clock
    return forecast(
        problem.model, Ledger(problem.orders), plan, clock, clock.first_day, problem.policy
    )
