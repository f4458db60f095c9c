"""Backing up on request, and restoring."""

import shutil
import tempfile
from pathlib import Path

from shoesched.domain.errors import InputError, RuleError
from shoesched.domain.language import tr, translatable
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
from shoesched.store.scenarios import load_plan
from shoesched.store.workspace import read_workspace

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
            with explained(database.path):
                _set_aside(database.path)
            _replace_contents(database, copy.path, name)


def _check(copy: Database, name: str) -> None:
    """Reads every record, and evaluates every plan."""
    try:
        with explained(copy.path), connect(copy.path, read_only=True) as connection:
            if not checked_version(connection, Path(name)):
                raise StoreError(tr("{path} is not a shoesched database.", path=name))
        with copy.read() as connection:
            scenarios = read_workspace(connection, "").scenarios
        for scenario in scenarios:
            load_plan.__wrapped__(copy, scenario.id)
    except (InputError, RuleError, ValueError, LookupError, TypeError) as error:
        if isinstance(error, StoreError) and not isinstance(error, DamagedError):
            raise
        message = tr("{name} is damaged, or is not a backup. Nothing was changed.", name=name)
        raise StoreError(message) from error


def _replace_contents(database: Database, source: Path, name: str) -> None:
    is_new = not database.path.exists()
    with database.write(
        translatable("Restored a backup"), name, backup="before-restore"
    ) as connection:
        tables = [table for (table,) in connection.execute("SHOW TABLES").fetchall()]
        attach(connection, source, "shoesched_backup", read_only=True)
        for table in tables:
            if table not in _NOT_RESTORED or (is_new and table == "history"):
                connection.execute(f'DELETE FROM "{table}"')
                connection.execute(
                    f'INSERT INTO "{table}" SELECT * FROM shoesched_backup."{table}"'
                )


def _set_aside(path: Path) -> None:
    """A damaged file may still be worth something to an expert, so it is kept."""
    kept = new_backup_path(path, "damaged").with_suffix(".damaged")
    for suffix in ("", ".wal"):
        if Path(f"{path}{suffix}").exists():
            shutil.move(f"{path}{suffix}", f"{kept}{suffix}")
