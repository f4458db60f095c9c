"""Changing the settings."""

from collections.abc import Mapping
from typing import Any

from shoesched.domain.language import translatable
from shoesched.domain.settings import Setting, Settings
from shoesched.store.copies import BEFORE_REPLACE
from shoesched.store.database import Database
from shoesched.store.settings import load_settings, save_settings

CHANGED_SETTINGS = translatable("Changed the settings")


def change_settings(
    database: Database, seen: Settings, values: Mapping[Setting, Any]
) -> list[Setting]:
    """Saves the values that differ from those `seen`.

    Returns any that someone else changed first; theirs stay.
    """
    changes = {setting: value for setting, value in values.items() if value != seen.value(setting)}
    detail = ", ".join(dict.fromkeys(filter(None, (p for s in changes for p in (s.model, s.key)))))
    with database.write(CHANGED_SETTINGS, detail) as connection:
        stored = load_settings(connection)
        overtaken = [
            setting
            for setting, value in changes.items()
            if stored.value(setting) not in (value, seen.value(setting))
        ]
        saved = {setting: changes[setting] for setting in changes if setting not in overtaken}
        save_settings(connection, stored.changed(saved))
    return overtaken


def replace_settings(database: Database, settings: Settings) -> Settings:
    """Returns those that it replaces."""
    with database.write(CHANGED_SETTINGS, backup=BEFORE_REPLACE) as connection:
        before = load_settings(connection)
        save_settings(connection, settings)
    return before


def follow_the_factory(database: Database, model: str) -> None:
    with database.write(CHANGED_SETTINGS, model) as connection:
        save_settings(connection, load_settings(connection).following_the_factory(model))
