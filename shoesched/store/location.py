import os
from pathlib import Path

from platformdirs import user_data_path


def database_path(chosen: Path | None = None) -> Path:
    """The flag, else SHOESCHED_DB, else the user's data folder."""
    path = chosen or os.environ.get("SHOESCHED_DB") or user_data_path("shoesched", False) / _NAME
    return Path(path).expanduser().resolve()


_NAME = "shoesched.duckdb"
