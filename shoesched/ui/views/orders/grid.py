"""Finding and editing orders, with sizes as columns (the paper's Figure 3)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import list_text, plural, tr
from shoesched.domain.names import PAPER_SIZES, model_text, size_key, tidy_size
from shoesched.domain.orders import FIELDS, PRIORITIES, Order, priority_text, sizes_of
from shoesched.domain.revision import Edit
from shoesched.importing.grid import grid_row, order_from_row
from shoesched.importing.limits import MOST_PAIRS
from shoesched.reporting.tables import book_table
from shoesched.season.book import edit_orders
from shoesched.ui import access, say, widgets
from shoesched.ui.views.setup.scope import DATE_LIMITS, date_column

_TICK = "ticked"


def order_grid(stored: list[Order]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        shown = _filtered(stored)
        sizes = [] if access.looks_only() else size_columns(stored)
    if access.looks_only():
        widgets.table(book_table(shown), alt=tr("Order book"))
        return
    frame = pd.DataFrame(
        [{_TICK: False, **grid_row(order)} for order in shown],
        columns=[_TICK, *FIELDS, "priority", *sizes],
    ).astype({_TICK: bool, "active": bool, **dict.fromkeys(sizes, "Int64")})
    # A key of its own for each content, so that edits never land on other rows.
    key = f"grid-{pd.util.hash_pandas_object(frame.astype(str)).sum()}-{len(sizes)}"
    columns = {_TICK: st.column_config.CheckboxColumn("✓", default=False, pinned=True)}
    with st.form("orders", border=False):
        st.data_editor(
            frame,
            column_config=columns | grid_columns(sizes),
            num_rows="dynamic",
            hide_index=True,
            placeholder="",
            key=key,
            alt=tr("Order book"),
        )

        def button(label: str, action: str, **options: Any) -> None:
            # As a callback it gets the rows that the user saw, whatever has been stored since.
            st.form_submit_button(
                label,
                on_click=_save,
                args=(action, key, shown, sizes, stored),
                **options,
            )

        with st.container(horizontal=True, vertical_alignment="bottom"):
            button(tr("Save the changes"), "save", type="primary")
            st.space("stretch")
            targets = {
                False: tr("Ticked rows"),
                True: plural("The {n} row shown", "All {n} rows shown", len(shown)),
            }
            st.selectbox(
                tr("Apply to"), targets, format_func=targets.__getitem__, key="all-rows", width=175
            )
            button(tr("Activate"), "activate")
            button(tr("Deactivate"), "deactivate")
            st.date_input(tr("Uppers arrive"), None, key="uppers-day", width=150, **DATE_LIMITS)
            button(tr("Record"), "uppers")
    say.caption(
        tr("Type in the last row to add an order. To delete, select rows at the left edge.")
    )


def size_columns(orders: Sequence[Order]) -> list[str]:
    used = sizes_of(orders) or list(PAPER_SIZES)
    others = [size for size in PAPER_SIZES if size not in used]
    added = st.multiselect(
        tr("More size columns"),
        others,
        accept_new_options=True,
        placeholder="",
        width=200,
        select_all=False,
        filter_mode="prefix",
    )
    return sorted({*used, *filter(None, map(tidy_size, added))}, key=size_key)


def grid_columns(sizes: Sequence[str]) -> dict[str, Any]:
    text, number = st.column_config.TextColumn, st.column_config.NumberColumn
    return {
        "order": text(tr("Order"), pinned=True),
        "customer": text(tr("Customer")),
        "model": text(tr("Model")),
        "colour": text(tr("Colour"), help=tr("Write a colour as sole-contour, such as BLACK-RED.")),
        "due": date_column(tr("Due")),
        "uppers_arrival": date_column(tr("Uppers arrive")),
        "active": st.column_config.CheckboxColumn(tr("Active"), default=True),
        "priority": st.column_config.SelectboxColumn(
            tr("Priority"), options=list(map(priority_text, PRIORITIES)), width=85
        ),
        **{
            size: number(size, width=58, min_value=0, max_value=MOST_PAIRS, step=1)
            for size in sizes
        },
    }


def _filtered(orders: list[Order]) -> list[Order]:
    sought = st.text_input(tr("Find an order, customer or colour")).strip()
    models = [None, *sorted({order.model for order in orders})]
    model = st.selectbox(
        tr("Model"),
        models,
        format_func=lambda m: tr("All") if m is None else model_text(m),
        width=180,
    )
    states = {None: tr("All"), True: tr("Active"), False: tr("Inactive")}
    active = st.selectbox(tr("Status"), states, format_func=states.__getitem__, width=130)
    return [
        order
        for order in orders
        if order.mentions(sought)
        and model in (None, order.model)
        and active in (None, order.active)
    ]


def _save(action: str, key: str, shown: list[Order], sizes: list[str], stored: list[Order]) -> None:
    state = st.session_state[key]
    with say.in_callback():
        edited: dict[int, Order | None] = {
            int(at): order_from_row(grid_row(shown[int(at)]) | cells, sizes, stored)
            for at, cells in state["edited_rows"].items()
        }
        for at in _targets(state, len(shown)) if action != "save" else ():
            edited[at] = _applied(action, edited.get(at) or shown[at])
        edited |= dict.fromkeys(state["deleted_rows"])
        edits: list[Edit] = [(shown[at], new) for at, new in edited.items() if new != shown[at]]
        typed = [row for row in state["added_rows"] if row.keys() - {_TICK, "active"}]
        models = {order.model for order in shown}
        usual = {"model": models.pop()} if len(models) == 1 else {}
        edits += [(None, order_from_row(usual | row, sizes, stored)) for row in typed]
        overtaken = edit_orders(access.database(), edits) if edits else []
        saved = plural("{n} order saved.", "{n} orders saved.", len(edits) - len(overtaken))
        if overtaken:
            conflict = tr(
                "Someone else has just changed {orders}, so yours was not saved. "
                "Look at their change, then make yours again.",
                orders=list_text(order.number for order in overtaken),
            )
            raise InputError(f"{saved} {conflict}")
        say.later(saved)


def _targets(state: Any, count: int) -> list[int]:
    if st.session_state["all-rows"]:
        return list(range(count))
    if ticked := [int(at) for at, cells in state["edited_rows"].items() if cells.get(_TICK)]:
        return ticked
    raise InputError(tr("Tick some rows first, or apply it to all the rows shown."))


def _applied(action: str, order: Order) -> Order:
    if action != "uppers":
        return replace(order, active=action == "activate")
    if st.session_state["uppers-day"] is None:
        raise InputError(tr("Give the date on which the uppers arrive."))
    return replace(order, uppers_arrival=st.session_state["uppers-day"])
