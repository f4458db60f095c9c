from datetime import date, timedelta

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.domain.names import model_text
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.charts.capacity import calendar_picture
from shoesched.ui.views.setup import calendar_form
from shoesched.ui.views.setup.machine_form import machine_form
from shoesched.ui.views.setup.scope import Scope
from shoesched.ui.views.setup.settings_file import own_settings, settings_file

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
        start=settings.start_for(model or "").date(),
        pace=scope.machine.pairs_per_hour,
    )
)
if model is not None:
    own_settings(settings, model)

orders = [order for order in stored.orders if model in (None, order.model)]
first = settings.start or date.today()
last = max([first + timedelta(180), *(order.due for order in orders)])
picture = calendar_picture(scope.calendar, first, min(last, first + timedelta(364)))
widgets.chart(picture, tr("The shifts worked on each day"))
say.caption(tr("Each square is a day, with its number of shifts. Grey is closed."))


def extra_shifts() -> None:
    calendar_form.extra_shifts_form(scope)
    calendar_form.policy_form(scope)


widgets.lazy_tabs(
    "setup",
    {
        tr("Working time"): lambda: calendar_form.working_time_form(scope),
        tr("Closures"): lambda: calendar_form.closures_form(scope),
        tr("Extra shifts"): extra_shifts,
        tr("Machine"): lambda: machine_form(scope, orders),
        tr("Settings file"): lambda: settings_file(settings),
    },
)
