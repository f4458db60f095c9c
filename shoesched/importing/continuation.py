"""Exports that give an order's own fields on its first line only."""

from itertools import pairwise

from shoesched.importing.body import Body
from shoesched.importing.cells import Row
from shoesched.importing.headers import FITS, MARKS, Role
from shoesched.importing.vocabulary import OF_A_LINE, words_of

_LINE = (Role.MODEL, Role.COLOUR, Role.SOLE, Role.CONTOUR)


def fill_continuations(body: Body) -> None:
    def places(*roles: Role) -> list[int]:
        return [column.place for column in body.layout.of(*roles)]

    (order,), heads = places(Role.ORDER), places(Role.CUSTOMER, Role.DUE)
    own = places(*_LINE, Role.SIZE)
    following: list[tuple[Row, Row]] = []
    for above, row in pairwise(body.rows):
        cells = row.cells
        # A row that lacks only its number has lost it, and continues nothing.
        if (
            cells[order] in ("", above.cells[order])
            and (blank := [p for p in heads if cells[p] == "" and above.cells[p] != ""])
            and (cells[order] != "" or heads[0] in blank)
            and any(cells[place] != "" for place in own)
        ):
            following.append((above, row))
            for place in (order, *heads, *places(*_LINE)):
                cells[place] = cells[place] or above.cells[place]
    # These may be the line's own, and rightly blank, unless no continuing line has one.
    for column in body.layout.of(Role.UPPERS, Role.ACTIVE, Role.UNIT, *MARKS, *FITS):
        place, is_the_lines = column.place, OF_A_LINE.intersection(words_of(column.heading))
        if not is_the_lines and all(row.cells[place] == "" for _, row in following):
            for above, row in following:
                row.cells[place] = above.cells[place]
