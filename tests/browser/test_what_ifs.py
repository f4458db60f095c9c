from playwright.sync_api import expect

from shoesched.domain.settings import Settings
from shoesched.season.samples import load_sample
from shoesched.season.state import load_season
from tests.browser.driving import choose, click, settle
from tests.builders import RED, day, order, problem


def real_data(database):
    season = load_season(database)
    return season.ledger, season.settings


def new_what_if(page, name, change):
    click(page, "New what-if")
    page.get_by_role("textbox", name="Name").fill(name)
    choose(page, "Change", change)


def test_three_what_ifs_are_compared_and_one_is_adopted_and_undone(page, server, database):
    orders = order("A1", 2, pairs={"7G": 40, "8G": 40}), order("A2", 3, RED)
    load_sample(database, orders, Settings(day(0), machine=problem(order(), arms=4).machine))
    before = real_data(database)
    page.goto(f"{server.start().url}/compare")

    new_what_if(page, "Nights", "Extra shifts")
    click(page, "Save and plan")
    new_what_if(page, "Faster", "Pairs an hour")
    page.get_by_role("spinbutton", name="In place of 4").fill("5")
    page.keyboard.press("Enter")
    settle(page)
    click(page, "Save and plan")
    new_what_if(page, "Smaller", "Leave orders out")
    choose(page, "Orders", "A1")
    page.keyboard.press("Escape")
    click(page, "Save and plan")

    rows = page.locator(".comparison").first.locator("tr")
    expect(rows.filter(has_text="without A1")).to_contain_text("★ 0", timeout=120_000)
    expect(rows.filter(has_text="2 shifts a day from 1 Mar to 4 Mar")).to_contain_text("★ 0")
    expect(rows.filter(has_text="5 pairs an hour").locator("td").first).to_have_text("2")
    expect(page.get_by_text("1 order changes.")).to_be_visible()
    with page.expect_download() as download:
        click(page, "Workbook")
    assert download.value.path().read_bytes().startswith(b"PK")
    assert real_data(database) == before

    choose(page, "What-if", "Nights")
    click(page, "Adopt")
    click(page, "Adopt this what-if")
    expect(rows.filter(has_text="Today's plan").locator("td").first).to_contain_text("0")
    assert load_season(database).settings.calendar.extra
    click(page, "Undo “Nights”")
    expect(rows.filter(has_text="Nights")).to_contain_text("★ 0")
    assert real_data(database) == before
