from dataclasses import dataclass


@dataclass(frozen=True)
class Policy:
    """Management's preferences. They shape advice, and never make a plan out of date."""

    hourly_cost: float = 0  # of an added shift; 0: not known
    shortest_period_days: int = 1  # working days
    whole_weeks: bool = False
    safety_days: int = 2  # an order with fewer working days in hand is at risk

    @property
    def allows_single_shifts(self) -> bool:
        return self.shortest_period_days == 1 and not self.whole_weeks
