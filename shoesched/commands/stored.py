"""Commands on the database."""

import sys
from argparse import Namespace
from dataclasses import replace

from shoesched.commands.files import checked, naming, sheet_in, warn
from shoesched.domain.language import tr
from shoesched.exporting.csv_files import clean_csv
from shoesched.importing.layout import find_layout
from shoesched.importing.orders import Choices, read_sheet
from shoesched.reporting.imports import leftover_text, revision_text
from shoesched.store import backups
from shoesched.store.database import Database
from shoesched.store.layouts import recall_choices
from shoesched.store.location import database_path, local_user
from shoesched.store.orders import import_orders
from shoesched.store.workspace import load_workspace


def add(options: Namespace) -> None:
    sheet = sheet_in(options.orders, options)
    database = _database(options)
    choices, stored = Choices(), []
    if database.path.exists():  # a file that is refused must not leave a new database behind
        choices = recall_choices(database, find_layout(sheet).signature)
        stored = load_workspace(database).orders
    reading = checked(
        options.orders, read_sheet(sheet, replace(choices, dates=options.dates), stored)
    )
    revision = import_orders(database, reading.orders, absent=reading.absent)
    print(revision_text(revision))
    if note := leftover_text(revision):
        warn(note)


def export(options: Namespace) -> None:
    sys.stdout.write(clean_csv(load_workspace(_database(options)).orders))


def backup(options: Namespace) -> None:
    backups.back_up(_database(options), options.file.resolve())
    print(tr("Saved."))


def restore(options: Namespace) -> None:
    with naming(options.file):
        content = options.file.read_bytes()
    backups.restore(_database(options), content, options.file.name)
    print(tr("Restored. What was there before is among the automatic backups."))


def _database(options: Namespace) -> Database:
    return Database(database_path(options.db), f"{local_user()} (shoesched)")
