"""The one way into every page.

With a `pages/` folder, a cold direct link runs that page's script and skips `app.py`. So each page
opens with `enter()`, and each URL equals its file's name.
"""

import logging
from contextvars import ContextVar
from typing import Any

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.paths import ROOT
from shoesched.store.connection import DamagedError
from shoesched.ui import access, browser, preloading, say
from shoesched.ui.language_choice import apply_language, language_switch

_running: ContextVar[bool] = ContextVar("navigation_running", default=False)


def enter() -> None:
    if not _running.get():
        run()
        st.stop()


def run() -> None:
    preloading.wait()
    # An emoji, because a Material icon here would be fetched from the internet.
    st.set_page_config(page_icon="🥾", layout="wide", initial_sidebar_state=280)
    apply_language()
    # The default page has no URL of its own, so a hidden one answers at /overview.
    overview = _page("overview", tr("Overview"), "dashboard", url_path="home", default=True)
    alias = st.Page(
        lambda: st.switch_page(overview),
        title=overview.title,
        url_path="overview",
        visibility="hidden",
    )
    page = st.navigation(
        {
            "": [overview, alias],
            tr("Prepare"): [
                _page("orders", tr("Orders"), "list_alt"),
                _page("setup", tr("Setup"), "tune"),
            ],
            tr("Plan"): [
                _page("compare", tr("Compare"), "compare_arrows"),
                _page("schedule", tr("Schedule"), "view_timeline"),
                _page("lateness", tr("Lateness"), "schedule"),
                _page("shifts", tr("Shifts"), "more_time"),
            ],
            tr("Run"): [
                _page("floor", tr("Floor sheets"), "print"),
                _page("production", tr("Production"), "fact_check"),
                _page("replan", tr("Replan"), "update"),
                _page("promise", tr("Promise"), "handshake"),
                _page("data", tr("Backups and history"), "history"),
            ],
        },
        expanded=True,
    )
    token = _running.set(True)
    try:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title(page.title if access.role() else "shoesched", anchor=False)
            language_switch()
            access.account()
            browser.attend()
        access.require_sign_in()
        say.news()
        page.run()
    except InputError as refusal:
        say.error(str(refusal))
        if isinstance(refusal, DamagedError):
            link("data", tr("Restore a backup"))
    except Exception:
        logging.getLogger("shoesched").exception("The %s page failed", page.title)
        say.error(
            tr("This page could not be drawn. Your data is safe; the app's console has details.")
        )
    finally:
        _running.reset(token)


def link(name: str, label: str) -> None:
    st.page_link(f"pages/{name}.py", label=label, icon=":material/arrow_forward:")


def _page(name: str, title: str, icon: str, **options: Any) -> st.Page:
    script = ROOT / "pages" / f"{name}.py"
    return st.Page(script, title=title, icon=f":material/{icon}:", **options)
