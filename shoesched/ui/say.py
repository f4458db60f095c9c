"""Sentences on a page. Streamlit reads them as Markdown, so all text passes through `plain`."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.ui.language_choice import apply_language

_JOINER = "\u2060"  # invisible; it breaks up what a backslash cannot


def plain(text: str) -> str:
    # Emoji codes, bare links and arrows are all found after backslashes have been removed.
    text = re.sub(r"(:(?=[^\s\d])|:(?=\d+:)|@|www(?=\.)|[-<>](?=[->=]))", rf"\1{_JOINER}", text)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text).replace("\n", "  \n")


def text(sentence: str) -> None:
    st.markdown(plain(sentence))


def caption(sentence: str) -> None:
    st.caption(plain(sentence))


def heading(words: str, help: str | None = None) -> None:
    st.subheader(plain(words), anchor=False, help=help)


def info(sentence: str) -> None:
    st.info(plain(sentence))


def warning(sentence: str) -> None:
    st.warning(plain(sentence), icon=":material/warning:")


def error(sentence: str) -> None:
    st.error(plain(sentence), icon=":material/error:")


def answer(sentence: str, good: bool) -> None:
    """The sentence that a page leads with."""
    if good:
        st.success(f"**{plain(sentence)}**", icon=":material/check_circle:")
    else:
        st.warning(f"**{plain(sentence)}**", icon=":material/schedule:")


@contextmanager
def refusals() -> Iterator[None]:
    """Shows why an action was refused, and lets the page go on."""
    try:
        yield
    except InputError as refusal:
        error(str(refusal))


@contextmanager
def in_callback() -> Iterator[None]:
    """Like `refusals`, for code that runs before the page is drawn."""
    apply_language()
    try:
        yield
    except InputError as refusal:
        later(str(refusal), refused=True)


def done(sentence: str) -> NoReturn:
    """Draws the page again, with this news on it."""
    later(sentence)
    st.rerun()


def later(sentence: str, refused: bool = False) -> None:
    """For the next time that the page is drawn."""
    st.session_state["news"] = sentence, refused


def news() -> None:
    sentence, refused = st.session_state.pop("news", ("", False))
    with st.container():  # always there, so that what follows keeps its place
        if refused:
            error(sentence)
            st.toast(plain(sentence), icon=":material/error:")  # the top may be scrolled away
        elif sentence:
            st.toast(plain(sentence), icon=":material/check:")
