import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from shoesched.season.book import import_orders
from shoesched.season.setup import replace_settings
from shoesched.season.state import load_season
from tests.browser.driving import click, figure, go_to
from tests.builders import ROOT, TIGHT, order, settings_for


def test_from_an_upload_to_an_added_shift(page, server, database):
    replace_settings(database, settings_for(TIGHT))
    page.goto(f"{server.start().url}/orders")  # a direct link, on a cold server
    expect(page.get_by_test_id("stSidebarNav")).to_contain_text("Prepare")
    page.locator("input[type=file]").set_input_files(TIGHT)
    expect(page.get_by_text("New: 60.")).to_be_visible()
    click(page, "Import these orders")

    go_to(page, "Compare")
    expect(page.locator(".comparison")).to_contain_text("optimised", timeout=180_000)
    expect(page.get_by_role("button", name="Stop, and keep")).to_have_count(0)
    click(page, "The paper's four", "tab")
    for number in range(1, 5):
        expect(page.locator(".comparison").nth(1)).to_contain_text(f"Simulation {number}")

    go_to(page, "Schedule")
    expect(page.get_by_role("heading", name="Block 1 ·")).to_be_visible()
    page.get_by_role("button", name="Block 2 ·").click()
    expect(page.get_by_role("heading", name="Block 2 ·")).to_be_visible()

    go_to(page, "Shifts")
    click(page, "Try your own", "tab")
    click(page, "Try these shifts")
    change = page.get_by_test_id("stMetric").filter(has_text="Total days late")
    expect(change.get_by_test_id("stMetricDelta")).to_contain_text("-")


def test_from_a_late_book_to_an_adopted_recommendation(page, server, database):
    page.goto(server.start().url)
    click(page, "Sample: a tight season")
    expect(page.get_by_text("Run a second shift from")).to_be_visible()
    page.reload()  # the search goes on
    click(page, "Stop, and keep the best so far")
    expect(page.get_by_text("Best so far")).to_have_count(0)
    click(page, "Review and adopt the shifts", "link")
    click(page, "Adopt the recommendation")
    expect(page.get_by_text("No further shift is needed.")).to_be_visible()
    go_to(page, "Overview")
    expect(figure(page, "Late orders")).to_have_text("0")
    assert load_season(database).settings.adopted


def test_users_text_stays_text_and_nothing_is_fetched(page, server, database):
    model = "![X](HTTP://127.0.0.1:9/A.PNG) 38*2*5 <B>X</B> :RED[X] $A$"
    import_orders(database, [order(model=model), order(model="PLAIN")])
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto(f"{server.start().url}/overview")
    heading = page.get_by_role("heading", name="38*2*5")
    expect(heading).to_be_visible()
    assert heading.inner_text().replace("\u2060", "").strip() == model
    assert [url for url in requested if not url.startswith((server.url, "data:", "blob:"))] == []


def test_the_wheel_serves_the_app_from_any_folder(page, server, tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    page.goto(server.start(cwd=tmp_path / "installed").url)
    click(page, "Sample: a season that fits")
    expect(page.get_by_text("Production ends on").first).to_be_visible()
