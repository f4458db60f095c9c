from collections.abc import Callable

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.exporting.csv_files import clean_csv
from shoesched.paths import ROOT
from shoesched.reporting.imports import book_text
from shoesched.reporting.tables import group_table
from shoesched.season.book import undo_import
from shoesched.store.undo import IMPORT
from shoesched.ui import access, navigation, say, session, widgets
from shoesched.ui.charts.volumes import demand_map
from shoesched.ui.views.orders.customers import customer_priorities
from shoesched.ui.views.orders.grid import order_grid
from shoesched.ui.views.orders.samples import sample_buttons
from shoesched.ui.views.orders.upload import upload_orders

navigation.enter()
stored = session.stored_season()
planned = [order for order in stored.orders if order.is_planned]

if stored.orders:
    summary = book_text(active := [order for order in stored.orders if order.active])
    if inactive := len(stored.orders) - len(active):
        summary += " " + plural("{n} other is inactive.", "{n} others are inactive.", inactive)
    left = sum(order.total_pairs for order in stored.ledger.left_to_make)
    if left != sum(order.total_pairs for order in active):
        summary += " " + plural("{n} pair is left to make.", "{n} pairs are left to make.", left)
    say.answer(summary, good=True)
else:
    say.info(tr("There are no orders yet. Upload your order book, or try a sample."))
with st.container(horizontal=True, vertical_alignment="center"):
    if stored.orders:
        navigation.link("overview", tr("See whether the season fits"))
        book = stored.orders
        widgets.download_button(
            tr("Download the orders"), lambda: clean_csv(book).encode("utf-8-sig"), tr("orders.csv")
        )
    if (IMPORT, "") in stored.undoable and widgets.planners_button(
        tr("Undo the last import"), icon=":material/undo:"
    ):
        undo_import(access.database())
        say.done(tr("The book is as it was before the import."))


def import_file() -> None:
    upload_orders(stored)
    template = (ROOT / "data" / "template.csv").read_bytes()
    widgets.download_button(tr("Download a blank template"), template, tr("template.csv"))
    st.divider()
    sample_buttons(stored)


def demand() -> None:
    if planned:
        widgets.chart(demand_map(planned), tr("Pairs by colour and size"))
    else:
        say.caption(tr("Nothing to show."))


# Always the same tabs: another set would close the open one, and drop a click made in it.
sections: dict[str, Callable[[], None]] = {
    tr("Order book"): lambda: order_grid(stored.orders),
    tr("Import a file"): import_file,
    tr("Customers' priorities"): lambda: customer_priorities(stored),
    tr("Pairs by colour and size"): demand,
    tr("Grouped orders"): lambda: widgets.table(group_table(planned), tr("groups.csv")),
}
if access.looks_only():
    del sections[tr("Import a file")]
is_empty = not stored.orders and not access.looks_only()
widgets.lazy_tabs("orders", sections, default=tr("Import a file") if is_empty else None)
