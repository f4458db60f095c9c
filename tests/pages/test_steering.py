import pytest

from shoesched.domain.orders import HIGH, LOW
from shoesched.domain.settings import Settings
from shoesched.season.samples import load_sample
from shoesched.season.state import load_season
from tests.builders import RED, day, order, problem
from tests.pages.driving import click, labelled, open_page, sound, words


@pytest.fixture(autouse=True)
def late(database):
    orders = order("B", 7, pairs={"7G": 45}), order("R", 7, RED, {"7G": 16}, customer="Big")
    load_sample(database, orders, Settings(day(0), machine=problem(order()).machine))


def test_one_click_protects_a_late_order_and_the_new_plan_can_be_published(database):
    sound(click(open_page("floor"), "Publish this plan"))
    app = sound(click(open_page("lateness"), "Protect"))
    assert "R is now on time. 1 normal order loses 1 day." in words(app)
    sound(click(app, "Publish this plan"))
    season = load_season(database)
    assert [
        o.order.priority for o in season.plan(season.published("")).outcomes if not o.days_late
    ] == [HIGH]
    assert "ignores priorities" in words(open_page("compare", "The paper's four"))


def test_a_whole_customer_is_ranked(database):
    app = open_page("orders", "Customers' priorities")
    labelled(app.radio, "Priority").set_value(LOW)
    sound(click(app, "Apply to all"))
    assert [o.priority for o in load_season(database).orders] == ["normal", LOW]


def test_a_block_is_moved_by_form_refused_on_a_closed_day_and_unpinned(database):
    app = open_page("schedule")
    labelled(app.selectbox, "Block").set_value(2).run()
    labelled(app.date_input, "Block 2").set_value(day(5)).run()
    assert "closed that day" in words(click(app, "Pin it to"))
    labelled(app.date_input, "Block 2").set_value(day(1)).run()
    app = sound(click(app, "Pin it to"))
    assert "Pinned: BLACK-RED on 2 March 2027, for its orders due by 8 March 2027." in words(app)
    assert "The pin is removed" in words(sound(click(app, "Remove")))
    labelled(app.selectbox, "Colour").set_value("BLACK-RED").run()
    sound(click(app, "Pin this colour"))
    assert [pin.day for pin in load_season(database).settings.machine.pins] == [day(0)]


def test_a_weekend_is_tried_and_adopted(database):
    app = open_page("shifts", "Try your own")
    for label in ("From", "To"):
        labelled(app.date_input, label).set_value(day(5))
    assert "closed-day work on 6 March 2027: 1 shift, 9 hours" in words(
        sound(click(app, "Try these"))
    )
    sound(click(app, "Adopt these shifts"))
    sound(click(open_page("setup", "Extra shifts"), "Save the extra shifts"))
    assert load_season(database).problem("").calendar.shifts_on(day(5)) == 1
