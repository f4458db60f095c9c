from dataclasses import dataclass
from datetime import date

GOAL_NAMES = ("shortest", "safest", "least-stock")
MOST_ADDED_MOULDS = 16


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
    mould_price: float = 0  # 0: not known
    mould_delivery: date | None = None  # of a mould ordered now; None: in time for the start

    @property
    def allows_single_shifts(self) -> bool:
        return self.shortest_period_days == 1 and not self.whole_weeks

    @property
    def confidence(self) -> float:
        return self.confidence_percent / 100


NEW_FACTORY = Policy(goal="safest", confidence_percent=90)
