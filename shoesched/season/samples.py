"""Trying the product on a book that is not the factory's."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr, translatable
from shoesched.domain.orders import Order
from shoesched.domain.policy import NEW_FACTORY
from shoesched.domain.settings import Settings
from shoesched.domain.today import today
from shoesched.importing.orders import read_orders
from shoesched.importing.settings_file import read_settings
from shoesched.paths import ROOT
from shoesched.store import scenarios, undo
from shoesched.store.copies import BEFORE_REPLACE
from shoesched.store.database import Database
from shoesched.store.ledger import load_ledger, save_ledger
from shoesched.store.settings import save_settings


def sample(name: str) -> tuple[list[Order], Settings]:
    """Moved on by whole weeks once its start has passed, so that it plans as it always did."""
    path = ROOT / "data" / f"synthetic-{name}.csv"
    settings = read_settings(path.with_suffix(".toml").read_bytes())
    start = settings.start_for("").date()
    later = timedelta(weeks=max(0, -((start - today()).days // 7)))
    orders = [
        replace(o, due=o.due + later, uppers_arrival=o.uppers_arrival and o.uppers_arrival + later)
        for o in read_orders(path.read_bytes())
    ]
    return orders, replace(settings, start=start + later, policy=NEW_FACTORY)


def load_sample(database: Database, orders: Sequence[Order], settings: Settings) -> None:
    """Replaces the orders and the settings together. Kept scenarios stay."""
    with database.write(translatable("Loaded a sample"), backup=BEFORE_REPLACE) as connection:
        if (before := load_ledger(connection)).entries:
            raise InputError(tr("Production is recorded here. Try a sample in another database."))
        save_ledger(connection, before, replace(before, customers={}).with_book(orders))
        save_settings(connection, settings)
        scenarios.retire_all(connection, tr("Published before the sample"))
        undo.forget_all(connection)
