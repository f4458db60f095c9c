"""Settings as a whole: the file, and a machine's way back to the factory's."""

import streamlit as st

from shoesched.domain.language import list_text, tr
from shoesched.domain.names import model_text
from shoesched.domain.settings import Settings
from shoesched.exporting.settings_file import settings_toml
from shoesched.importing.settings_file import read_settings
from shoesched.reporting.decision import lost_shifts_text
from shoesched.reporting.settings import setting_text
from shoesched.season.setup import follow_the_factory, replace_settings
from shoesched.ui import access, say, widgets


def settings_file(settings: Settings) -> None:
    say.text(tr("The command line reads the same file, with --settings."))
    widgets.download_button(
        tr("Download the settings"), settings_toml(settings), tr("settings.toml")
    )
    if access.looks_only():
        return
    if file := st.file_uploader(tr("Settings file"), type=["toml"], max_upload_size=1):
        with say.refusals():
            loaded = read_settings(file.getvalue())
            if lost := lost_shifts_text(settings, loaded):
                say.warning(lost)
            if widgets.planners_button(tr("Replace all settings"), disabled=loaded == settings):
                replace_settings(access.database(), loaded)
                say.done(tr("Saved."))


def own_settings(settings: Settings, model: str) -> None:
    if not (own := _own_text(settings, model)):
        say.caption(tr("This machine follows the factory. What you change here is for it alone."))
        return
    say.caption(own)
    if widgets.planners_button(tr("Follow the factory again")):
        follow_the_factory(access.database(), model)
        say.done(tr("Saved."))


def exceptions(settings: Settings, models: list[str]) -> None:
    if own := [text for model in models if (text := _own_text(settings, model))]:
        say.caption(" ".join(own))


def _own_text(settings: Settings, model: str) -> str:
    keys = [*settings.own_keys("machine", model), *settings.own_keys("calendar", model)]
    fields = list_text(map(setting_text, keys), most=20)
    return (
        tr("{model} keeps its own {fields}.", model=model_text(model), fields=fields)
        if keys
        else ""
    )
