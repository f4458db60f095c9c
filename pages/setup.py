from datetime import timedelta

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.domain.names import model_text, name_key
from shoesched.ui import access, navigation, say, session, widgets
from shoesched.ui.charts.capacity import calendar_picture
from shoesched.ui.views.setup import calendar_form
from shoesched.ui.views.setup.goal_form import goal_form
from shoesched.ui.views.setup.machine_form import machine_form
from shoesched.ui.views.setup.scope import Scope
from shoesched.ui.views.setup.settings_file import exceptions, own_settings, settings_file

navigation.enter()
stored = session.stored_season()
settings = widgets.as_seen("setup", stored.settings)
# One entry for each machine, in the orders' spelling if they have one.
names = [*settings.models, *(order.model for order in stored.orders)]
models = sorted({name_key(name): name for name in names}.values())

model = None
if len(models) > 1 or settings.machines or settings.calendars:
    model = st.selectbox(
        tr("Settings for"),
        [None, *models],
        format_func=lambda name: tr("The whole factory") if name is None else model_text(name),
        width=320,
    )
scope = Scope(settings, model, access.looks_only())
covered = models if model is None else [model]
first = (settings.start or stored.today) if model is None else settings.start_for(model).date()
say.info(
    plural(
        "Production starts on {start}, on {n} shift a day, at {pace} pairs an hour.",
        "Production starts on {start}, on {n} shifts a day, at {pace} pairs an hour.",
        scope.calendar.shifts,
        start=first,
        pace=scope.machine.pairs_per_hour,
    )
)
if model is None:
    exceptions(settings, models)
else:
    own_settings(settings, model)

orders = [order for order in stored.orders if model in (None, order.model)]
last = max([first + timedelta(180), *(order.due for order in orders)])
in_force = scope.calendar.with_extra(settings.adopted_for(covered[0]) if len(covered) == 1 else ())
picture = calendar_picture(in_force, first, min(last, first + timedelta(364)))
widgets.chart(picture, tr("The shifts worked on each day"))
say.caption(tr("Each square is a day, with its number of shifts. Grey is closed."))


def extra_shifts() -> None:
    calendar_form.extra_shifts_form(scope, covered)
    calendar_form.policy_form(scope)


widgets.lazy_tabs(
    "setup",
    {
        tr("Working time"): lambda: calendar_form.working_time_form(scope),
        tr("Closures"): lambda: calendar_form.closures_form(scope),
        tr("Extra shifts"): extra_shifts,
        tr("Machine"): lambda: machine_form(scope, orders),
        tr("Goal and risk"): lambda: goal_form(scope),
        tr("Settings file"): lambda: settings_file(settings),
    },
)
