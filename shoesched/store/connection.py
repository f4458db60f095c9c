"""Opening a DuckDB file, and saying plainly why one cannot be used."""

import random
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import duckdb
from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.store import migrations

T = TypeVar("T")
Connection = DuckDBPyConnection

LOCK_WAIT_SECONDS = 20.0
_OFFLINE = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
_LOCKED = ("set lock", "being used by another process", "already open")
_READ_ONLY = ("permission denied", "read-only file system", "access is denied", "not permitted")
_FULL = ("no space left", "not enough space", "file too large", "quota exceeded")


class StoreError(InputError):
    """The database file cannot be used as asked."""


class DamagedError(StoreError):
    """It is unreadable, so a restore may set it aside."""


def connect(path: Path | str, read_only: bool = False) -> DuckDBPyConnection:
    return patiently(lambda: duckdb.connect(path, read_only, {**_OFFLINE}))


def attach(connection: DuckDBPyConnection, path: Path, name: str, read_only: bool) -> None:
    quoted = str(path).replace("'", "''")  # ATTACH takes no parameters
    mode = "READ_ONLY" if read_only else "READ_WRITE"
    patiently(lambda: connection.execute(f"ATTACH '{quoted}' AS {name} (TYPE duckdb, {mode})"))


def patiently(attempt: Callable[[], T]) -> T:
    """Waits while another process has the file."""
    give_up = time.monotonic() + LOCK_WAIT_SECONDS
    while True:
        try:
            return attempt()
        except duckdb.IOException as error:
            if not _mentions(error, _LOCKED) or time.monotonic() > give_up:
                raise
            time.sleep(random.uniform(0.01, 0.05))


def checked_version(connection: DuckDBPyConnection, path: Path) -> int:
    version = migrations.stored_version(connection)
    if version is None:
        raise StoreError(tr("{path} is not a shoesched database.", path=path))
    if version > len(migrations.MIGRATIONS):
        raise StoreError(
            tr("{path} was saved by a newer shoesched. Upgrade to open it.", path=path)
        )
    return version


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (duckdb.Error, OSError) as error:
        if _mentions(error, _LOCKED):
            message = tr("Another program has {path} open. Close it, then try again.", path=path)
        elif _mentions(error, _READ_ONLY):
            message = tr("{path} or its folder is read-only, so nothing was saved.", path=path)
        elif _mentions(error, _FULL):
            message = tr(
                "The disk is full, so nothing was saved to {path}. Free some space.", path=path
            )
        elif isinstance(error, OSError) or not path.is_file():
            message = tr("{path} cannot be used: {error}", path=path, error=error)
        else:
            message = tr(
                "{path} is damaged, or is not a database. It has been left as it is; "
                "restore a backup. ({error})",
                path=path,
                error=str(error)[:200],
            )
            raise DamagedError(message) from error
        raise StoreError(message) from error


def _mentions(error: Exception, phrases: tuple[str, ...]) -> bool:
    return any(phrase in str(error).lower() for phrase in phrases)
