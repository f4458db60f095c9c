"""Installs shoesched if need be, then opens the app. Takes the flags of `shoesched app`."""

import contextlib
import os
import subprocess
import sys

from environment import PYTHON, ROOT, WARM_UP, install, run

if __name__ == "__main__":
    if install("requirements.txt"):
        print("Preparing the optimiser. This takes about 15 seconds, once.", flush=True)
        run("-m", WARM_UP)
    # Run from the caller's folder, where a relative --db points.
    command = [str(PYTHON), "-m", "shoesched", "app", *sys.argv[1:]]
    variables = os.environ | {"PYTHONPATH": str(ROOT)}
    if os.name != "nt":
        os.execve(PYTHON, command, variables)
    with contextlib.suppress(KeyboardInterrupt):
        sys.exit(subprocess.call(command, env=variables))
