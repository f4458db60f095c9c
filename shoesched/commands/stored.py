"""Commands on the database."""

import sys
from argparse import Namespace

from shoesched.commands.files import orders_in
from shoesched.exporting.csv_files import clean_csv
from shoesched.reporting.imports import revision_text
from shoesched.store.database import Database
from shoesched.store.location import database_path
from shoesched.store.orders import import_orders
from shoesched.store.workspace import load_workspace


def add(options: Namespace) -> None:
    orders = orders_in(options.orders, options)
    print(revision_text(import_orders(Database(database_path(options.db)), orders)))


def export(options: Namespace) -> None:
    sys.stdout.write(clean_csv(load_workspace(Database(database_path(options.db))).orders))
