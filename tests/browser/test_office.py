import subprocess
import sys

from playwright.sync_api import expect

from shoesched.season.samples import load_sample
from shoesched.season.state import load_season
from shoesched.store.passwords import set_password
from tests.browser.driving import go_to, settle
from tests.browser.test_orders import upload
from tests.builders import ROOT, SEASON, orders_in, settings_for
from tests.season.running import published


def test_a_cold_direct_link_asks_for_the_password_in_the_browsers_language(
    browser, server, database
):
    load_sample(database, orders_in(SEASON), settings_for(SEASON))
    for role in ("planner", "director"):
        set_password(database.path, role, f"secret of the {role}")
    with browser.new_context(locale="fr-CA") as context:
        page = context.new_page()
        page.goto(f"{server.start('--share', '--address', '127.0.0.1').url}/orders")
        page.get_by_role("button", name="Se connecter").wait_for()
        settle(page)
        page.get_by_text("Direction", exact=True).click()
        expect(page.get_by_text("60 commandes")).to_have_count(0)
        page.get_by_role("textbox", name="Mot de passe").fill("secret of the director")
        page.get_by_role("button", name="Se connecter").click()
        expect(page.get_by_text("60 commandes")).to_be_visible()
        expect(page.get_by_role("button", name="Enregistrer")).to_have_count(0)
        settle(page)
        page.reload()
        expect(page.get_by_text("60 commandes")).to_be_visible()
        page.get_by_text("English").click()
        expect(page.get_by_text("60 orders")).to_be_visible()
        cookies = context.cookies()
        page.get_by_role("button", name="Sign out").click()
        expect(page.get_by_text("60 orders")).to_have_count(0)
        context.add_cookies(cookies)  # as in a copy of the browser that was not told
        page.reload()
        expect(page.locator("input[type=password]")).to_be_visible()


def test_on_a_phone_the_menu_closes_and_the_numbers_are_on_screen(browser, server, database):
    load_sample(database, orders_in(SEASON), settings_for(SEASON))
    published(database, "AVENGER")
    with browser.new_context(viewport={"width": 390, "height": 844}, locale="en-CA") as context:
        page = context.new_page()
        page.goto(f"{server.start().url}/production")
        grid = page.get_by_test_id("stDataFrame").locator(".dvn-scroller").first
        grid.wait_for()
        settle(page)
        assert grid.evaluate("grid => grid.scrollWidth <= grid.clientWidth + 1")
        page.get_by_test_id("stExpandSidebarButton").click()
        go_to(page, "Floor sheets")
        expect(page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")
        cells = page.locator("td, .arms div")
        expect(cells.first).to_be_visible()
        assert cells.evaluate_all("all => all.every(c => c.getBoundingClientRect().right <= 390)")


def test_five_sessions_and_the_command_line_lose_no_update(page, server, database):
    url = f"{server.start().url}/orders"
    pages = [page.context.new_page() for _ in range(5)]
    for n, each in enumerate(pages):
        each.goto(url)
        upload(each, f"order,colour,due,7G\nTAB{n},RED,2027-08-02,5\n".encode())
    buttons = [each.get_by_role("button", name="Import these orders") for each in pages]
    for button in buttons:
        expect(button).to_be_enabled()
    command = subprocess.Popen([sys.executable, "-m", "shoesched", "import", SEASON], cwd=ROOT)
    for button in buttons:
        button.dispatch_event("click")
    for each in pages:
        expect(each.get_by_role("button", name="Save the changes")).to_be_visible()
    assert command.wait() == 0
    assert len(load_season(database).orders) == 65
