from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from shoesched.domain.names import Colour, size_key

FIELDS = ("order", "customer", "model", "colour", "due", "uppers_arrival", "active")  # clean form


@dataclass(frozen=True, slots=True)
class Order:
    """One row of the book. An order number may have several."""

    number: str
    colour: Colour
    due: date
    pairs: Mapping[str, int]  # by size; a size with none is left out
    customer: str = ""
    model: str = ""
    uppers_arrival: date | None = None
    active: bool = True

    def __post_init__(self) -> None:
        if any(pairs <= 0 for pairs in self.pairs.values()):
            raise ValueError(f"order {self.number}: quantities must be positive")

    @property
    def key(self) -> tuple[str, str, Colour, date]:
        """No two rows of a book share this."""
        return self.number, self.model, self.colour, self.due

    @property
    def total_pairs(self) -> int:
        return sum(self.pairs.values())

    def mentions(self, text: str) -> bool:
        return text.casefold() in f"{self.number} {self.customer} {self.colour}".casefold()

    @property
    def is_planned(self) -> bool:
        return self.active and bool(self.pairs)


def sizes_of(orders: Iterable[Order]) -> list[str]:
    return sorted({size for order in orders for size in order.pairs}, key=size_key)


def demand_by_colour(orders: Iterable[Order]) -> dict[Colour, Counter[str]]:
    demand: dict[Colour, Counter[str]] = {}
    for order in orders:
        demand.setdefault(order.colour, Counter()).update(order.pairs)
    return demand
