from datetime import date

from playwright.sync_api import expect
from pypdf import PdfReader

from shoesched.season.samples import load_sample
from shoesched.season.setup import replace_settings
from shoesched.season.state import load_season
from tests.browser.driving import click, go_to, settle, type_in_grid
from tests.browser.test_orders import upload
from tests.builders import FILES, SEASON, orders_in, settings_for
from tests.season.running import totals

TABLE_2 = FILES / "paper" / "table-2.csv"


def test_publish_record_a_short_day_replan_and_print(page, server, database, set_today):
    set_today(date(2002, 3, 1))
    load_sample(database, orders_in(TABLE_2), settings_for(TABLE_2))
    page.goto(f"{server.start().url}/floor")
    expect(page.get_by_text("Best · optimised · shortest:")).to_be_visible(timeout=180_000)
    click(page, "Publish this plan")

    go_to(page, "Production")
    type_in_grid(page, row=0, column=2, text="3")
    click(page, "Record these pairs")
    expect(page.get_by_text("working days behind")).to_be_visible()
    assert 3 in [entry.good for entry in load_season(database).ledger.entries]

    go_to(page, "Replan")
    click(page, "Plan again")
    click(page, "Publish this plan")

    go_to(page, "Floor sheets")
    with page.expect_download() as download:
        click(page, "Floor sheet, PDF")
    assert "Monday 4 March 2002" in PdfReader(download.value.path()).pages[0].extract_text()
    assert len(load_season(database).publications("AVENGER")) == 2


BOOK = "order,colour,due,7G\n" + "".join(
    f"SO1000{n},BLACK,2027-03-{due},{pairs}\n"
    for n, due, pairs in [(6, "05", 300), (60, 31, 40), (61, 31, 20)]
)


def test_a_season_from_the_upload_to_the_next_import(page, server, database, set_today):
    replace_settings(database, settings_for(SEASON))
    page.goto(f"{server.start().url}/orders")
    upload(page, BOOK.encode())
    click(page, "Import these orders")
    go_to(page, "Compare")
    expect(page.locator(".comparison")).to_contain_text("optimised", timeout=180_000)
    go_to(page, "Floor sheets")
    click(page, "Publish this plan")
    go_to(page, "Overview")
    expect(page.get_by_text("All 3 orders ship on time")).to_be_visible()

    go_to(page, "Production")
    type_in_grid(page, row=0, column=2, text="50")
    click(page, "Record these pairs")
    server.stop()
    set_today(2)
    page.goto(server.start().url)
    expect(page.get_by_text("1 of 3 orders is late.")).to_be_visible()
    expect(page.get_by_text("Nothing is recorded for 2 March 2027")).to_be_visible()
    expect(page.locator(".annotation-text", has_text="Today").first).to_be_visible()
    go_to(page, "Production")
    click(page, "Nothing was made")

    go_to(page, "Replan")
    click(page, "Plan again")
    click(page, "Publish this plan")

    go_to(page, "Production")
    click(page, "Orders and shipping", "tab")
    box = page.get_by_role("combobox", name="Orders to ship")
    box.press_sequentially("SO10006", delay=30)
    box.press("Enter")
    box.press("Escape")
    expect(page.get_by_role("button", name="Ship these pairs")).to_be_visible()
    type_in_grid(page, row=0, column=1, text="20")
    click(page, "Ship these pairs")
    assert totals(database) == [
        ("SO10006", 20, 30, 250),
        ("SO100060", 0, 0, 40),
        ("SO100061", 0, 0, 20),
    ]

    go_to(page, "Orders")
    click(page, "Import a file", "tab")
    upload(page, BOOK.replace("300", "270").rsplit("SO", 1)[0].encode())
    page.get_by_text("Pairs have shipped").click()
    expect(page.get_by_text("10 pairs are taken as shipped")).to_be_visible()
    page.get_by_role("radio", name="Remove", exact=True).click()
    settle(page)
    click(page, "Import these orders")
    assert totals(database) == [("SO10006", 30, 20, 250), ("SO100060", 0, 0, 40)]


def test_a_name_typed_while_the_search_ends_is_kept(page, server, database):
    load_sample(database, orders_in(SEASON), settings_for(SEASON))
    page.goto(f"{server.start().url}/compare")
    click(page, "Search and keep", "tab")
    page.get_by_role("textbox", name="Name").fill("Mine")
    expect(page.get_by_role("button", name="Stop, and keep")).to_be_visible()
    expect(page.locator(".comparison")).to_contain_text("optimised", timeout=180_000)
    settle(page)
    click(page, "Keep under this name")
    assert [scenario.name for scenario in load_season(database).scenarios if scenario.name] == [
        "Mine"
    ]
