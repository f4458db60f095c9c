"""The machines and the calendar."""

from collections.abc import Callable

from duckdb import DuckDBPyConnection

from shoesched.domain.language import translatable
from shoesched.domain.settings import Settings
from shoesched.exporting.settings_file import settings_toml
from shoesched.importing.settings_file import read_settings
from shoesched.store.database import Database


def update_settings(
    database: Database, change: Callable[[Settings], Settings], detail: str = ""
) -> None:
    """`change` gets what is stored now, so that another tab's edit is not lost."""
    with database.write(translatable("Changed the settings"), detail) as connection:
        save_settings(connection, change(load_settings(connection)))


def load_settings(connection: DuckDBPyConnection) -> Settings:
    return read_settings(connection.execute("SELECT toml FROM settings").fetchall()[0][0].encode())


def save_settings(connection: DuckDBPyConnection, settings: Settings) -> None:
    toml = settings_toml(settings)
    read_settings(toml.encode())  # never store what could not be read back
    connection.execute("UPDATE settings SET toml = ?", [toml])
