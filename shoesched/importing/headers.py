"""What a column's heading means, in English or French."""

import re
from collections.abc import Iterable
from enum import StrEnum
from functools import lru_cache

from shoesched.domain.language import tr
from shoesched.domain.names import LETTER_SIZES, tidy_size
from shoesched.importing.cells import Cell, text_of
from shoesched.importing.vocabulary import HEADINGS, entries, words_of


class Role(StrEnum):
    ORDER = "order"
    CUSTOMER = "customer"
    MODEL = "model"
    COLOUR = "colour"
    SOLE = "sole"
    CONTOUR = "contour"
    DUE = "due"
    UPPERS = "uppers_arrival"
    ACTIVE = "active"
    PRIORITY = "priority"
    SIZE = "size"  # with one row per size, or beside each quantity
    QUANTITY = "quantity"  # likewise
    PAIRS = "pairs"  # of the size in the heading
    TOTAL = "total"
    IGNORED = "ignored"
    DELIVERED = "delivered"
    OPEN = "open"
    REFUNDED = "refunded"
    STATUS = "status"
    CANCELLED = "cancelled"  # any mark in it says so, as in the next two
    HELD = "held"
    CLOSED = "closed"
    UNIT = "unit"
    CARTONS = "cartons"
    PER_CARTON = "per_carton"
    SCALE = "scale"
    WIDTH = "width"


PARTS = (Role.DELIVERED, Role.OPEN, Role.REFUNDED)  # of what was ordered
MARKS = (Role.STATUS, Role.CANCELLED, Role.HELD, Role.CLOSED)
PACKING = (Role.CARTONS, Role.PER_CARTON)
FITS = (Role.SCALE, Role.WIDTH)

_NUMBER = r"\d{1,3}(?:\.\d)?"
_FIT = r"(?:[A-EGI-NPRTWY]|[GPTWY]?(?:[A-DMNW]|AA|E{1,4}|XW))"
_LETTERS = "|".join(LETTER_SIZES)
_SIZE = re.compile(
    rf"(?:EU|US|UK)?(?:[CGJKMPSTWY]?{_NUMBER}|{_NUMBER}(?:-{_NUMBER})?{_FIT}?)(?:EU|US|UK)?"
    rf"|(?:{_LETTERS})(?:-(?:{_LETTERS}))?"
)
_SIZE_LEAD = re.compile(
    r"(?i)^(size|sz|pointure|taille|grandeur|qty|quantit[yeé]|qt[eé]|pairs|paires)[\s_.:#-]*"
)
# Odoo and ERPNext name the table of lines in each of its headings.
_CHILD_TABLE = re.compile(
    r"(?i)^(?:order[ _]lines?|lignes? de (?:la )?commande)\s*/|\((?:items|sales order item)\)"
)
_LARGEST_BARE_SIZE = 350  # millimetres, in Mondopoint


def heading_words(heading: Cell) -> tuple[str, ...]:
    text = _CHILD_TABLE.sub("", text_of(heading)).replace("%", " rate ")
    return words_of(re.sub(r"(?<=[a-z])(?=[A-Z])|\((?:[ymdaj/.\- ]+|[YMDAJ/.\- ]+)\)", " ", text))


def _key(heading: Cell) -> str:
    return " ".join(sorted(heading_words(heading)))


_MEANINGS = {
    key: (Role(role), doubt)
    for role, lists in HEADINGS.items()
    for doubt, headings in enumerate(lists)
    for heading in entries(headings)
    for key in (_key(heading), heading.replace(" ", ""))
}


def meaning(heading: Cell) -> tuple[Role, int] | None:
    """Its role, and how far that is in doubt: 0 if it is sure."""
    return _MEANINGS.get(_key(heading)) if heading != "" else None


@lru_cache(maxsize=4096)
def size_in(heading: Cell) -> str | None:
    size = tidy_size(_SIZE_LEAD.sub("", text_of(heading))[:20]).replace("/", "-")
    if size.isdecimal() and int(size) > _LARGEST_BARE_SIZE:
        return None
    return size if _SIZE.fullmatch(size) else None


def size_lead(heading: str) -> Role | None:
    """Whether a heading such as `Size 1` or `Qty 1` starts as a size's or as a quantity's."""
    found = (lead := _SIZE_LEAD.match(heading)) and meaning(lead[1])
    return found[0] if found else None


def recognised(headings: Iterable[Cell]) -> int:
    return len({found[0] for heading in headings if (found := meaning(heading))})


def role_names() -> dict[Role, str]:
    return {
        Role.ORDER: tr("Order"),
        Role.CUSTOMER: tr("Customer"),
        Role.MODEL: tr("Model"),
        Role.COLOUR: tr("Colour"),
        Role.SOLE: tr("Sole colour"),
        Role.CONTOUR: tr("Contour colour"),
        Role.DUE: tr("Due"),
        Role.UPPERS: tr("Uppers arrive"),
        Role.ACTIVE: tr("Active"),
        Role.PRIORITY: tr("Priority"),
        Role.PAIRS: tr("Pairs of this size"),
        Role.SIZE: tr("The row's size"),
        Role.QUANTITY: tr("The row's pairs"),
        Role.DELIVERED: tr("Pairs delivered"),
        Role.OPEN: tr("Pairs still to deliver"),
        Role.REFUNDED: tr("Pairs cancelled"),
        Role.STATUS: tr("Status or type"),
        Role.CANCELLED: tr("Marks cancelled lines"),
        Role.HELD: tr("Marks lines on hold"),
        Role.CLOSED: tr("Marks delivered lines"),
        Role.UNIT: tr("Unit"),
        Role.CARTONS: tr("Number of cartons"),
        Role.PER_CARTON: tr("Pairs in a carton"),
        Role.SCALE: tr("Size scale"),
        Role.WIDTH: tr("Width"),
        Role.TOTAL: tr("Total, to check"),
        Role.IGNORED: tr("Ignore"),
    }
