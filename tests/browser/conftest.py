import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import QUIET, Server

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    path = os.environ.get("SHOESCHED_BROWSER") or shutil.which("chromium")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no browser: set SHOESCHED_BROWSER")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1366, "height": 1400}, locale="en-CA")
    yield context.new_page()
    context.close()


@pytest.fixture
def server(database):
    """Not yet started."""
    made = Server(database.path)
    yield made
    made.stop()
