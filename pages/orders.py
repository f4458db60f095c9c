import streamlit as st

from shoesched.domain.language import tr
from shoesched.exporting.csv_files import clean_csv
from shoesched.paths import ROOT
from shoesched.reporting.imports import book_text
from shoesched.reporting.tables import book_table
from shoesched.ui import navigation, say, session, widgets
from shoesched.ui.charts.volumes import demand_map
from shoesched.ui.views.samples import sample_buttons
from shoesched.ui.views.upload import upload_orders

navigation.enter()
stored = session.workspace()

if stored.orders:
    say.answer(book_text(stored.orders), good=True)
    navigation.link("overview", tr("See whether the season fits"))
else:
    say.info(tr("There are no orders yet. Upload your order book, or try a sample."))

with st.expander(tr("Import an order file"), expanded=not stored.orders):
    upload_orders(stored)
    template = (ROOT / "data" / "template.csv").read_bytes()
    widgets.download_button(tr("Download a blank template"), template, "template.csv")
    sample_buttons(session.database(), stored)

if planned := [order for order in stored.orders if order.is_planned]:
    say.heading(tr("Pairs by colour and size"))
    widgets.chart(demand_map(planned), tr("Pairs by colour and size"))
if stored.orders:
    widgets.table(book_table(stored.orders))
    book = clean_csv(stored.orders).encode("utf-8-sig")
    widgets.download_button(tr("Download the orders"), book, "orders.csv")
