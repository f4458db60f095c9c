"""Writes a random season as an ERP might export it, and says what is truly left to make."""

import csv
import html
import io
from collections import Counter
from datetime import timedelta
from typing import NamedTuple

from tests.builders import day
from tests.importing.forms import ods, xlsx

HEADINGS = {
    "order": ["Sales Order", "Order Reference", "Document No.", "N° de commande"],
    "customer": ["Customer", "Sold-to party", "Tiers"],
    "colour": ["Colour", "Couleur"],
    "due": ["Delivery Date", "Shipment Date", "Date de livraison"],
    "status": ["Status", "Statut", "Fulfillment Status"],
    "scale": ["Gender", "Genre"],
    "width": ["Width", "Largeur"],
    "unit": ["UOM", "Unité de mesure"],
    "delivered": ["Delivered Qty", "Qty Shipped", "Qté livrée"],
    "open": ["Qty to Deliver", "Outstanding Quantity", "Reste à livrer"],
    "payment": ["Due Date", "Échéance"],
}
LIVE, OVER = ["Open", "To Deliver", "Validée"], ["Cancelled", "Annulée", "Draft", "Devis", "Parked"]
SCALES, WIDTHS = {"P": "Kids", "G": "Homme", "W": "Women"}, {"D": "D", "EE": "2E"}
SIZES = ["7", "8", "9"]
SHAPES = "status scale width dozens parts payment first-line weeks prepacks hidden noise"


class Export(NamedTuple):
    content: bytes
    answers: dict[str, str]  # true ones, for whatever may be asked
    to_make: Counter  # by order, colour, due date and size
    pairs: int  # in the file


def random_export(rng):
    shapes = {shape for shape in SHAPES.split() if rng.random() < 0.3}
    form = rng.choice(["long", "wide", "pairs", "slots"])
    shapes -= {"parts"} if form in ("pairs", "slots") else set()
    shapes -= {"prepacks"} if "dozens" in shapes else set()
    shapes -= {"scale"} if form == "slots" else set()
    names = {role: rng.choice(options) for role, options in HEADINGS.items()}
    parts = rng.choice([["delivered"], ["open"], ["delivered", "open"]]) * ("parts" in shapes)
    answers = {"status:Parked": "held", "scale:Women": "W", "unit:Dozen": "12", "weekday": "mon"}
    answers |= {"due": names["due"], "sizes": ",".join(SIZES), "cartons": "multiply"}
    answers |= {"hidden-rows": "skip"}
    rows, hidden, to_make, total = [], [], Counter(), 0
    for number in range(rng.randint(2, 5)):
        due = day(7 * rng.randrange(30))
        is_live = "status" not in shapes or rng.random() < 0.6
        head = {"order": f"SO-{number}", "customer": f"Shop {number}"}
        head["due"] = "{}-W{:02}".format(*due.isocalendar()) if "weeks" in shapes else str(due)
        head |= {"status": rng.choice(LIVE if is_live else OVER)} if "status" in shapes else {}
        head |= {"payment": str(due + timedelta(60))} if "payment" in shapes else {}
        first = len(rows)
        for colour in rng.sample(["RED-RED", "NAVY-NAVY"], rng.randint(1, 2)):
            line, suffix, factor = _line(rng, shapes)
            ordered = {size: rng.randint(2, 9) for size in rng.sample(SIZES, 2)}
            gone = {size: rng.randint(0, n) * bool(parts) for size, n in ordered.items()}
            is_hidden = "hidden" in shapes and rng.random() < 0.3
            for size, n in ordered.items():
                total += n * factor
                if is_live and not is_hidden:
                    to_make[head["order"], colour, due, size + suffix] += (n - gone[size]) * factor
            for counts in _counts(form, ordered, gone, parts, names):
                is_bare = "first-line" in shapes and len(rows) > first
                shown = dict.fromkeys(head, "") if is_bare else head
                hidden += [len(rows) + 1] * is_hidden
                rows.append(shown | {"colour": colour} | line | counts)
    table = [[names.get(key, key) for key in rows[0]], *(list(row.values()) for row in rows)]
    return Export(_saved(rng, table, hidden), answers, +to_make, total)


def _line(rng, shapes):
    """Its cells, what they add to a size, and the pairs in each unit."""
    cells, suffix, factor = {}, "", 1
    for shape, names in (("scale", SCALES), ("width", WIDTHS)):
        if shape in shapes:
            letters = "EE" if shape == "width" and rng.random() < 0.7 else rng.choice(list(names))
            cells[shape], suffix = names[letters], suffix + letters
    if "dozens" in shapes:
        cells["unit"], factor = rng.choice([("Pair", 1), ("Dozen", 12)])
    if "prepacks" in shapes:
        cells["Cartons"] = factor = rng.randint(2, 50)
    if "noise" in shapes:
        cells |= {"Unit Price": 25, "Order Date": "2027-01-04", "Upper": "Nylon", "Notes": "Rush"}
    return cells, suffix, factor


def _counts(form, ordered, gone, parts, names):
    own = {"delivered": gone, "open": {size: n - gone[size] for size, n in ordered.items()}}
    if form == "long":
        return [{"Size": s, "Qty": n} | {p: own[p][s] for p in parts} for s, n in ordered.items()]
    if form == "slots":
        return [{f"Size0{at}": ordered.get(size, "") for at, size in enumerate(SIZES, 1)}]
    if form == "pairs":
        pairs = enumerate(ordered.items(), 1)
        return [{k: v for at, (s, n) in pairs for k, v in ((f"Size {at}", s), (f"Qty {at}", n))}]
    bands = {f"{names[part]} {size}": own[part].get(size, "") for part in parts for size in SIZES}
    return [{size: ordered.get(size, "") for size in SIZES} | bands]


def _saved(rng, table, hidden):
    kind = rng.choices(["xlsx", "html", "ods", "csv"], [1, 6, 0, 0] if hidden else [1, 4, 1, 20])[0]
    if kind == "xlsx":
        options = None, None, {"hidden": True}
        return xlsx({"S": table}, lambda sheet: [sheet.set_row(at, *options) for at in hidden])
    if kind == "ods":
        return ods({"S": table})
    if kind == "html":
        rows = (
            f"<tr{' hidden' * (at in hidden)}>" + "".join(f"<td>{html.escape(str(c))}" for c in row)
            for at, row in enumerate(table)
        )
        return f"<html><table>{''.join(rows)}</table>".encode()
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=rng.choice(",;")).writerows(table)
    return buffer.getvalue().encode()
