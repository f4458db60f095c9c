from datetime import date

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.domain.names import model_text
from shoesched.ui import navigation, say, session
from shoesched.ui.views.calendar_form import calendar_form
from shoesched.ui.views.machine_form import machine_form
from shoesched.ui.views.scope import Scope
from shoesched.ui.views.settings_file import own_settings, settings_file

navigation.enter()
stored = session.workspace()
settings = stored.settings
models = sorted({*stored.problems, *settings.machines, *settings.calendars})

model = None
if len(models) > 1 or settings.machines or settings.calendars:
    model = st.selectbox(
        tr("Settings for"),
        [None, *models],
        format_func=lambda name: tr("The whole factory") if name is None else model_text(name),
        width=320,
    )
scope = Scope(settings, model)
say.info(
    plural(
        "Production starts on {start}, on {n} shift a day, at {pace} pairs an hour.",
        "Production starts on {start}, on {n} shifts a day, at {pace} pairs an hour.",
        scope.calendar.shifts,
        start=settings.start or date.today(),
        pace=scope.machine.pairs_per_hour,
    )
)
if model is not None:
    own_settings(settings, model)

calendar_tab, machine_tab, file_tab = st.tabs([tr("Calendar"), tr("Machine"), tr("Settings file")])
with calendar_tab:
    calendar_form(scope)
with machine_tab:
    machine_form(scope, [order for order in stored.orders if model in (None, order.model)])
with file_tab:
    settings_file(settings)
