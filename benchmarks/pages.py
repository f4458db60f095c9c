"""What people wait for, in Chromium: a cold start, each page, --help and the first compiling."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.common import load, median_seconds, print_header, print_row
from shoesched.domain.settings import Settings
from shoesched.planning.best import optimise
from shoesched.planning.limits import Budget, Limits, unwatched
from shoesched.planning.methods import simulate
from shoesched.planning.search import warm_up
from shoesched.planning.search.compiler import CACHE_VARIABLE
from shoesched.planning.shifts.choice import cure
from shoesched.season.advice import ADVICE_METHOD
from shoesched.season.moulds import search_moulds
from shoesched.season.publishing import publish
from shoesched.season.samples import load_sample
from shoesched.season.scenarios import as_scenarios, save_result, save_scenarios
from shoesched.season.state import load_season
from shoesched.store.database import Database
from tests.browser.driving import QUIET, Server

PAGES = (
    *("Orders", "Setup", "Compare", "Schedule", "Lateness", "Shifts", "Floor sheets"),
    *("Production", "Replan", "Promise", "Backups and history", "Overview"),
)
# The script has ended, and every chart that it sent has been drawn.
_DRAWN = """title => document.querySelector('h1')?.innerText.trim() === title
    && document.querySelector('[data-test-script-state=notRunning]')
    && !document.querySelector('[data-stale=true], [data-testid=stSkeleton]')
    && [...document.querySelectorAll('[data-testid=stPlotlyChart]')]
        .every(chart => chart.querySelector('.main-svg'))"""


def prepare(name: str, database: Database) -> None:
    problem = load(name)
    settings = Settings(problem.start.date(), calendar=problem.calendar, machine=problem.machine)
    load_sample(database, list(problem.orders), settings)
    season = load_season(database)
    plans = simulate(problem := season.problems[problem.model])
    plans.append(optimise(problem, Limits(3), start_from=plans))
    save_scenarios(database, as_scenarios(season, plans, choose=plans[-1]))
    if plans[-1].figures.days_late:  # or the first page would start that search
        save_result(database, cure(plans[-1], settings.policy), method=ADVICE_METHOD)
    publish(database, plans[-1])
    if plans[-1].figures.days_late:  # likewise
        search_moulds(database, load_season(database), plans[-1], 1, Budget(Limits(2), unwatched))


def seconds_to_draw(page: Page, title: str) -> float:
    started = time.perf_counter()
    page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
    page.wait_for_function(_DRAWN, arg=title)
    return time.perf_counter() - started


@contextmanager
def cold_start(database: Database, browser: Browser) -> Iterator[tuple[Page, float, float]]:
    """The Overview, and the seconds to its verdict and to its last chart."""
    server, page = Server(database.path), browser.new_page(viewport={"width": 1366, "height": 768})
    try:
        started = time.perf_counter()
        page.goto(server.start().url)
        page.get_by_test_id("stAlert").first.wait_for()
        to_verdict = time.perf_counter() - started
        page.wait_for_function(_DRAWN, arg="Overview")
        yield page, to_verdict, time.perf_counter() - started
    finally:
        page.close()
        server.stop()


def measure(name: str, browser: Browser) -> dict[str, str]:
    """For each page: its first visit, and the median of three more."""
    with tempfile.TemporaryDirectory() as folder:
        database, starts = Database(Path(folder) / "benchmark.duckdb"), []
        prepare(name, database)
        for is_last in (False, False, True):
            with cold_start(database, browser) as (page, *seconds):
                starts.append(seconds)
                rounds = [{t: seconds_to_draw(page, t) for t in PAGES} for _ in range(4 * is_last)]
    to_verdict, to_charts = map(median, zip(*starts, strict=True))
    results = {"Cold start: verdict / charts": f"{to_verdict:.1f} / {to_charts:.1f}"}
    for title, first in rounds[0].items():
        results[title] = f"{first:.1f} / {median(later[title] for later in rounds[1:]):.1f}"
    return results


def seconds_to_compile() -> float:
    with tempfile.TemporaryDirectory() as cache:
        started, variables = time.perf_counter(), os.environ | {CACHE_VARIABLE: cache}
        subprocess.check_call([sys.executable, "-m", warm_up.__name__], env=variables)
        return time.perf_counter() - started


if __name__ == "__main__":
    books = ("season-1", "tight-1", "huge-1")
    with sync_playwright() as playwright:
        path = os.environ.get("SHOESCHED_BROWSER") or shutil.which("chromium")
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET)
        columns = [measure(book, chromium) for book in books]
    print_header("Seconds", *books)
    for row in columns[0]:
        print_row([row, *(column[row] for column in columns)])
    command = [sys.executable, "-m", "shoesched", "--help"]
    print(f"\n--help: {median_seconds(lambda: subprocess.check_output(command)):.2f} s")
    print(f"Compiling: {median(seconds_to_compile() for _ in range(3)):.1f} s")
