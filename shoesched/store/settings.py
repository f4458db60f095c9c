"""The machines and the calendar."""

from duckdb import DuckDBPyConnection

from shoesched.domain.settings import Settings
from shoesched.store.formats.settings import settings_from_text, settings_text


def load_settings(connection: DuckDBPyConnection) -> Settings:
    return settings_from_text(connection.execute("SELECT toml FROM settings").fetchall()[0][0])


def save_settings(connection: DuckDBPyConnection, settings: Settings) -> None:
    text = settings_text(settings)
    settings_from_text(text)  # never store what could not be read back
    connection.execute("UPDATE settings SET toml = ?", [text])
