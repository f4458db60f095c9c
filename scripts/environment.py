"""Makes the project's virtual environment. Needs only the standard library."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_VENV = ROOT / ".venv"
PYTHON = _VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(requirements: str) -> None:
    """Does nothing when these requirements are already installed."""
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before anything has checked
        sys.exit("shoesched needs Python 3.11 or later.")
    pins = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    digest, stamp = hashlib.sha256(pins).hexdigest(), _VENV / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Installing. This takes a few minutes, once.", flush=True)
    if not PYTHON.exists() or run("-m", "pip", "--version"):
        venv.create(_VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
    if run("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements):
        sys.exit("The installation failed; see above. Check the connection and run this again.")
    stamp.write_text(digest)


def run(*arguments: str) -> int:
    """Runs the environment's Python in the project's folder."""
    return subprocess.call([str(PYTHON), *arguments], cwd=ROOT)
