"""Settings as a whole: the file, and a machine's way back to the factory's."""

from dataclasses import replace

import streamlit as st

from shoesched.domain.language import list_text, tr
from shoesched.domain.settings import Settings
from shoesched.exporting.settings_file import settings_toml
from shoesched.importing.settings_file import read_settings
from shoesched.store.settings import update_settings
from shoesched.ui import access, say, widgets


def settings_file(settings: Settings) -> None:
    say.text(tr("The command line reads the same file, with --settings."))
    widgets.download_button(tr("Download the settings"), settings_toml(settings), "settings.toml")
    if file := st.file_uploader(tr("Settings file"), type=["toml"]):
        with say.refusals():
            loaded = read_settings(file.getvalue())
            if st.button(tr("Replace all settings"), disabled=loaded == settings):
                update_settings(access.database(), lambda _: loaded)
                say.done(tr("Saved."))


def own_settings(settings: Settings, model: str) -> None:
    keys = [*settings.machines.get(model, {}), *settings.calendars.get(model, {})]
    if not keys:
        say.caption(tr("This machine follows the factory. What you change here is for it alone."))
        return
    say.caption(tr("This machine has its own {keys}.", keys=list_text(keys, most=20)))
    if st.button(tr("Follow the factory again")):
        update_settings(
            access.database(),
            lambda stored: replace(
                stored,
                machines={m: own for m, own in stored.machines.items() if m != model},
                calendars={m: own for m, own in stored.calendars.items() if m != model},
            ),
        )
        say.done(tr("Saved."))
