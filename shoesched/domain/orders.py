from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, tr
from shoesched.domain.names import Colour, size_key

FIELDS = ("order", "customer", "model", "colour", "due", "uppers_arrival", "active")  # clean form
Key = tuple[str, str, Colour, date]
Pairs = Mapping[str, int]  # by size; a size with none is left out
HIGH, NORMAL, LOW = PRIORITIES = "high", "normal", "low"


@dataclass(frozen=True, slots=True)
class Order:
    """One line of the book. An order number may have several."""

    number: str
    colour: Colour
    due: date
    pairs: Pairs
    customer: str = ""
    model: str = ""
    uppers_arrival: date | None = None
    active: bool = True
    id: str = field(default="", compare=False)  # given by the ledger; no edit changes it
    priority: str = NORMAL

    def __post_init__(self) -> None:
        if any(pairs <= 0 for pairs in self.pairs.values()):
            raise ValueError(f"order {self.number}: quantities must be positive")

    @property
    def key(self) -> Key:
        """No two lines of a book share this, but an edit can change it."""
        return self.number, self.model, self.colour, self.due

    @property
    def identity(self) -> str | Key:
        """For finding the line in a plan of another day. A file's lines have no ids."""
        return self.id or self.key

    @property
    def total_pairs(self) -> int:
        return sum(self.pairs.values())

    def mentions(self, text: str) -> bool:
        return text.casefold() in f"{self.number} {self.customer} {self.colour}".casefold()

    @property
    def is_planned(self) -> bool:
        return self.active and bool(self.pairs)


def refuse_duplicates(book: Iterable[Order]) -> None:
    if twice := [key[0] for key, count in Counter(o.key for o in book).items() if count > 1]:
        raise InputError(
            tr("{orders}: the book already has this colour and due date.", orders=list_text(twice))
        )


def priority_text(priority: str) -> str:
    return {HIGH: tr("High"), NORMAL: tr("Normal"), LOW: tr("Low")}[priority]


def compounds_of(orders: Iterable[Order]) -> list[str]:
    return sorted({name for order in orders for name in order.colour})


def sizes_of(orders: Iterable[Order]) -> list[str]:
    return sorted({size for order in orders for size in order.pairs}, key=size_key)


def demand_by_colour(orders: Iterable[Order]) -> dict[Colour, Counter[str]]:
    demand: dict[Colour, Counter[str]] = {}
    for order in orders:
        demand.setdefault(order.colour, Counter()).update(order.pairs)
    return demand
