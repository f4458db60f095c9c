import contextlib
import os
import signal
import socket
import subprocess
import sys
import time

from playwright.sync_api import TimeoutError as BrowserTimeout
from playwright.sync_api import expect

from tests.builders import ROOT

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


class Server:
    def __init__(self, database_path):
        self._database_path = database_path
        self._process = None

    def start(self, *flags, cwd=ROOT):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        command = ["-m", "shoesched", "app", "--port", str(port), "--db", self._database_path]
        self._process = subprocess.Popen(
            [sys.executable, *command, *flags],
            cwd=cwd,
            start_new_session=True,
            env=os.environ | {"STREAMLIT_SERVER_HEADLESS": "true"},
        )
        for _ in range(600):
            assert self._process.poll() is None, "the server stopped"
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    return self
            time.sleep(0.05)
        raise TimeoutError("the server did not start")

    def stop(self):
        if self._process:
            if hasattr(os, "killpg"):  # with any compiler that it has started
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(self._process.pid, signal.SIGKILL)
            self._process.kill()
            self._process.wait()
            self._process = None


def settle(page):
    page.wait_for_timeout(400)
    page.wait_for_selector("[data-test-script-state=notRunning]", timeout=60_000)


def click(page, name, role="button"):
    page.get_by_role(role, name=name).first.click(timeout=60_000)
    settle(page)


def go_to(page, name):
    page.get_by_test_id("stSidebarNav").get_by_role("link", name=name).click()
    page.get_by_role("heading", name=name, level=1).wait_for()
    settle(page)


def figure(page, label):
    metric = page.get_by_test_id("stMetric").filter(has_text=label).first
    return metric.get_by_test_id("stMetricValue")


def type_in_grid(page, row, column, text):
    """The grid is a canvas that drops keys while it is drawing, so this checks and tries again."""
    for tries_left in (2, 1, 0):
        try:
            return _type_in_grid(page, row, column, text)
        except (AssertionError, BrowserTimeout):
            if not tries_left:
                raise
            page.keyboard.press("Escape")
    return None


def _type_in_grid(page, row, column, text):
    canvas = page.get_by_test_id("data-grid-canvas").first
    cell = canvas.locator("tbody tr").nth(row).locator("td").nth(column)
    expect(cell).to_be_attached()
    settle(page)
    box = canvas.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + 50)
    for key in ["Home", *["ArrowDown"] * row, *["ArrowRight"] * column]:
        page.wait_for_timeout(150)
        page.keyboard.press(key)
    expect(cell).to_have_attribute("aria-selected", "true", timeout=3000)
    page.keyboard.press("Enter")
    editor = page.locator("#portal").locator("textarea, input")
    editor.fill(text, timeout=3000)
    page.wait_for_timeout(300)
    editor.press("Enter")
    expect(cell).to_have_text(text, timeout=3000)
    page.wait_for_timeout(800)  # the grid sends its edits after a pause


def choose(page, label, option):
    """In the last select box with this label."""
    box = page.get_by_role("combobox", name=label).last
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option).first.click()
    settle(page)
