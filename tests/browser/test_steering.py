from playwright.sync_api import expect

from shoesched.domain.orders import HIGH
from shoesched.domain.settings import Settings
from shoesched.season.samples import load_sample
from shoesched.season.state import load_season
from tests.browser.driving import click, go_to, settle
from tests.builders import RED, day, order, problem


def test_an_order_is_protected_and_a_block_dragged_and_both_are_kept(page, server, database):
    orders = order("B", 7, pairs={"7G": 45}), order("R", 7, RED, {"7G": 16})
    load_sample(database, orders, Settings(day(0), machine=problem(order()).machine))
    page.goto(f"{server.start().url}/lateness")
    expect(page.get_by_role("button", name="Protect")).to_be_visible()
    for _ in range(2):  # the button moves as each search's progress bar comes and goes
        expect(page.get_by_test_id("stProgress")).to_have_count(0)
        settle(page)
    click(page, "Protect")
    expect(page.get_by_text("R is now on time. 1 normal order loses 1 day.")).to_be_visible()

    go_to(page, "Schedule")
    expect(page.get_by_test_id("stProgress")).to_have_count(0)
    block = page.get_by_role("button", name="· BLACK-RED")
    box, lane = block.bounding_box(), page.locator(".lane").first.bounding_box()
    x, y, day_pixels = box["x"] + 5, box["y"] + 10, lane["width"] / 9
    start = load_season(database)
    was = next(b for b in start.plan(start.chosen("")).blocks if b.colour == RED).first_day
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + (day(2) - was).days * day_pixels, y, steps=5)
    expect(page.locator(".tip")).to_have_text("Wed 3 Mar")
    page.mouse.up()
    expect(page.get_by_text("Pinned: BLACK-RED on 3 March 2027.")).to_be_visible()

    settle(page)
    page.reload()
    expect(page.get_by_text("Pinned: BLACK-RED on 3 March 2027, for its orders")).to_be_visible()
    expect(page.locator(".pin")).to_have_count(1)
    season = load_season(database)
    assert season.orders[1].priority == HIGH and season.plan(season.chosen("")).pinned_blocks
