"""The fields for typing one order."""

from collections.abc import Callable, Sequence

import pandas as pd
import streamlit as st

from shoesched.domain.language import tr
from shoesched.domain.orders import Order
from shoesched.importing.grid import grid_row, order_from_row
from shoesched.importing.limits import MOST_PAIRS
from shoesched.ui import say
from shoesched.ui.views.setup.scope import DATE_LIMITS


def order_inputs(
    stored: Sequence[Order], model: str, sizes: Sequence[str], key: str, old: Order | None = None
) -> Callable[[], Order]:
    """Gives a function that checks what was typed."""
    was = grid_row(old) if old else {}
    with st.container(horizontal=True):
        colours = sorted({str(o.colour) for o in (*stored, old) if o and o.model == model})
        at = colours.index(was["colour"]) if was.get("colour") in colours else None
        row: dict[str, object] = {
            "order": st.text_input(tr("Order"), was.get("order", ""), key=f"{key}-order"),
            "customer": st.text_input(
                tr("Customer"), was.get("customer", ""), key=f"{key}-customer"
            ),
            "colour": st.selectbox(
                tr("Colour"),
                colours,
                at,
                accept_new_options=True,
                placeholder="",
                key=f"{key}-colour",
            ),
        }
        for name, label in (("due", tr("Wanted by")), ("uppers_arrival", tr("Uppers arrive"))):
            row[name] = st.date_input(label, was.get(name), key=f"{key}-{name}", **DATE_LIMITS)
    number = st.column_config.NumberColumn
    columns = {s: number(s, width=58, min_value=0, max_value=MOST_PAIRS, step=1) for s in sizes}
    say.text(tr("Pairs by size"))
    typed = st.data_editor(
        pd.DataFrame([{size: was.get(size) for size in sizes}], dtype="Int64"),
        column_config=columns,
        hide_index=True,
        placeholder="",
        key=f"{key}-pairs",
        alt=tr("Pairs by size"),
    )
    pairs = {str(size): int(n) for size, n in typed.iloc[0].dropna().items()}
    return lambda: order_from_row({**row, **pairs, "model": model}, sizes, stored)
