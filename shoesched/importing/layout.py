"""Finds a sheet's header, and what each column holds."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

from shoesched.domain.language import list_text, tr
from shoesched.domain.names import tidy_size
from shoesched.importing.cells import Cell, Row, Sheet, folded, text_of
from shoesched.importing.findings import Finding
from shoesched.importing.headers import (
    FITS,
    MARKS,
    PACKING,
    PARTS,
    Role,
    meaning,
    recognised,
    size_in,
    size_lead,
)
from shoesched.importing.limits import MOST_SIZES
from shoesched.importing.vocabulary import BAND_SCALES, BANDS, RIVAL_BAND_SCALES, words_of

_ROWS_SEARCHED = 60


class Column(NamedTuple):
    place: int
    heading: str
    role: Role
    size: str = ""  # for PAIRS, and in a band of delivered, open or refunded pairs
    doubt: int = 0
    is_stated: bool = False  # by the user, so not to be judged again

    @property
    def name(self) -> str:
        """The heading, or else the column's letter."""
        return self.heading or self.letter

    @property
    def letter(self) -> str:
        return (chr(64 + self.place // 26) if self.place >= 26 else "") + chr(65 + self.place % 26)

    def stated_as(self, role: Role) -> "Column":
        size = self.size or size_in(self.heading) or ""
        size = size or tidy_size(self.name) if role is Role.PAIRS else size * (role in PARTS)
        return self._replace(role=role, size=size, doubt=0, is_stated=True)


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

    def of(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def with_columns(self, changed: Iterable[Column]) -> "Layout":
        by_place = {column.place: column for column in (*self.columns, *changed)}
        return replace(self, columns=list(by_place.values()))

    def ignoring(self, columns: Iterable[Column]) -> "Layout":
        return self.with_columns(column._replace(role=Role.IGNORED) for column in columns)

    @property
    def has_size_pairs(self) -> bool:
        """Size, quantity, size, quantity."""
        roles = [column.role for column in self.of(Role.SIZE, Role.QUANTITY)]
        return len(roles) > 2 and roles == [Role.SIZE, Role.QUANTITY] * (len(roles) // 2)

    @property
    def has_orders(self) -> bool:
        return bool(self.of(Role.ORDER) and self.of(Role.PAIRS, Role.SIZE, Role.OPEN))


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
    columns = _columns(rows[at], rows[at - 1] if at else None)
    layout = _by_form(Layout(rows[at], rows[: at + 1], rows[at + 1 :], columns))
    stated = (roles or {}).items()
    return layout.with_columns(
        layout.columns[place].stated_as(role) for place, role in stated if place < len(columns)
    )


def plain_layout(sheet: Sheet, roles: Mapping[int, Role] | None = None) -> Layout:
    """For files of pairs made or shipped, whose headings alone say what a column is."""
    layout = find_layout(sheet, roles)
    layout = layout.ignoring(layout.of(*PARTS, *MARKS, *PACKING, *FITS, Role.UNIT))
    if layout.of(Role.SIZE):
        layout = layout.ignoring(layout.of(Role.TOTAL))
    if layout.of(Role.SOLE) and layout.of(Role.CONTOUR):
        layout = layout.ignoring(layout.of(Role.COLOUR))
    return layout.ignoring(
        column
        for column in layout.columns
        if column.role is not Role.TOTAL
        and any(other.doubt < column.doubt for other in layout.of(column.role))
    )


def _columns(row: Row, above: Row | None) -> list[Column]:
    uppers = above.cells if above and above.number == row.number - 1 else []
    # A lone cell in the corner is a title, and says nothing of the columns.
    if sum(cell != "" for cell in uppers[1:]) == 0:
        uppers = []
    columns, bands, band, stacked = [], [], "", recognised(uppers) > 1
    for place, (lower, upper) in enumerate(zip_longest(row.cells, uppers, fillvalue="")):
        if upper != "" or (meaning(lower) and not _is_total(lower)):
            band = folded(upper)
        columns.append(_column(place, lower, upper, band, stacked))
        bands.append(band)
    counts = Counter((column.role, column.size) for column in columns if column.size)
    if max(counts.values(), default=0) > 1:
        columns = [
            _scaled(column, band, RIVAL_BAND_SCALES) if column.role is Role.PAIRS else column
            for column, band in zip(columns, bands, strict=True)
        ]
    return columns


def _is_total(heading: Cell) -> bool:
    return (meaning(heading) or (None,))[0] is Role.TOTAL


def _column(place: int, lower: Cell, upper: Cell, band: str, stacked: bool) -> Column:
    heading = text_of(lower)
    both = f"{text_of(upper)} {heading}".strip()
    if (size := size_in(upper)) and meaning(lower) == (Role.QUANTITY, 0):
        return Column(place, both, Role.PAIRS, size)
    part = next((Role(BANDS[word]) for word in words_of(band) if word in BANDS), None)
    if part and upper == "" and _is_total(lower):
        return Column(place, heading, Role.IGNORED, is_stated=True)
    for text in (both if heading or stacked else "", heading):
        if found := meaning(text):
            return Column(place, text, found[0], doubt=found[1])
    if size := size_in(lower):
        name = f"{band} {heading}" if part else heading
        return _scaled(Column(place, name, part or Role.PAIRS, size), band, BAND_SCALES)
    return _named_part(place, heading) or Column(place, heading, Role.IGNORED)


def _named_part(place: int, heading: str) -> Column | None:
    """Such as `Shipped 8` or `8 ordered`."""
    for name, size in (heading.rpartition(" ")[::2], heading.partition(" ")[::-2]):
        role, _ = meaning(name) or (None, 0)
        if role in (*PARTS, Role.QUANTITY) and (known := size_in(size)):
            return Column(place, heading, Role.PAIRS if role is Role.QUANTITY else role, known)
    return None


def _scaled(column: Column, band: str, scales: Mapping[str, str]) -> Column:
    scale = next((scales[word] for word in words_of(band) if word in scales), "")
    if not scale or not needs_scale(column.size):
        return column
    heading = column.size + scale if column.role is Role.PAIRS else column.heading
    return column._replace(heading=heading, size=column.size + scale)


def needs_scale(size: str) -> bool:
    """Children's and adults' numbers overlap only in the scales that stay below 16."""
    return size[-1].isdigit() and size[0].isdigit() and float(size.split("-")[0]) < 16


def _by_form(layout: Layout) -> Layout:
    """The table's form decides what a quantity is."""
    for size, pairs in pairwise(layout.of(Role.PAIRS)):
        leads = size_lead(size.heading), size_lead(pairs.heading)
        if size.size == pairs.size and leads == (Role.SIZE, Role.QUANTITY):
            layout = layout.with_columns(
                [Column(*size[:2], Role.SIZE), Column(*pairs[:2], Role.QUANTITY)]
            )
    if layout.of(Role.SIZE) and layout.of(Role.QUANTITY, Role.OPEN):
        return layout.ignoring(layout.of(Role.PAIRS))
    if layout.of(Role.PAIRS):
        totals = (column._replace(role=Role.TOTAL, doubt=0) for column in layout.of(Role.QUANTITY))
        return layout.with_columns(totals).ignoring(layout.of(Role.SIZE))
    return layout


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
        needed = [*needed, Role.SIZE] + [Role.QUANTITY] * (Role.OPEN not in roles)
        if Role.PAIRS in roles:
            problems.append(Finding(tr("Use a column per size or a row per size, not both."), row))
    for role in dict.fromkeys(needed):
        if role not in roles:
            message = tr('There is no "{role}" column. Add one, or rename one to that.', role=role)
            problems.append(Finding(message, row))

    repeatable = {Role.IGNORED, Role.TOTAL, Role.SCALE, *MARKS}
    repeatable |= {Role.SIZE, Role.QUANTITY} if layout.has_size_pairs else set()
    same: dict[tuple[Role, str], list[Column]] = defaultdict(list)
    for column in layout.columns:
        if column.role not in repeatable:
            same[column.role, column.size].append(column)
    for (role, size), columns in same.items():
        if len(columns) > 1:
            places = list_text(column.letter for column in columns)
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
