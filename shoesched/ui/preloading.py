"""Loads what the first page will need while the browser is still opening."""

import threading
from functools import cache
from importlib import import_module

_MODULES = "shoesched.ui.navigation", "shoesched.ui.views.overview.standing"


def _load() -> None:
    for name in _MODULES:
        import_module(name)


_loader = threading.Thread(target=_load, name="shoesched-preloading", daemon=True)


@cache
def start() -> None:
    _loader.start()


def wait() -> None:
    """Streamlit and Plotly use pandas if they find it, even half loaded."""
    if _loader.is_alive():
        _loader.join()
