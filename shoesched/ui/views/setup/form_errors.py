"""Forms share the settings file's checks. This puts their refusals in the form's own words."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.importing.values import KeyedError
from shoesched.reporting.settings import labels


@contextmanager
def in_form_words() -> Iterator[None]:
    try:
        yield
    except KeyedError as error:
        path, message = error.key, error.message
        if own_key := re.match(r"([a-z_.]+)\s?: ", message):
            path, message = f"{path}.{own_key[1]}", message[own_key.end() :]
        if message == tr("This key is required."):
            message = tr("Fill it in.")
        parts = [
            tr("Row {row}", row=row) if row else labels().get(key, "")
            for row, key in re.findall(r"\[(\d+)\]|([a-z_]+)", path)
        ]
        where = " · ".join(filter(None, parts))
        raise InputError(
            tr("{where}: {message}", where=where, message=message) if where else message
        ) from None
