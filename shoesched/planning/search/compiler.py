"""How the search's inner loops are compiled, and where the result is kept.

Numba mistypes `:=`, so compiled code does without it.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from platformdirs import user_cache_path

from shoesched.domain.errors import InputError
from shoesched.domain.system import unloaded_text

try:
    import numba
except (ImportError, OSError) as error:
    raise InputError(unloaded_text(error)) from error

CACHE_VARIABLE = "SHOESCHED_CACHE"
_SOURCES = (
    *("anneal", "chain", "compiler", "decoder", "edits", "instance", "intrinsics", "linking"),
    *(
        "machine",
        "moves",
        "randomness",
        "references",
        "sharing",
        "state",
        "tour",
        "visiting",
        "visits",
    ),
)
_LINKED_VERSION = (0, 68)  # of numba
F = TypeVar("F", bound=Callable[..., Any])

# The kernels allocate nothing, so numba's reference counting is pure cost.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "_nrt": False,
    "no_cfunc_wrapper": True,
}
if numba.version_info[:2] == _LINKED_VERSION:
    from shoesched.planning.search.linking import LinkingCompiler

    _OPTIONS["pipeline_class"] = LinkingCompiler


def routine(function: F) -> F:
    """Compiles a function for other compiled functions to call."""
    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}
    return cast(F, numba.njit(**options)(function))


def kernel(function: F) -> F:
    """Compiles a function that Python calls, and caches it on disk."""
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, str(cache_folder())
    try:
        return cast(F, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = usual


@cache
def cache_folder() -> Path:
    """Outside the install folder, which may be read-only.

    Named after the sources, because numba would miss a change in a file that a kernel calls.
    """
    sources = b"".join((Path(__file__).parent / f"{name}.py").read_bytes() for name in _SOURCES)
    name = hashlib.sha256(
        sources + f"{__file__} {sys.version} {numba.__version__}".encode()
    ).hexdigest()[:16]
    folder = Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("shoesched", False)) / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "writable").touch()  # on Windows, `tempfile` would try almost for ever
    except OSError:
        return Path(tempfile.mkdtemp(prefix="shoesched-")) / name
    return folder
