"""Where the data is, and the other things that the environment decides."""

import getpass
import os
from pathlib import Path

from platformdirs import user_data_path

SHARE_VARIABLE = "SHOESCHED_SHARE"  # 1: always ask for a password
OPEN_VARIABLE = "SHOESCHED_NO_SIGN_IN"  # 1: ask for none, even on a network address


def database_path(chosen: Path | None = None) -> Path:
    """The flag, else SHOESCHED_DB, else the user's data folder."""
    usual = user_data_path("shoesched", appauthor=False) / "shoesched.duckdb"
    return Path(chosen or os.environ.get("SHOESCHED_DB") or usual).expanduser().resolve()


def local_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # an account with no name
        return "?"
