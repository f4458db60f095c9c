"""Where each line's pairs are, and shipping them."""

from collections import Counter
from datetime import date

import pandas as pd
import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import plural, tr
from shoesched.domain.ledger import Balance, Ledger
from shoesched.domain.names import size_key
from shoesched.domain.orders import Order, Pairs
from shoesched.importing.limits import MOST_PAIRS
from shoesched.reporting.running import balance_table
from shoesched.season.shipping import ship, unship
from shoesched.season.state import Season
from shoesched.ui import access, say, widgets
from shoesched.ui.views.setup.scope import DATE_LIMITS


def order_progress(season: Season, model: str) -> None:
    own = (balance for balance in season.ledger.balances if balance.order.model == model)
    balances = [balance for balance in own if balance.order.active and balance.ordered]
    with st.container(border=True):
        _shipping_form(season, model, [each for each in balances if not each.is_shipped])
    bar = st.column_config.ProgressColumn(format="percent", min_value=0, max_value=1)
    widgets.table(balance_table(balances), tr("progress.csv"), {tr("Made"): bar})
    if access.looks_only():
        return
    _take_back(season.ledger, model)


def _shipping_form(season: Season, model: str, waiting: list[Balance]) -> None:
    by_id = {each.order.id: each for each in sorted(waiting, key=lambda each: each.order.due)}
    round_number = st.session_state.get("shipments", 0)
    picked = st.multiselect(
        tr("Orders to ship, in whole or in part"),
        by_id,
        format_func=lambda line: _line_text(by_id[line].order),
        placeholder="",
        filter_mode="contains",
        select_all=False,  # or Enter would take every order that the typing matches
        key=f"going-{model}-{round_number}",
    )
    if not (going := [by_id[line] for line in picked if line in by_id]):
        return
    sizes = sorted({size for each in going for size in each.unshipped}, key=size_key)
    frame = pd.DataFrame(_shippable(season.ledger, going), columns=sizes, dtype="Int64")
    frame.insert(0, "order", [_line_text(each.order) for each in going])
    number = st.column_config.NumberColumn
    columns = {
        size: number(size, width=58, min_value=0, max_value=MOST_PAIRS, step=1) for size in sizes
    }
    key = f"leaving-{hash(frame.to_csv())}-{round_number}"
    with st.form("ship", border=False):
        say.caption(tr("These pairs are in stock. Change any number to ship fewer."))
        st.data_editor(
            frame,
            column_config={
                "order": st.column_config.TextColumn(tr("Order"), disabled=True),
                **columns,
            },
            hide_index=True,
            placeholder="",
            key=key,
            alt=tr("Pairs to ship"),
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            usual = max(season.today, season.ledger.last_recorded(model).date())
            st.date_input(tr("Shipped on"), usual, width=150, key=f"day-{key}", **DATE_LIMITS)
            # As a callback it gets the lines that the user saw, whatever has been stored since.
            st.form_submit_button(
                tr("Ship these pairs"),
                type="primary",
                on_click=_ship,
                args=(key, going, _shippable(season.ledger, going)),
            )


def _shippable(ledger: Ledger, going: list[Balance]) -> list[Pairs]:
    """Stock held for a more urgent line may leave too: that line then has more to make."""
    stock, rows = ledger.stock.copy(), list[Pairs]()
    for balance in going:
        model, colour = balance.order.model, balance.order.colour
        rows.append({s: min(n, stock[model, colour, s]) for s, n in balance.unshipped.items()})
        stock.subtract({(model, colour, size): pairs for size, pairs in rows[-1].items()})
    return rows


def _ship(key: str, going: list[Balance], offered: list[Pairs]) -> None:
    typed = {int(at): cells for at, cells in st.session_state[key]["edited_rows"].items()}
    rows = [
        {size: int(n) for size, n in {**pairs, **typed.get(at, {})}.items() if n}
        for at, pairs in enumerate(offered)
    ]
    with say.in_callback():
        if not (total := sum(sum(pairs.values()) for pairs in rows)):
            raise InputError(tr("There is no pair to ship. Record their production first."))
        ship(access.database(), list(zip(going, rows, strict=True)), st.session_state[f"day-{key}"])
        st.session_state["shipments"] = st.session_state.get("shipments", 0) + 1
        say.later(plural("{n} pair shipped.", "{n} pairs shipped.", total))


def _take_back(ledger: Ledger, model: str) -> None:
    lines = {order.id: order for order in (*ledger.orders, *ledger.removed)}
    pairs: Counter[tuple[date, str]] = Counter()
    for shipment in ledger.shipments:
        pairs[shipment.day, shipment.line] += shipment.pairs * (shipment.item[0] == model)
    if not +pairs:
        return

    def text(shipment: tuple[date, str]) -> str:
        day, line = shipment
        order = _line_text(lines[line])
        return tr("{order}: {n} pairs on {day}", order=order, n=pairs[shipment], day=day)

    with st.expander(tr("Shipped by mistake")), st.form("unship", border=False):
        options = sorted(+pairs, reverse=True)
        back = st.selectbox(
            tr("Shipment"), options, None, text, placeholder="", filter_mode="contains"
        )
        if st.form_submit_button(tr("Put back in stock")) and back:
            unship(access.database(), lines[back[1]], back[0])
            say.done(tr("Saved."))


def _line_text(order: Order) -> str:
    return f"{order.number} · {order.colour} · {order.due}"
