"""The files that commands are given."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.domain.orders import Order
from shoesched.domain.settings import Settings
from shoesched.importing.orders import read_orders
from shoesched.importing.settings_file import read_settings


def warn(message: str) -> None:
    print(tr("Warning: {message}", message=message), file=sys.stderr)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Puts the file's name on whatever goes wrong with it."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def orders_in(path: Path, options: Namespace) -> list[Order]:
    with naming(path):
        return read_orders(path.read_bytes())


def settings_in(path: Path | None, orders: list[Order]) -> Settings:
    if path is None:
        return Settings()
    with naming(path):
        settings = read_settings(path.read_bytes())
    for model in sorted({*settings.machines, *settings.calendars} - {o.model for o in orders}):
        warn(tr("The settings name the model {model}, which has no orders.", model=model))
    return settings
