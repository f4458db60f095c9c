from dataclasses import dataclass
from datetime import date

GOAL_NAMES = ("shortest", "safest", "least-stock")
MOST_ADDED_MOULDS = 16
_LAST_RESORT = 1e4


@dataclass(frozen=True)
class Policy:
    """Management's preferences and assumptions."""

    hourly_cost: float = 0  # of an added shift; 0: not known
    shortest_period_days: int = 1  # working days
    whole_weeks: bool = False
    safety_days: int = 2  # an order with fewer working days in hand is at risk
    goal: str = GOAL_NAMES[0]
    assembly_days: int = 0  # working days from shells and uppers to shipping
    lost_days_percent: float = 5  # the chance that an open day is lost whole
    confidence_percent: float = 0  # that advice, promises and least stock must reach; 0: none
    open_day_hourly_cost: float = 0  # of work on a closed day; 0: not known
    mould_price: float = 0  # 0: not known
    mould_delivery: date | None = None  # of a mould ordered now; None: in time for the start

    @property
    def allows_single_shifts(self) -> bool:
        return self.shortest_period_days == 1 and not self.whole_weeks

    def cost_of(self, shift_hours: float, opened_hours: float) -> float | None:
        """None if a rate that it needs is not known."""
        amounts = (shift_hours, self.hourly_cost), (opened_hours, self.open_day_hourly_cost)
        is_known = all(rate or not hours for hours, rate in amounts)
        return sum(hours * rate for hours, rate in amounts) if is_known else None

    def weighed_hours(self, shift_hours: float, opened_hours: float) -> float:
        """As hours of added shifts. Without both rates, a closed day is the last resort."""
        is_priced = self.hourly_cost and self.open_day_hourly_cost
        ratio = self.open_day_hourly_cost / self.hourly_cost if is_priced else _LAST_RESORT
        return round(shift_hours + opened_hours * ratio, 6)

    @property
    def confidence(self) -> float:
        return self.confidence_percent / 100


NEW_FACTORY = Policy(goal="safest", confidence_percent=90)
