"""Installs what is needed, then runs ruff, mypy and pytest."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from environment import PYTHON, WARM_UP, install, run

_BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "microsoft-edge",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
_PLAYWRIGHT_BROWSER = """
from playwright.sync_api import sync_playwright
with sync_playwright() as playwright:
    print(playwright.chromium.executable_path)
"""


def find_browser() -> str | None:
    candidates = [os.environ.get("SHOESCHED_BROWSER", ""), *_BROWSERS]
    return next(filter(None, map(shutil.which, candidates)), None)


def install_system_browser() -> str | None:
    if sys.platform == "linux" and os.geteuid() == 0 and shutil.which("apt-get"):
        subprocess.call(["apt-get", "update", "-qq"])
        quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        subprocess.call(["apt-get", "install", "-y", "-qq", "chromium"], env=quiet)
    return find_browser()


def install_playwright_browser() -> str | None:
    if run("-m", "playwright", "install", "chromium"):
        return None
    return subprocess.check_output([str(PYTHON), "-c", _PLAYWRIGHT_BROWSER], text=True).strip()


def failures(*checks: tuple[str, ...]) -> list[str]:
    return [" ".join(check) for check in checks if run("-m", *check)]


def main() -> int:
    with ThreadPoolExecutor() as beside:
        found = beside.submit(lambda: find_browser() or install_system_browser())
        install("requirements-dev.txt")
        # Compiles once, not once for each test process.
        compiled = beside.submit(failures, (WARM_UP,))
        failed = failures(("ruff", "check", "."), ("ruff", "format", "--check", "."), ("mypy",))
    browser = found.result() or install_playwright_browser()
    os.environ["SHOESCHED_BROWSER"] = browser or ""
    failed += compiled.result() + failures(
        ("pytest", "--numprocesses=2", "--dist=worksteal", "--ignore=tests/browser"),
        ("pytest", "tests/browser"),  # alone: a server and a browser need a core each
    )
    if not browser:
        print("No browser could be found or installed, so the browser tests were skipped.")
        failed += ["browser tests"] * bool(os.environ.get("CI"))
    if failed:
        print("Failed:", ", ".join(failed))
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
