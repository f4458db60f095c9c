"""Upload, preview, confirm."""

import streamlit as st

from shoesched.domain.language import tr
from shoesched.domain.revision import revise
from shoesched.importing.orders import read_orders
from shoesched.reporting.imports import book_text, revision_text
from shoesched.reporting.tables import book_table
from shoesched.store.orders import import_orders
from shoesched.store.workspace import Workspace
from shoesched.ui import say, session, widgets


def upload_orders(stored: Workspace) -> None:
    uploads = st.session_state.get("uploads", 0)
    file = st.file_uploader(tr("Order file"), type=["csv"], key=f"orders-{uploads}")
    if file is None:
        return
    with say.refusals():
        orders = read_orders(file.getvalue())
        say.info(f"{book_text(orders)} {revision_text(revise(stored.orders, orders))}")
        widgets.table(book_table(orders), height=250)
        with st.container(horizontal=True):
            update = st.button(tr("Import these orders"), type="primary")
            replace = bool(stored.orders) and st.button(tr("Replace the whole book"))
        if update or replace:
            revision = import_orders(session.database(), orders, replace)
            st.session_state["uploads"] = uploads + 1
            say.done(revision_text(revision))
