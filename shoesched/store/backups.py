"""Backing up on request, and restoring."""

import shutil
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError, RuleError
from shoesched.domain.language import tr, translatable
from shoesched.store import migrations
from shoesched.store.connection import (
    DamagedError,
    StoreError,
    attach,
    checked_version,
    connect,
    explained,
)
from shoesched.store.copies import copy_database, new_backup_path
from shoesched.store.database import LOCK, Database
from shoesched.store.ledger import load_ledger
from shoesched.store.replies import load_replies
from shoesched.store.scenarios import load_plan, load_scenarios
from shoesched.store.settings import load_settings
from shoesched.store.what_ifs import load_what_ifs

# The history goes on through a restore, so that it still shows what was undone.
_NOT_RESTORED = ("meta", "history")


def back_up(database: Database, target: Path) -> None:
    if not database.path.exists():
        raise StoreError(tr("There is no database at {path}.", path=database.path))
    if target.exists():
        raise StoreError(tr("{path} already exists. Choose a new name.", path=target))
    with LOCK, explained(database.path), connect(":memory:") as connection:
        attach(connection, database.path, "source", read_only=True)
        connection.execute("USE source")
        checked_version(connection, database.path)
        with explained(target):
            copy_database(connection, target)


def backup_bytes(database: Database) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        back_up(database, Path(folder) / "backup.duckdb")
        return (Path(folder) / "backup.duckdb").read_bytes()


def restore(database: Database, content: bytes, name: str) -> None:
    """Checks the backup on a copy, and backs up what is there now, before changing anything."""
    database.require_writer()
    with LOCK, tempfile.TemporaryDirectory() as folder:
        copy = Database(Path(folder) / "backup.duckdb")
        with explained(copy.path):
            copy.path.write_bytes(content)
        _check(copy, name)
        try:
            _replace_contents(database, copy.path, name)
        except DamagedError:
            if _is_sound(database):  # so the fault is the backup's
                raise _bad_backup(name) from None
            with explained(database.path):
                _set_aside(database.path)
            _replace_contents(database, copy.path, name)


def _check(copy: Database, name: str) -> None:
    with suppress(DamagedError):
        with explained(copy.path), connect(copy.path, read_only=True) as connection:
            if not checked_version(connection, Path(name)):
                raise StoreError(tr("{path} is not a shoesched database.", path=name))
        if _is_sound(copy):
            return
    raise _bad_backup(name)


def _is_sound(database: Database) -> bool:
    """Whether it has every table and column, every record reads, and every plan evaluates."""
    try:
        with database.read() as connection:
            if not _schema() <= _columns(connection):
                return False
            for table in _tables():
                connection.execute(f'FROM "{table}"').fetchall()
            load_ledger(connection)
            load_settings(connection)
            load_what_ifs(connection)
            load_replies(connection)
            for scenario in load_scenarios(connection):
                load_plan(connection, scenario.id)
    except (InputError, RuleError, ValueError, LookupError, TypeError, AttributeError) as error:
        if isinstance(error, StoreError) and not isinstance(error, DamagedError):
            raise
        return False
    return True


def _columns(connection: DuckDBPyConnection) -> set[tuple[str, ...]]:
    query = "SELECT table_name, column_name, data_type FROM information_schema.columns"
    return set(connection.execute(query).fetchall())


@cache
def _schema() -> set[tuple[str, ...]]:
    with connect(":memory:") as connection:
        migrations.migrate(connection, 0)
        return _columns(connection)


def _tables() -> set[str]:
    return {table for table, _, _ in _schema()}


def _bad_backup(name: str) -> StoreError:
    return StoreError(tr("{name} is damaged, or is not a backup. Nothing was changed.", name=name))


def _replace_contents(database: Database, source: Path, name: str) -> None:
    is_new = not database.path.exists()
    with database.write(
        translatable("Restored a backup"), name, backup="before-restore"
    ) as connection:
        attach(connection, source, "shoesched_backup", read_only=True)
        for table in _tables():
            if table not in _NOT_RESTORED or (is_new and table == "history"):
                connection.execute(f'DELETE FROM "{table}"')
                connection.execute(f'INSERT INTO "{table}" BY NAME FROM shoesched_backup."{table}"')


def _set_aside(path: Path) -> None:
    """A damaged file may still be worth something to an expert, so it is kept."""
    kept = new_backup_path(path, "damaged").with_suffix(".damaged")
    for suffix in ("", ".wal"):
        if Path(f"{path}{suffix}").exists():
            shutil.move(f"{path}{suffix}", f"{kept}{suffix}")
