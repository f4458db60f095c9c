"""Pinning blocks and colours to days."""

from collections.abc import Iterable
from datetime import date
from functools import partial
from typing import Any

import streamlit as st

from shoesched.domain.language import date_text, tr
from shoesched.domain.machine import Pin
from shoesched.domain.pins import pin_text
from shoesched.domain.plan import Block
from shoesched.planning.pinning import pin_for
from shoesched.reporting.tables import block_title
from shoesched.season.steering import change_pins
from shoesched.ui import access, say, steering
from shoesched.ui.session import View
from shoesched.ui.views.setup.scope import DATE_LIMITS


def move_block(view: View, block: Block, day: date) -> None:
    """As a callback, so that it acts on the plan that the planner saw."""
    own = [pin for pin, pinned in view.plan.pinned_blocks.items() if pinned is block]
    pin = own[0]._replace(day=day) if own else pin_for(view.plan, block, day)
    _change(view, pin, own)


def pin_forms(view: View, block: Block | None) -> None:
    limits: dict[str, Any] = DATE_LIMITS | {"min_value": view.plan.clock.first_day}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if block:
            key = f"move-{view.scenario.id}-{block.number}"
            label = say.plain(tr("{block} starts on", block=block_title(block)))
            st.date_input(label, block.first_day, key=key, width=300, **limits)
            st.button(
                tr("Pin it to that day"),
                icon=":material/push_pin:",
                on_click=lambda: move_block(view, block, st.session_state[key]),
            )
        with st.popover(tr("Pin a colour"), icon=":material/add:"):
            _colour_form(view, limits)


def pin_list(view: View) -> None:
    for at, pin in enumerate(sorted(view.problem.machine.pins, key=lambda each: each.day)):
        with st.container(horizontal=True, vertical_alignment="center"):
            words = tr("Pinned: {pin}, for all its orders.", pin=pin_text(pin))
            if pin.through:
                words = tr(
                    "Pinned: {pin}, for its orders due by {due}.",
                    pin=pin_text(pin),
                    due=pin.through,
                )
            st.markdown(f":material/push_pin: {say.plain(words)}", width="content")
            if not access.looks_only():
                st.button(
                    tr("Remove"),
                    icon=":material/close:",
                    type="tertiary",
                    key=f"unpin-{at}-{pin}",
                    on_click=_change,
                    args=(view, None, [pin]),
                )


def _colour_form(view: View, limits: dict[str, Any]) -> None:
    colours = {str(colour): colour for colour in sorted(view.problem.demand)}
    colour = colours[st.selectbox(tr("Colour"), colours, width=260)]
    dues = sorted({order.due for order in view.problem.orders if order.colour == colour})
    through = st.selectbox(tr("For its orders due by"), dues, format_func=date_text, width=260)
    day = st.date_input(tr("Starts on"), view.plan.clock.day_of(0), **limits)
    st.button(
        tr("Pin this colour"),
        type="primary",
        on_click=_change,
        args=(view, Pin(colour, day, through), []),
    )


def _change(view: View, added: Pin | None, removed: Iterable[Pin]) -> None:
    with say.in_callback():
        steered = change_pins(access.database(), view.model, added, removed)
        steering.follow_up(view, steered, partial(_news, added))


def _news(added: Pin | None) -> str:
    return tr("Pinned: {pin}.", pin=pin_text(added)) if added else tr("The pin is removed.")
