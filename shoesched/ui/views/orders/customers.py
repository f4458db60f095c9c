"""A priority for a whole customer."""

import streamlit as st

from shoesched.domain.language import tr
from shoesched.domain.orders import NORMAL, PRIORITIES, priority_text
from shoesched.reporting.tables import Table
from shoesched.season.state import Season
from shoesched.season.steering import set_customer_priority
from shoesched.ui import access, say, widgets


def customer_priorities(season: Season) -> None:
    say.text(tr("High orders are kept on time first, and low ones last. New orders inherit this."))
    ranked = season.ledger.customers
    customers = sorted({*ranked, *(order.customer for order in season.orders)} - {""})
    if not access.looks_only():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            customer = st.selectbox(tr("Customer"), customers, width=320)
            at = PRIORITIES.index(ranked.get(customer, NORMAL))
            priority = st.radio(tr("Priority"), PRIORITIES, at, priority_text, horizontal=True)
            if st.button(tr("Apply to all their orders"), type="primary", disabled=not customers):
                set_customer_priority(access.database(), customer, priority)
                say.done(tr("Saved."))
    if ranked:
        rows = [[name, priority_text(level)] for name, level in sorted(ranked.items())]
        widgets.table(Table([tr("Customer"), tr("Priority")], rows))
