"""Installs shoesched if need be, then opens the app. Takes the flags of `shoesched app`."""

import contextlib
import os
import subprocess
import sys

from environment import PYTHON, ROOT, install

if __name__ == "__main__":
    install("requirements.txt")
    # Run from the caller's folder, where a relative --db points.
    command = [str(PYTHON), "-m", "shoesched", "app", *sys.argv[1:]]
    variables = os.environ | {"PYTHONPATH": str(ROOT)}
    if os.name != "nt":
        os.execve(PYTHON, command, variables)
    with contextlib.suppress(KeyboardInterrupt):
        sys.exit(subprocess.call(command, env=variables))
