"""What was understood of an order file, and the answers that went into it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from shoesched.domain.orders import Key, Order, Pairs
from shoesched.domain.revision import Quantities
from shoesched.importing.findings import Finding, Findings
from shoesched.importing.headers import MARKS, Role
from shoesched.importing.layout import Layout
from shoesched.importing.spellings import NearMiss
from shoesched.importing.standing import Standing

_OPTIONAL = {
    "customer": [Role.CUSTOMER],
    "uppers_arrival": [Role.UPPERS],
    "priority": [Role.PRIORITY],
    "active": [Role.ACTIVE, *MARKS],
}


@dataclass(frozen=True)
class Choices:
    """The user's answers, where the file alone does not settle it."""

    dates: str | None = None
    roles: Mapping[int, Role] = field(default_factory=dict)
    same_as: Mapping[str, str] = field(default_factory=dict)
    add_duplicates: bool = False
    answers: Mapping[str, str] = field(default_factory=dict)  # by the question's key


class Tally(NamedTuple):
    """One row of the file, and where its pairs went."""

    row: int
    order: str
    standing: Standing
    to_make: int
    delivered: int
    aside: int


@dataclass
class Reading:
    """Its orders are to be used only if there is no problem."""

    layout: Layout
    findings: Findings = field(default_factory=Findings)
    orders: list[Order] = field(default_factory=list)  # what is left to make; the rest, inactive
    lines: list[Order] = field(default_factory=list)  # the same, with their delivered pairs
    delivered: dict[Key, Pairs] = field(default_factory=dict)
    unranked: set[Key] = field(default_factory=set)  # lines whose priority is blank
    tallies: list[Tally] = field(default_factory=list)
    date_options: dict[str, date] = field(default_factory=dict)  # an unclear date, in each order
    date_problem: Finding | None = None
    near_misses: list[NearMiss] = field(default_factory=list)
    has_duplicates: bool = False
    unused_answers: list[str] = field(default_factory=list)

    @property
    def absent(self) -> list[str]:
        """The fields of an order that the file says nothing of."""
        absent = [name for name, roles in _OPTIONAL.items() if not self.layout.of(*roles)]
        ends_lines = any(not line.active for line in self.lines)
        return [name for name in absent if name != "active" or not ends_lines]

    @property
    def quantities(self) -> Quantities | None:
        """What the lines' pairs are, if the columns tell."""
        layout = self.layout
        if layout.of(Role.DELIVERED) or (
            layout.of(Role.OPEN) and layout.of(Role.PAIRS, Role.QUANTITY)
        ):
            return Quantities.ORDERED
        return Quantities.OPEN if layout.of(Role.OPEN) else None
