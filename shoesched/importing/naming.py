"""Each row's colour and model, in one spelling."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.names import PAPER_COLOURS, Colour, name_key, tidy_name
from shoesched.domain.orders import Order
from shoesched.importing.body import Body
from shoesched.importing.cells import Cell, Row, refuse_uncalculated, text_of
from shoesched.importing.findings import Finding
from shoesched.importing.headers import Role
from shoesched.importing.limits import MOST_CHARACTERS, MOST_NAMES
from shoesched.importing.spellings import NearMiss, Spellings, point_name, split_colours

_ERROR = re.compile(r"#(?:N/A|REF!|VALUE!|VALEUR!|NAME\?|NOM\?|DIV/0!|NUM!|NOMBRE!|NULL?!)")


class Naming:
    def __init__(self, body: Body, stored: Sequence[Order], same_as: Mapping[str, str]) -> None:
        self._body, layout = body, body.layout
        self._whole, self._model = layout.of(Role.COLOUR), layout.of(Role.MODEL)
        self._points = layout.of(Role.SOLE) + layout.of(Role.CONTOUR)
        known = list(dict.fromkeys(order.colour for order in stored))
        texts = [text_of(row.cells[column.place]) for column in self._whole for row in body.rows]
        self._split = split_colours(list(dict.fromkeys(texts)), known)
        names = [name for text in texts for name in self._split.get(text, ())]
        for cell in (row.cells[column.place] for column in self._points for row in body.rows):
            with suppress(InputError):
                names.append(point_name(text_of(cell)))
        keys = set(map(name_key, set(names)))
        usual = [name for colour in known for name in colour]
        papers = [name for name in PAPER_COLOURS if name_key(name) in keys]
        self._colours = Spellings(names, usual, same_as, preferred=papers)
        models = [tidy_name(text_of(row.cells[c.place])) for c in self._model for row in body.rows]
        self._models = Spellings(models, [order.model for order in stored], same_as)

        customers = [text_of(cell) for c in layout.of(Role.CUSTOMER) for cell in body.values(c)]
        by_plainness = sorted(customers, key=lambda name: name == _spaced(name))
        self._customers = {_spaced(name): name for name in by_plainness}

        self._colour_in = cache(self._whole_colour)
        self.near_misses: list[NearMiss] = []
        if max(len(self._colours), len(self._models)) > MOST_NAMES:
            message = tr(
                "There are more than {n} colours or models. Check the columns.", n=MOST_NAMES
            )
            body.findings.problems.append(Finding(message))
        else:
            self.near_misses = self._colours.near_misses() + self._models.near_misses()

    def colour(self, row: Row) -> Colour | None:
        if self._whole:
            return self._body.read(row, self._whole[0], self._colour_in)
        sole, contour = (self._body.read(row, column, self._point) for column in self._points)
        return Colour(sole, contour) if sole and contour else None

    def model(self, row: Row) -> str | None:
        return self._body.read(row, self._model[0], self._model_name) if self._model else ""

    def customer(self, cell: Cell) -> str:
        """Spellings that differ only in their kind of space are one."""
        name = name_in(cell)
        return self._customers.get(_spaced(name), name)

    def _whole_colour(self, cell: Cell) -> Colour:
        point_name(name_in(cell))
        if (colour := self._split.get(text_of(cell))) is None:
            raise InputError(tr("Write a colour as sole-contour, such as BLACK-RED."))
        return Colour(*map(self._colours.usual, colour))

    def _point(self, cell: Cell) -> str:
        return self._colours.usual(point_name(name_in(cell)))

    def _model_name(self, cell: Cell) -> str:
        return self._models.usual(tidy_name(name_in(cell)))


def _spaced(name: str) -> str:
    return " ".join(name.split())


def name_in(cell: Cell) -> str:
    text = text_of(cell)
    refuse_uncalculated(text)
    if _ERROR.fullmatch(text):
        raise InputError(tr("This is a spreadsheet error. Mend it."))
    if len(text) > MOST_CHARACTERS:
        raise InputError(tr("This is longer than {n} characters. Shorten it.", n=MOST_CHARACTERS))
    return text
