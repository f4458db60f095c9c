"""Copies of the database. DuckDB makes them, since copying an open file would drop its lock."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date, datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from shoesched.store.connection import attach

DAILY, BEFORE_REPLACE = "daily", "before-replace"
KEPT_OF_EACH_KIND = 14


def copy_database(connection: DuckDBPyConnection, target: Path) -> None:
    """The target appears whole or not at all."""
    (name,) = connection.execute("SELECT current_database()").fetchall()[0]
    quoted = name.replace('"', '""')
    with folder_beside(target) as folder:
        partial = folder / "copy.duckdb"
        attach(connection, partial, "shoesched_copy", read_only=False)
        try:
            connection.execute(f'COPY FROM DATABASE "{quoted}" TO shoesched_copy')
            connection.execute("CHECKPOINT shoesched_copy")
        finally:
            connection.execute("DETACH shoesched_copy")
        partial.replace(target)


@contextmanager
def folder_beside(path: Path) -> Iterator[Path]:
    """For its owner alone. On Windows, `tempfile` tries an unwritable folder almost for ever."""
    folder = path.with_name(f".partial-{secrets.token_hex(8)}")
    folder.mkdir(mode=0o700 if os.name != "nt" else 0o777)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def backup_folder(path: Path) -> Path:
    return path.with_name(f"{path.name}.backups")


def automatic_backups(path: Path) -> list[Path]:
    """The newest first."""
    return sorted(backup_folder(path).glob("*.duckdb"), reverse=True)


def new_backup_path(path: Path, kind: str) -> Path:
    backup_folder(path).mkdir(exist_ok=True)
    return backup_folder(path) / f"{datetime.now():%Y-%m-%d_%H%M%S.%f}_{kind}.duckdb"


def back_up_automatically(connection: DuckDBPyConnection, path: Path, kind: str) -> None:
    """Each kind rotates by itself, so a run of imports cannot push the daily copies out."""
    if kind == DAILY and any(backup_folder(path).glob(f"{date.today()}_*_{DAILY}.duckdb")):
        return
    copy_database(connection, new_backup_path(path, kind))
    same_kind = [each for each in automatic_backups(path) if each.stem.endswith(f"_{kind}")]
    for old in same_kind[KEPT_OF_EACH_KIND:]:
        with suppress(OSError):  # open elsewhere, or read-only; it is tried again next time
            old.unlink()
