"""Commands on the database."""

import sys
from argparse import Namespace
from dataclasses import replace

from shoesched.commands.files import checked, sheet_in, warn
from shoesched.exporting.csv_files import clean_csv
from shoesched.importing.layout import find_layout
from shoesched.importing.orders import Choices, read_sheet
from shoesched.reporting.imports import leftover_text, revision_text
from shoesched.store.database import Database
from shoesched.store.layouts import recall_choices
from shoesched.store.location import database_path
from shoesched.store.orders import import_orders
from shoesched.store.workspace import load_workspace


def add(options: Namespace) -> None:
    sheet = sheet_in(options.orders, options)
    database = Database(database_path(options.db))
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
    sys.stdout.write(clean_csv(load_workspace(Database(database_path(options.db))).orders))
