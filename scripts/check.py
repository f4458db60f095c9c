"""Installs what is needed, then runs ruff, mypy and pytest."""

import os
import shutil
import subprocess
import sys

from environment import PYTHON, install, run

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


def install_browser() -> str | None:
    if sys.platform == "linux" and os.geteuid() == 0 and shutil.which("apt-get"):
        subprocess.call(["apt-get", "update", "-qq"])
        quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        subprocess.call(["apt-get", "install", "-y", "-qq", "chromium"], env=quiet)
        if browser := find_browser():
            return browser
    if run("-m", "playwright", "install", "chromium"):
        return None
    return subprocess.check_output([str(PYTHON), "-c", _PLAYWRIGHT_BROWSER], text=True).strip()


def main() -> int:
    install("requirements-dev.txt")
    browser = find_browser() or install_browser()
    os.environ["SHOESCHED_BROWSER"] = browser or ""
    checks = [
        ("ruff", "check", "."),
        ("ruff", "format", "--check", "."),
        ("mypy",),
        ("shoesched.planning.search.warm_up",),  # compiles once, not once for each test process
        ("pytest", "--numprocesses=2", "--dist=worksteal", "--ignore=tests/browser"),
        ("pytest", "tests/browser"),  # alone: a server and a browser need a core each
    ]
    failed = [check[0] for check in checks if run("-m", *check)]
    if not browser:
        print("No browser could be found or installed, so the browser tests were skipped.")
        failed += ["browser tests"] * bool(os.environ.get("CI"))
    if failed:
        print("Failed:", ", ".join(failed))
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
