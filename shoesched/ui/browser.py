"""Runs `browser.js` on every page."""

from importlib.resources import files

import streamlit as st

from shoesched.ui import access
from shoesched.ui.sign_ins import LASTS_SECONDS

_SCRIPT = files(__package__).joinpath("browser.js").read_text("utf-8")


def attend() -> None:
    cookie, ticket = access.cookie()
    data = {"cookie": cookie, "ticket": ticket, "seconds": LASTS_SECONDS}
    st.components.v2.component("browser", js=_SCRIPT)(key="browser", data=data, width="content")
