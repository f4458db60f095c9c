"""Who is signed in. A browser keeps a random ticket in a cookie, so that a reload keeps it."""

import secrets
import time
from collections.abc import Callable
from typing import NamedTuple

LASTS_SECONDS = 12 * 3600


class SignIn(NamedTuple):
    role: str
    salt: str  # of the password that was given
    expires: float


class SignIns:
    """In memory only: stopping the app signs everyone out."""

    def __init__(self, now: Callable[[], float] = time.time) -> None:
        self._now = now
        self._by_ticket: dict[str, SignIn] = {}

    def open(self, role: str, salt: str) -> str:
        ticket = secrets.token_hex(32)
        self._by_ticket[ticket] = SignIn(role, salt, self._now() + LASTS_SECONDS)
        return ticket

    def find(self, ticket: str) -> SignIn | None:
        if (found := self._by_ticket.get(ticket)) and found.expires <= self._now():
            self.close(ticket)
            return None
        return found

    def close(self, ticket: str) -> None:
        self._by_ticket.pop(ticket, None)
