"""Importing and editing orders."""

from collections.abc import Mapping, Sequence
from itertools import chain
from uuid import uuid4

from shoesched.domain.language import translatable
from shoesched.domain.ledger import OPENING, Ledger, shipments_of
from shoesched.domain.orders import Key, Order, Pairs
from shoesched.domain.revision import Answers, Edit, Fate, Revision, edited, revise
from shoesched.domain.today import today
from shoesched.importing.headers import Role
from shoesched.importing.reading import Choices
from shoesched.season.state import changing
from shoesched.season.steering import save_book
from shoesched.store import undo
from shoesched.store.copies import BEFORE_REPLACE, DAILY
from shoesched.store.database import Database
from shoesched.store.history import numbers_of
from shoesched.store.layouts import load_layout, save_layout
from shoesched.store.ledger import load_ledger


def import_orders(
    database: Database,
    rows: Sequence[Order],
    absent: Sequence[str] = (),
    answers: Answers | None = None,
    delivered: Mapping[Key, Pairs] | None = None,
) -> Revision:
    """Fields that are `absent` from the file keep their stored values."""
    answers = answers or Answers()
    action, backup = translatable("Imported orders"), DAILY
    if set(answers.missing.values()) - {Fate.KEEP}:
        action, backup = translatable("Replaced the order book"), BEFORE_REPLACE
    with changing(database, action, numbers_of(rows), backup=backup) as (connection, season):
        before, name = season.ledger, uuid4().hex
        revision = revise(before, rows, absent, answers, delivered)
        ledger = _with_inferred_shipments(before, revision, name).with_book(revision.book)
        save_book(connection, before, ledger)
        if (ledger.orders, ledger.shipments) != (before.orders, before.shipments):
            undo.remember_import(connection, before.orders, name)
    return revision


def _with_inferred_shipments(ledger: Ledger, revision: Revision, name: str) -> Ledger:
    # Not before the last record, by which the stock that they take is certainly there.
    day = max(today(), max((entry.since for entry in ledger.entries), default=OPENING).date())
    leaving = (shipments_of(order, pairs, day, name) for order, pairs in revision.leaving)
    unrecorded = (
        shipment._replace(from_stock=False)
        for order, pairs in revision.unrecorded
        for shipment in shipments_of(order, pairs, day, name)
    )
    return ledger.with_shipments(chain(*leaving, unrecorded))


def undo_import(database: Database) -> None:
    """What has been made or shipped since stays so."""
    with database.write(translatable("Undid an import"), backup=BEFORE_REPLACE) as connection:
        before, (book, name) = load_ledger(connection), undo.take_import(connection)
        inferred = (shipment for shipment in before.shipments if shipment.inferred_by == name)
        save_book(connection, before, before.with_book(book).without_shipments(inferred))


def edit_orders(database: Database, edits: Sequence[Edit]) -> list[Order]:
    """Returns the lines that someone else changed first. The other edits are saved."""
    detail = numbers_of(filter(None, chain(*edits)))
    with database.write(translatable("Added, edited or deleted orders"), detail) as connection:
        before = load_ledger(connection)
        book, overtaken = edited(before.orders, edits)
        save_book(connection, before, before.with_book(book))
    return overtaken


def remember_choices(database: Database, signature: str, choices: Choices) -> None:
    """Not the order of dates: next month's file may come from someone else."""
    with database.write(None) as connection:
        kept = {"roles": choices.roles, "same_as": choices.same_as, "answers": choices.answers}
        save_layout(connection, signature, kept)


def recall_choices(database: Database, signature: str) -> Choices:
    with database.read() as connection:
        saved = load_layout(connection, signature)
    roles = {int(place): Role(role) for place, role in saved.get("roles", {}).items()}
    return Choices(roles=roles, same_as=saved.get("same_as", {}), answers=saved.get("answers", {}))
