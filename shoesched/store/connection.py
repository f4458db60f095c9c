"""Opening a DuckDB file, and saying plainly why one cannot be used."""

import errno
import os
import random
import re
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
IS_WINDOWS = os.name == "nt"
_SHARING_ERRORS = 32, 33
_OFFLINE = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
# The system's part of an error is in the user's language, so these only pick a better message.
_LOCKED = ("set lock", "by another process", "already open", "par un autre processus")
_READ_ONLY = (
    "permission denied",
    "read-only file",
    "access is denied",
    "not permitted",
    "accès refusé",
)
_FULL = (
    "no space left",
    "not enough space",
    "file too large",
    "quota exceeded",
    "espace insuffisant",
)
# DuckDB's own words, which are always English, and the errors of a file that opens but is wrong.
_DAMAGED = ("not a valid duckdb", "corrupt", "checksum", "read enough bytes", "read all bytes")
_WRONG_CONTENTS = (
    duckdb.SerializationException,
    duckdb.CatalogException,
    duckdb.BinderException,
    duckdb.ConversionException,
    duckdb.InternalException,
)


class StoreError(InputError):
    """The database file cannot be used as asked."""


class DamagedError(StoreError):
    """It is unreadable, so a restore may set it aside."""


def connect(path: Path | str, read_only: bool = False) -> DuckDBPyConnection:
    return patiently(lambda: duckdb.connect(path, read_only, {**_OFFLINE}), path)


def attach(connection: DuckDBPyConnection, path: Path, name: str, read_only: bool) -> None:
    quoted = str(path).replace("'", "''")  # ATTACH takes no parameters
    mode = "READ_ONLY" if read_only else "READ_WRITE"
    patiently(
        lambda: connection.execute(f"ATTACH '{quoted}' AS {name} (TYPE duckdb, {mode})"), path
    )


def patiently(attempt: Callable[[], T], path: Path | str) -> T:
    """Waits while another process has the file."""
    give_up = time.monotonic() + LOCK_WAIT_SECONDS
    while True:
        try:
            return attempt()
        except duckdb.IOException as error:
            if not _is_locked(error, Path(path)) or time.monotonic() > give_up:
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
        if _is_locked(error, path):
            message = tr("Another program has {path} open. Close it, then try again.", path=path)
        elif isinstance(error, PermissionError) or _mentions(error, _READ_ONLY):
            message = tr("{path} or its folder is read-only, so nothing was saved.", path=path)
        elif getattr(error, "errno", 0) == errno.ENOSPC or _mentions(error, _FULL):
            message = tr(
                "The disk is full, so nothing was saved to {path}. Free some space.", path=path
            )
        elif _shows_damage(error) and path.is_file():
            message = tr(
                "{path} is damaged, or is not a database. It has been left as it is; "
                "restore a backup. ({error})",
                path=path,
                error=str(error)[:200],
            )
            raise DamagedError(message) from error
        else:
            message = tr(
                "{path} cannot be used: {error} Check that the disk has room, that you may write "
                "there and that no other program has it open.",
                path=path,
                error=error,
            )
        raise StoreError(message) from error


def _shows_damage(error: Exception) -> bool:
    is_duckdbs = isinstance(error, duckdb.Error)
    return isinstance(error, _WRONG_CONTENTS) or (is_duckdbs and _mentions(error, _DAMAGED))


def _is_locked(error: Exception, path: Path) -> bool:
    if _mentions(error, _LOCKED) or getattr(error, "winerror", 0) in _SHARING_ERRORS:
        return True
    if (
        not IS_WINDOWS
        or "cannot open file" not in str(error).lower()
        or _mentions(error, _READ_ONLY)
    ):
        return False
    try:  # elsewhere, closing the file would drop this process's own lock on it
        path.open("rb").close()
    except OSError as refusal:
        return isinstance(refusal, PermissionError)
    return False


def _mentions(error: Exception, phrases: tuple[str, ...]) -> bool:
    words = re.sub(r'"[^"]*"', "", str(error)).lower()  # a file's name is no evidence
    return any(phrase in words for phrase in phrases)
