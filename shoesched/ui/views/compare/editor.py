"""Making, copying and editing a what-if."""

from dataclasses import dataclass, replace
from uuid import uuid4

import streamlit as st

from shoesched.domain.changes import Change, MoreOf, NewMoulds, NewValue, WhatIf
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.names import model_text
from shoesched.planning.goals import GOALS
from shoesched.planning.paper.simulations import SIMULATIONS
from shoesched.reporting.changes import changes_text
from shoesched.season.scenarios import method_for
from shoesched.season.what_ifs import save_what_if
from shoesched.ui import access, say, searches, session
from shoesched.ui.session import View
from shoesched.ui.views.compare.change_inputs import Reader, Row, kind_of, kinds
from shoesched.ui.views.setup.form_errors import in_form_words

_LONGEST_NAME = 60


@dataclass
class _Draft:
    what_if: WhatIf
    rows: dict[str, Change | None]  # by the key of their widgets


def blank(view: View) -> WhatIf:
    return WhatIf(uuid4().hex, "", view.model, method_for(view.season.settings.policy.goal), ())


def copy_of(what_if: WhatIf) -> WhatIf:
    return replace(
        what_if, id=uuid4().hex, name=tr("Copy of {name}", name=what_if.name)[:_LONGEST_NAME]
    )


def open_editor(what_if: WhatIf) -> None:
    rows = {uuid4().hex: change for change in what_if.changes or [None]}
    st.session_state["draft"] = _Draft(what_if, rows)
    st.rerun()


def editor(view: View) -> bool:
    """Whether it is open."""
    draft: _Draft | None = st.session_state.get("draft")
    if not draft:
        return False
    what_if = draft.what_if
    if followed := view.season.problem(what_if.model) and view.season.followed(what_if.model):
        view = View(view.season, followed)
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input(
                tr("Name"),
                what_if.name,
                _LONGEST_NAME,
                f"name-{what_if.id}",
                placeholder=tr("Named after its changes"),
            )
            methods = list(dict.fromkeys([*map(method_for, GOALS), *SIMULATIONS, what_if.method]))
            at = methods.index(what_if.method)
            method = st.selectbox(
                tr("Plan with"), methods, at, session.saved_method_text, width=300
            )
            owner = _owner(view, what_if)
        readers = [_change_row(view, owner, draft, key) for key in list(draft.rows)]
        with st.container(horizontal=True):
            if st.button(tr("Add a change"), icon=":material/add:"):
                draft.rows[uuid4().hex] = None
                st.rerun()
            wants_saved = st.button(tr("Save and plan"), type="primary")
            if st.button(tr("Cancel")):
                del st.session_state["draft"]
                st.rerun()
        if wants_saved:
            with say.refusals(), in_form_words():
                changes = tuple(change for each in readers for change in _read(*each))
                name = name.strip() or _name_for(changes, method)
                _save(replace(what_if, name=name, method=method, changes=changes))
    return True


def _owner(view: View, what_if: WhatIf) -> str | None:
    if len(view.season.models) == 1:
        return None
    owners = {
        c.model if isinstance(c, NewMoulds) else c.setting.model
        for c in what_if.changes
        if isinstance(c, NewMoulds)
        or (isinstance(c, NewValue | MoreOf) and c.setting.section in ("machine", "calendar"))
    }
    choices = {view.model: model_text(view.model), None: tr("The whole factory")}
    at = int(owners == {None})
    return st.selectbox(tr("Settings for"), choices, at, choices.__getitem__, width=220)


def _change_row(view: View, owner: str | None, draft: _Draft, key: str) -> tuple[str, Reader]:
    old, offered = draft.rows[key], kinds()
    is_tall = st.session_state.get(f"kind-{key}", old and kind_of(old)) in ("AddOrder", "other")
    with st.container(horizontal=True, vertical_alignment="top" if is_tall else "bottom"):
        kind = st.selectbox(
            tr("Change"),
            offered,
            list(offered).index(kind_of(old)) if old else None,
            lambda name: offered[name][0],
            key=f"kind-{key}",
            placeholder=tr("Choose a change"),
            width=240,
        )
        label, inputs = offered[kind] if kind else ("", lambda _: list)
        reader = inputs(
            Row(view, owner, f"{key}-{kind}", old if old and kind_of(old) == kind else None)
        )
        if st.button(tr("Remove"), icon=":material/close:", type="tertiary", key=f"remove-{key}"):
            del draft.rows[key]
            st.rerun()
    return label, reader


def _read(label: str, reader: Reader) -> list[Change]:
    try:
        return reader()
    except InputError as refusal:
        message = str(refusal).removeprefix(tr("{where}: {message}", where=label, message=""))
        raise InputError(tr("{where}: {message}", where=label, message=message)) from None


def _name_for(changes: tuple[Change, ...], method: str) -> str:
    words = changes_text(changes) if changes else session.saved_method_text(method)
    return words if len(words) <= _LONGEST_NAME else words[: _LONGEST_NAME - 1] + "…"


def _save(what_if: WhatIf) -> None:
    save_what_if(access.database(), what_if)
    del st.session_state["draft"]
    st.session_state["latest-what-if"] = what_if.id
    searches.start_what_if(session.shelf(), what_if)
    st.rerun()
