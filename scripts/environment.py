"""Makes the project's virtual environment. Needs only the standard library."""

import hashlib
import os
import platform
import re
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_VENV = ROOT / ".venv"
PYTHON = _VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
WARM_UP = "shoesched.planning.search.warm_up"
_COMPILED = "duckdb", "llvmlite", "numba", "numpy", "pandas", "pillow", "pyarrow", "python-calamine"
_OFFLINE = "NewConnectionError", "ProxyError", "SSLError", "TimeoutError", "NameResolutionError"


def install(requirements: str) -> bool:
    """Whether there was anything to do."""
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before anything has checked
        sys.exit("shoesched needs Python 3.11 or later.")
    pins = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    digest, stamp = hashlib.sha256(pins).hexdigest(), _VENV / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return False
    print("Installing. This takes a few minutes, once.", flush=True)
    if not PYTHON.exists() or run("-m", "pip", "--version"):
        venv.create(_VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
    failure = _pip("-r", requirements)
    if _lacking(failure):  # the pinned versions are older than this Python
        failure = _pip(*_unpinned(requirements))
    if failure:
        sys.exit(f"{failure}\n{_explained(failure)}")
    stamp.write_text(digest)
    return True


def _pip(*wanted: str) -> str:
    """What went wrong, if anything did. Nothing is compiled here, since few PCs could."""
    flags = "--quiet", "--disable-pip-version-check", f"--only-binary={','.join(_COMPILED)}"
    command = [str(PYTHON), "-m", "pip", "install", *flags, *wanted]
    done = subprocess.run(command, cwd=ROOT, stderr=subprocess.PIPE, text=True, errors="replace")
    return done.stderr or "pip failed." if done.returncode else ""


def _unpinned(requirements: str) -> list[str]:
    """Each pin as the least version, or a later one."""
    wanted = []
    for line in (ROOT / requirements).read_text().splitlines():
        wanted += _unpinned(line[3:]) if line.startswith("-r ") else [line.replace("==", ">=")]
    return wanted


def _lacking(failure: str) -> str | None:
    """The package that has no wheel here, unless the index could not be reached at all."""
    found = re.search(r"No matching distribution found for ([\w.-]+)", failure)
    if any(sign in failure for sign in _OFFLINE):
        return None
    return found[1] if found else "numba" if "ResolutionImpossible" in failure else None


def _explained(failure: str) -> str:
    if package := _lacking(failure):
        here = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
        return (
            f"{package} has no ready-made package for {here}. Try the previous Python. On Windows "
            "for ARM, use the x64 Python; an Intel Mac cannot run shoesched."
        )
    if any(sign in failure for sign in _OFFLINE):
        return "The packages could not be downloaded. Check the connection and run this again."
    return "The installation failed; see above."


def run(*arguments: str) -> int:
    """Runs the environment's Python in the project's folder."""
    return subprocess.call([str(PYTHON), *arguments], cwd=ROOT)
