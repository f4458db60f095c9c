"""The browser's language, unless the visitor picks the other."""

import streamlit as st

from shoesched.domain.language import LANGUAGES, speak


def apply_language() -> None:
    """Also for callbacks and fragments, which run without the rest of the page."""
    browsers = (st.context.locale or "en")[:2].lower()
    speak(st.session_state.setdefault("language", browsers if browsers in LANGUAGES else "en"))


def language_switch() -> None:
    st.segmented_control(
        "Language · Langue",
        LANGUAGES,
        format_func=LANGUAGES.__getitem__,
        required=True,
        key="language",
        label_visibility="collapsed",
        persist_state="session",
    )
