"""Opens the file for one transaction at a time.

An open DuckDB file locks out other processes, and a connection shared between threads returns
wrong rows. So every use takes a process-wide lock, connects with retry, and closes.
"""

import random
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.store import migrations

LOCK_WAIT_SECONDS = 20.0
_LOCK = threading.RLock()
_OFFLINE = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
_LOCKED_WORDS = ("set lock", "being used by another process", "already open")


class StoreError(InputError):
    """The database file cannot be used as asked."""


@dataclass(frozen=True)
class Database:
    path: Path

    @contextmanager
    def read(self) -> Iterator[DuckDBPyConnection]:
        with _LOCK, self._explained():
            if self.path.exists():
                with self._connect(read_only=True) as connection:
                    if self._version(connection) == len(migrations.MIGRATIONS):
                        yield connection
                        return
            with self._open_migrated() as connection:
                yield connection

    @contextmanager
    def write(self) -> Iterator[DuckDBPyConnection]:
        """One transaction: an exception leaves the file as it was."""
        with _LOCK, self._explained(), self._open_migrated() as connection:
            connection.begin()
            yield connection
            connection.execute("UPDATE meta SET revision = uuid()")
            connection.commit()

    @contextmanager
    def _open_migrated(self) -> Iterator[DuckDBPyConnection]:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self._connect(read_only=False) as connection:
            if (version := self._version(connection)) < len(migrations.MIGRATIONS):
                migrations.migrate(connection, version)
            yield connection

    def _connect(self, read_only: bool) -> DuckDBPyConnection:
        give_up = time.monotonic() + LOCK_WAIT_SECONDS
        while True:
            try:
                return duckdb.connect(self.path, read_only, {**_OFFLINE})
            except duckdb.IOException as error:
                if not any(words in str(error) for words in _LOCKED_WORDS):
                    raise
                if time.monotonic() > give_up:
                    message = tr("Another program has {path} open. Close it.", path=self.path)
                    raise StoreError(message) from error
                time.sleep(random.uniform(0.01, 0.05))

    def _version(self, connection: DuckDBPyConnection) -> int:
        version = migrations.stored_version(connection)
        if version is None:
            raise StoreError(tr("{path} is not a shoesched database.", path=self.path))
        if version > len(migrations.MIGRATIONS):
            raise StoreError(
                tr("{path} was saved by a newer shoesched. Upgrade to open it.", path=self.path)
            )
        return version

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (duckdb.IOException, OSError) as error:
            message = tr("{path} cannot be used: {error}", path=self.path, error=error)
            raise StoreError(message) from error
