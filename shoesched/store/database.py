"""Opens the file for one transaction at a time.

An open DuckDB file locks out other processes, and a connection shared between threads returns
wrong rows. So every use takes a process-wide lock, connects with retry, and closes.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from duckdb import DuckDBPyConnection

from shoesched.domain.language import tr
from shoesched.domain.policy import NEW_FACTORY
from shoesched.domain.settings import Settings
from shoesched.store import migrations
from shoesched.store.connection import StoreError, checked_version, connect, explained
from shoesched.store.copies import DAILY, back_up_automatically
from shoesched.store.settings import save_settings

LOCK = threading.RLock()


@dataclass(frozen=True)
class Database:
    path: Path
    user: str = field(default="", compare=False)
    may_write: bool = field(default=True, compare=False)

    @contextmanager
    def read(self) -> Iterator[DuckDBPyConnection]:
        with LOCK, explained(self.path):
            if self.path.exists():
                with connect(self.path, read_only=True) as connection:
                    if checked_version(connection, self.path) == len(migrations.MIGRATIONS):
                        yield connection
                        return
            with self._open_migrated() as connection:
                yield connection

    @contextmanager
    def write(
        self, action: str | None, detail: str = "", backup: str = DAILY
    ) -> Iterator[DuckDBPyConnection]:
        """One transaction: an exception leaves the file as it was. Every change comes through here.

        `action` goes in the history; None is for what the app saves of its own accord.
        """
        self.require_writer()
        with LOCK, explained(self.path):
            existed = self.path.exists()
            with self._open_migrated() as connection:
                if existed:
                    back_up_automatically(connection, self.path, backup)
                connection.begin()
                yield connection
                connection.execute("UPDATE meta SET revision = uuid()")
                if action:
                    entry = [datetime.now(), self.user, action, detail]
                    connection.execute("INSERT INTO history VALUES (?, ?, ?, ?)", entry)
                connection.commit()

    @property
    def for_trials(self) -> "Database":
        """Anyone may store what-ifs, since they change nothing that is real."""
        return replace(self, may_write=True)

    def require_writer(self) -> None:
        if not self.may_write:
            raise StoreError(tr("Only the planner can store changes. Nothing was saved."))

    @contextmanager
    def _open_migrated(self) -> Iterator[DuckDBPyConnection]:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        if self.path.exists():  # a file that is not ours must not even be opened for writing
            with connect(self.path, read_only=True) as connection:
                checked_version(connection, self.path)
        with connect(self.path) as connection:
            if (version := checked_version(connection, self.path)) < len(migrations.MIGRATIONS):
                if version:
                    back_up_automatically(connection, self.path, "before-upgrade")
                migrations.migrate(connection, version)
                if not version:
                    save_settings(connection, Settings(policy=NEW_FACTORY))
            yield connection


def revision(connection: DuckDBPyConnection) -> str:
    """Changes with every write."""
    return str(connection.execute("SELECT revision FROM meta").fetchall()[0][0])
