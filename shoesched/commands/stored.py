"""Commands on the stored orders and settings, and on the database as a whole."""

from argparse import Namespace

from shoesched.commands.files import (
    naming,
    put_out,
    read_file,
    reconcile,
    settings_in,
    sheet_in,
    warn,
)
from shoesched.domain.language import tr
from shoesched.domain.pins import fault_text
from shoesched.domain.revision import Answers, Quantities, Revision
from shoesched.exporting.csv_files import clean_csv
from shoesched.importing.layout import find_layout
from shoesched.importing.reading import Choices
from shoesched.reporting import imports
from shoesched.reporting.decision import lost_shifts_text
from shoesched.season.book import import_orders, recall_choices
from shoesched.season.setup import replace_settings
from shoesched.season.state import load_season
from shoesched.store import backups
from shoesched.store.database import Database
from shoesched.store.location import database_path, local_user


def add(options: Namespace) -> None:
    sheet = sheet_in(options.orders, options)
    database = database_in(options)
    choices, stored = Choices(), []
    if database.path.exists():  # a file that is refused must not leave a new database behind
        choices = recall_choices(database, find_layout(sheet).signature)
        stored = load_season(database).orders
    reading = read_file(options.orders, sheet, options, choices, stored)
    reconcile(reading)
    quantities = reading.quantities or (options.quantities and Quantities(options.quantities))
    if options.quantities not in (None, quantities):
        warn(tr("The file's columns say what its quantities are, so --quantities is not used."))
    answers = Answers(quantities, unranked=reading.unranked, erase_uppers=options.erase_uppers)
    revision = import_orders(database, reading.lines, reading.absent, answers, reading.delivered)
    print(f"{imports.revision_text(revision)} {imports.shipped_text(revision)}".strip())
    for message in filter(None, _import_warnings(revision, answers)):
        warn(message)


def _import_warnings(revision: Revision, answers: Answers) -> list[str]:
    found = [*map(imports.doubt_text, revision.doubts), *imports.open_balance_warnings(revision)]
    if revision.lowered and not answers.quantities:
        how = tr(
            "They were read as smaller orders. If the file shows what is still to ship, undo this "
            "import in Orders and give --quantities open."
        )
        found.append(f"{imports.lowered_text(revision)} {how}")
    if revision.blank_uppers and not answers.erase_uppers:
        how = tr("It was kept; --erase-uppers erases it.")
        found.append(f"{imports.blank_uppers_text(revision)} {how}")
    return [*found, imports.missing_with_stock_text(revision)]


def export(options: Namespace) -> None:
    database = database_in(options)
    put_out(clean_csv(load_season(database).orders), options, [database.path])


def setup(options: Namespace) -> None:
    database = database_in(options)
    orders = load_season(database).orders if database.path.exists() else []
    settings = settings_in(options.settings, orders)
    before = replace_settings(database, settings)
    print(tr("Saved."))
    if lost := lost_shifts_text(before, settings):
        warn(lost)
    for problem in load_season(database).problems.values():
        for pin, fault in problem.pin_faults.items():
            warn(fault_text(pin, fault))


def backup(options: Namespace) -> None:
    backups.back_up(database_in(options), options.file.resolve())
    print(tr("Saved."))


def restore(options: Namespace) -> None:
    with naming(options.file):
        content = options.file.read_bytes()
    backups.restore(database_in(options), content, options.file.name)
    print(tr("Restored. What was there before is among the automatic backups."))


def database_in(options: Namespace) -> Database:
    return Database(database_path(options.db), f"{local_user()} (shoesched)")
