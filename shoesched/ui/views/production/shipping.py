"""Each order's progress, and marking orders shipped."""

from datetime import date

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.orders import Order
from shoesched.domain.plan import Plan
from shoesched.reporting.running import progress_table
from shoesched.store.production import ship, unship
from shoesched.store.workspace import Workspace
from shoesched.ui import access, say, widgets
from shoesched.ui.views.setup.scope import DATE_LIMITS


def order_progress(stored: Workspace, plan: Plan) -> None:
    model, production = plan.problem.model, stored.production
    orders = [order for order in stored.orders if order.model == model and order.is_planned]
    bar = st.column_config.ProgressColumn(format="percent", min_value=0, max_value=1)
    widgets.table(progress_table(orders, production), "progress.csv", {tr("Progress"): bar})

    last = production.last_recorded(model)
    shipped = [shipment.order for shipment in production.shipments if shipment.order.model == model]
    left, right = st.columns([3, 2])
    with left.form("ship"):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            going = _pick(tr("Orders that have shipped"), production.unshipped(orders))
            usual = max(date.today(), plan.clock.first_day, last.date())
            day = st.date_input(tr("Shipped on"), usual, width=150, **DATE_LIMITS)
        if st.form_submit_button(
            tr("Mark as shipped"), type="primary", disabled=access.looks_only()
        ):
            with say.refusals():
                if not going:
                    raise InputError(tr("Pick the orders first."))
                ship(access.database(), going, day)
                say.done(tr("Shipped. Their pairs have left the stock."))
    with right.form("unship"):
        back = _pick(tr("Marked by mistake"), shipped)
        if st.form_submit_button(tr("Put back in stock")) and back:
            unship(access.database(), back)
            say.done(tr("Saved."))


def _pick(label: str, orders: list[Order]) -> list[Order]:
    named = {f"{o.number} · {o.colour} · {o.due}": o for o in sorted(orders, key=lambda o: o.due)}
    return [named[name] for name in st.multiselect(label, named, placeholder="")]
