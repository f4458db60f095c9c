"""What a column's heading means, in English or French."""

import re
from collections.abc import Iterable
from enum import StrEnum

from shoesched.domain.names import LETTER_SIZES, tidy_size
from shoesched.importing.cells import Cell, folded, text_of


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
    SIZE = "size"  # with one row per size
    QUANTITY = "quantity"  # likewise
    PAIRS = "pairs"  # of the size in the heading
    TOTAL = "total"
    IGNORED = "ignored"


# The first list is sure. The second serves only when no column matches the first.
_HEADINGS = {
    Role.ORDER: (
        "order, order no, order id, order ref, sales order, sales order no, so, so no, commande, "
        "no commande, cde, no cde, cmd, no cmd, ref commande, reference commande",
        "po, po no, purchase order, purchase order no, customer po, bon commande, no bon commande, "
        "bc, no bc, no bon, reference, ref, orders, commandes",
    ),
    Role.CUSTOMER: (
        "customer, customer name, client, client name, nom client, cust, cust name",
        "retailer, account, buyer, sold to, detaillant, customer no, no client, code client",
    ),
    Role.MODEL: (
        "model, model name, modele, nom modele, style, style name",
        "model no, no modele, style no, product, produit, article, item",
    ),
    Role.COLOUR: (
        "colour, colourway, colour name, colour combination, couleur, coloris, sole contour, "
        "semelle contour, combinaison couleur",
        "colour code, code couleur, clr, coul",
    ),
    Role.SOLE: ("sole, sole colour, outsole, outsole colour, semelle, couleur semelle", ""),
    Role.CONTOUR: ("contour, contour colour, couleur contour", "trim, trim colour"),
    Role.DUE: (
        "due, due date, due on, due by, deadline, echeance, date echeance, date due, date limite",
        "delivery, delivery date, deliver by, ship date, ship by, shipping date, required date, "
        "required by, requested date, promised date, promise date, need by, livraison, "
        "date livraison, livraison prevue, date livraison prevue, date promise, date requise, "
        "date expedition",
    ),
    Role.UPPERS: (
        "uppers arrival, uppers arrive, uppers arrival date, uppers date, uppers eta, uppers due, "
        "uppers due date, arrivee hausse, date arrivee hausse, date hausse, reception hausse",
        "uppers, hausse",
    ),
    Role.ACTIVE: ("active, actif, is active", ""),
    Role.SIZE: ("size, shoe size, boot size, pointure, taille, grandeur", "sz"),
    Role.QUANTITY: (
        "qty, quantity, pairs, qty ordered, order qty, quantity ordered, order quantity, "
        "pairs ordered, qty pairs, quantity pairs, no pairs, quantite, qte, paires, no paires, "
        "nb paires, quantite commandee, qte commandee, good pairs, bonnes paires",
        "units, prs, ordered",
    ),
    Role.TOTAL: (
        "total, totals, totaux, grand total, total pairs, total qty, total quantity, total paires, "
        "qte totale, quantite totale, total general, sum, somme",
        "",
    ),
}
_FILLERS = frozenset({"de", "d", "du", "des", "la", "le", "l", "of", "the", "s"})
_SAME_WORDS = {
    **dict.fromkeys(["n", "nr", "num", "number", "numero", "nombre", "nbr"], "no"),
    **dict.fromkeys(["color", "colors", "colours"], "colour"),
    "colorway": "colourway",
    "couleurs": "couleur",
    "upper": "uppers",
    **dict.fromkeys(["hausses", "tige", "tiges", "empeigne", "empeignes"], "hausse"),
}
_NUMBER = r"\d{1,3}(?:\.\d)?"
_SIZE = re.compile(
    rf"(?:EU|US|UK)?(?:[CGJKMPSTWY]?{_NUMBER}|{_NUMBER}(?:-{_NUMBER})?(?:[A-EGI-NPRTWY]|EE|XW)?)"
    r"(?:EU|US|UK)?"
)
_SIZE_LEAD = re.compile(r"(?i)^(size|sz|pointure|taille|grandeur|qty|qt[eé]|pairs|paires)[\s_.:-]*")
_LARGEST_BARE_SIZE = 350  # millimetres, in Mondopoint


def _key(heading: Cell) -> str:
    spaced = re.sub(
        r"(?<=[a-z])(?=[A-Z])|\((?:[ymdaj/.\- ]+|[YMDAJ/.\- ]+)\)", " ", text_of(heading)
    )
    words = (_SAME_WORDS.get(word, word) for word in folded(spaced).split())
    return " ".join(sorted(word for word in words if word not in _FILLERS))


_MEANINGS = {
    key: (role, doubt)
    for role, lists in _HEADINGS.items()
    for doubt, headings in enumerate(lists)
    for heading in filter(None, headings.split(", "))
    for key in (_key(heading), heading.replace(" ", ""))
}


def meaning(heading: Cell) -> tuple[Role, int] | None:
    """Its role, and 0 if that is sure or 1 if it is only likely."""
    return _MEANINGS.get(_key(heading)) if heading != "" else None


def size_in(heading: Cell) -> str | None:
    size = tidy_size(_SIZE_LEAD.sub("", text_of(heading))[:20])
    if size.isdecimal() and int(size) > _LARGEST_BARE_SIZE:
        return None
    return size if size in LETTER_SIZES or _SIZE.fullmatch(size) else None


def recognised(headings: Iterable[Cell]) -> int:
    return len({found[0] for heading in headings if (found := meaning(heading))})
