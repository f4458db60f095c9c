"""Finds a sheet's header, and what each column holds."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from shoesched.domain.language import list_text, tr
from shoesched.domain.names import tidy_size
from shoesched.importing.cells import Cell, Row, Sheet, folded, text_of
from shoesched.importing.findings import Finding
from shoesched.importing.headers import Role, meaning, recognised, size_in
from shoesched.importing.limits import MOST_SIZES

_ROWS_SEARCHED = 60
# Words in a heading that spans several size columns.
_SCALES = {
    **dict.fromkeys(["children", "child", "kids", "enfant", "enfants", "petit", "petits"], "P"),
    **dict.fromkeys(["adult", "adults", "adulte", "adultes", "grand", "grands"], "G"),
}
_NOT_ORDERED = frozenset(
    [
        "price",
        "prices",
        "prix",
        "cost",
        "cout",
        "amount",
        "montant",
        "stock",
        "shipped",
        "expedie",
        "expedies",
        "livre",
        "livres",
        "weight",
        "poids",
        "discount",
        "remise",
    ]
)


class Column(NamedTuple):
    place: int
    heading: str
    role: Role
    size: str = ""  # for PAIRS
    doubt: int = 0

    @property
    def name(self) -> str:
        """The heading, or else the column's letter."""
        letter = chr(65 + self.place % 26)
        return self.heading or (chr(64 + self.place // 26) if self.place >= 26 else "") + letter


@dataclass(frozen=True)
class Layout:
    header: Row  # the lower, if there are two
    preamble: list[Row]  # down to and including the header
    body: list[Row]
    columns: list[Column]

    @property
    def signature(self) -> str:
        """The same for every file with these headings."""
        return hashlib.sha256("\n".join(c.heading for c in self.columns).encode()).hexdigest()

    def of(self, role: Role) -> list[Column]:
        return [column for column in self.columns if column.role is role]

    @property
    def has_orders(self) -> bool:
        return bool(self.of(Role.ORDER) and (self.of(Role.PAIRS) or self.of(Role.SIZE)))


def find_layout(sheet: Sheet, roles: Mapping[int, Role] | None = None) -> Layout:
    """`roles` are the user's corrections, by column."""
    rows = sheet.rows or [Row(1, [])]

    def likeness(at: int) -> tuple[int, int, int]:
        columns = _columns(rows[at], rows[at - 1] if at else None)
        fields = {column.role for column in columns} - {Role.PAIRS, Role.IGNORED}
        sizes = sum(column.role is Role.PAIRS for column in columns)
        if len(fields) < 2:  # no known header: take the first full row, for the user to map
            return 0, min(4, sum(cell != "" for cell in rows[at].cells)), 0
        return len(fields), 0, min(sizes, 2)

    at = max(range(min(len(rows), _ROWS_SEARCHED)), key=likeness)
    columns = _settled(_columns(rows[at], rows[at - 1] if at else None))
    for column in columns:
        if (role := (roles or {}).get(column.place, column.role)) is not column.role:
            size = size_in(column.heading) or tidy_size(column.name)
            columns[column.place] = column._replace(role=role, size=size, doubt=0)
    return Layout(rows[at], rows[: at + 1], rows[at + 1 :], columns)


def _columns(row: Row, above: Row | None) -> list[Column]:
    uppers = above.cells if above and above.number == row.number - 1 else []
    # A lone cell in the corner is a title, and says nothing of the columns.
    if sum(cell != "" for cell in uppers[1:]) == 0:
        uppers = []
    columns, group = [], ""
    for place, (lower, upper) in enumerate(zip_longest(row.cells, uppers, fillvalue="")):
        if upper != "" or meaning(lower):
            group = folded(upper)
        columns.append(_column(place, lower, upper, group.split(), stacked=recognised(uppers) > 1))
    return columns


def _column(place: int, lower: Cell, upper: Cell, group: list[str], stacked: bool) -> Column:
    heading = text_of(lower)
    both = f"{text_of(upper)} {heading}".strip()
    if (size := size_in(upper)) and meaning(lower) == (Role.QUANTITY, 0):
        return Column(place, both, Role.PAIRS, size)
    for text in (both if heading or stacked else "", heading):
        if found := meaning(text):
            return Column(place, text, found[0], doubt=found[1])
    size = size_in(lower)
    if size is None:
        return Column(place, heading, Role.IGNORED)
    if _NOT_ORDERED.intersection(group):
        return Column(place, f"{' '.join(group)} {heading}", Role.IGNORED)
    scale = next((_SCALES[word] for word in group if word in _SCALES), "")
    if scale and size[-1].isdigit() and size[0].isdigit() and float(size.split("-")[0]) < 16:
        size = heading = size + scale
    return Column(place, heading, Role.PAIRS, size)


def _settled(columns: list[Column]) -> list[Column]:
    """A sure heading displaces a likely one, and the table's form decides what a quantity is."""
    sure = {column.role for column in columns if not column.doubt}
    roles = {column.role for column in columns}
    changes = {}
    if Role.SIZE in roles and Role.QUANTITY in roles:
        changes[Role.PAIRS] = changes[Role.TOTAL] = Role.IGNORED
    elif Role.PAIRS in roles:
        changes = {Role.QUANTITY: Role.TOTAL, Role.SIZE: Role.IGNORED}
    if {Role.SOLE, Role.CONTOUR} <= roles:
        changes[Role.COLOUR] = Role.IGNORED
    return [
        c._replace(role=Role.IGNORED if c.doubt and c.role in sure else changes.get(c.role, c.role))
        for c in columns
    ]


def layout_problems(layout: Layout, needed: list[Role]) -> list[Finding]:
    row, problems = layout.header.number, []
    roles = {column.role for column in layout.columns}
    if {Role.SOLE, Role.CONTOUR} & roles:
        split = [] if Role.COLOUR in roles else [Role.SOLE, Role.CONTOUR]
        needed = [role for role in needed if role is not Role.COLOUR] + split
        if Role.COLOUR in roles:
            message = tr("Give the colour in one column, or as both sole and contour.")
            problems.append(Finding(message, row))
    if Role.SIZE in roles or Role.QUANTITY in roles:
        needed = [*needed, Role.SIZE, Role.QUANTITY]
        if Role.PAIRS in roles:
            problems.append(Finding(tr("Use a column per size or a row per size, not both."), row))
    for role in dict.fromkeys(needed):
        if role not in roles:
            message = tr('There is no "{role}" column. Add one, or rename one to that.', role=role)
            problems.append(Finding(message, row))

    same: dict[tuple[Role, str], list[Column]] = defaultdict(list)
    for column in layout.columns:
        if column.role not in (Role.IGNORED, Role.TOTAL):
            same[column.role, column.size if column.role is Role.PAIRS else ""].append(column)
    for (role, size), columns in same.items():
        if len(columns) > 1:
            places = list_text(column._replace(heading="").name for column in columns)
            if size:
                message = tr(
                    "Size {size} appears twice, in {places}. Keep one.", size=size, places=places
                )
            else:
                message = tr('{places} could each be "{role}". Keep one.', places=places, role=role)
            problems.append(Finding(message, row, columns[-1].name))
    if len(layout.of(Role.PAIRS)) > MOST_SIZES:
        problems.append(Finding(tr("There are more than {n} sizes.", n=MOST_SIZES), row))
    return problems
