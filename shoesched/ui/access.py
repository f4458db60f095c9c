"""Who is at the browser. Every page passes `require_sign_in`; every write checks `database`."""

import ipaddress
import os
import zlib
from math import ceil

import streamlit as st

from shoesched.domain.language import tr
from shoesched.store import passwords
from shoesched.store.database import Database
from shoesched.store.location import OPEN_VARIABLE, SHARE_VARIABLE, database_path, local_user
from shoesched.store.passwords import DIRECTOR, PLANNER
from shoesched.ui import say
from shoesched.ui.sign_ins import SignIns
from shoesched.ui.throttle import Throttle

_throttle, _sign_ins = Throttle(), SignIns()


def role() -> str | None:
    if not _needs_sign_in():
        return PLANNER
    if not (found := _sign_ins.find(_ticket())):
        return None
    # A new password has a new salt, which signs out whoever had the old one.
    current = passwords.load_hashes(database_path()).get(found.role, {}).get("salt")
    return found.role if found.salt == current else None


def cookie() -> tuple[str, str]:
    """Its name and value; no name if none is needed, and no value to remove it."""
    return (_cookie_name(), _ticket() if role() else "") if _needs_sign_in() else ("", "")


def role_names() -> dict[str, str]:
    return {PLANNER: tr("Planner"), DIRECTOR: tr("Director")}


def looks_only() -> bool:
    return role() != PLANNER


def database() -> Database:
    user = local_user()
    if _needs_sign_in():
        user = f"{role()} ({_address()})"
    return Database(database_path(), user, may_write=not looks_only())


def require_sign_in() -> None:
    """Stops the page unless the visitor may see it."""
    if role():
        return
    if passwords.are_set(database_path()):
        _sign_in_form()
    else:
        say.warning(tr("This app can be reached from other computers, and has no passwords."))
        say.text(tr("On the computer that runs it, set them and start it again:"))
        st.code(
            "shoesched password planner\nshoesched password director\nshoesched app --share", None
        )
        say.text(tr("Or, to let anyone see and change everything, start it with this variable:"))
        st.code(f"{OPEN_VARIABLE}=1", None)
    st.stop()


def account() -> None:
    if _needs_sign_in() and role():
        if looks_only():
            note = tr("You can look, download and try what-ifs. The real data stays as it is.")
            st.badge(tr("Director"), icon=":material/visibility:", help=note)
        if st.button(tr("Sign out"), icon=":material/logout:", type="tertiary"):
            _sign_ins.close(_ticket())
            st.session_state.clear()
            st.rerun()


def _ticket() -> str:
    return str(st.session_state.get("ticket") or st.context.cookies.get(_cookie_name(), ""))


def _cookie_name() -> str:
    """Browsers share cookies between ports, so each database has its own."""
    return f"shoesched-{zlib.crc32(bytes(database_path())):x}"


def _address() -> str:
    return st.context.ip_address or "localhost"


def _needs_sign_in() -> bool:
    if os.environ.get(SHARE_VARIABLE) == "1":
        return True
    return (
        not _is_loopback(st.get_option("server.address")) and os.environ.get(OPEN_VARIABLE) != "1"
    )


def _is_loopback(address: str | None) -> bool:
    try:
        return address == "localhost" or ipaddress.ip_address(address or "").is_loopback
    except ValueError:
        return False


def _sign_in_form() -> None:
    names = role_names()
    with st.form("sign-in", width=380):
        name = st.radio(tr("I am the"), names, format_func=names.__getitem__, horizontal=True)
        password = st.text_input(tr("Password"), type="password")
        if not st.form_submit_button(tr("Sign in"), type="primary"):
            return
        who, path = (name, _address()), database_path()
        if _throttle.attempt(who, lambda: passwords.is_right(path, name, password)):
            st.session_state["ticket"] = _sign_ins.open(
                name, passwords.load_hashes(path)[name]["salt"]
            )
            st.rerun()
        if seconds := ceil(_throttle.wait_seconds(who)):
            say.error(tr("Too many wrong passwords. Try again in {n} s.", n=seconds))
        else:
            say.error(tr("That is not the password."))
