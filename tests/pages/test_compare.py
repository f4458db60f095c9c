import threading

import pytest

from shoesched.domain.settings import Settings
from shoesched.planning.limits import SearchStatus
from shoesched.season import moulds
from shoesched.season.book import import_orders
from shoesched.season.samples import load_sample
from shoesched.season.state import load_season
from shoesched.ui import jobs
from shoesched.ui.views.compare.change_inputs import kinds
from tests.builders import RED, day, order, problem
from tests.pages.driving import click, labelled, open_page, sound, words

SUBMIT = jobs.submit  # which does not wait


@pytest.fixture(autouse=True)
def late(database):
    orders = order("A1", 2, pairs={"7G": 40, "8G": 40}), order("A2", 20, RED)
    load_sample(database, orders, Settings(day(0), machine=problem(order(), arms=4).machine))


def table(app):
    return app.get("html")[0].proto.body


def new_what_if(kind):
    app = click(open_page("compare"), "New what-if")
    return sound(labelled(app.selectbox, "Change").set_value(kind).run())


def test_a_what_if_is_made_edited_run_again_adopted_and_undone(database):
    app = new_what_if("pairs_per_hour")
    labelled(app.number_input, "In place of 4").set_value(8.0)
    app = sound(click(app, "Save and plan"))
    assert "The best is “8 pairs an hour”: 0 late orders" in words(app) and "★ 0" in table(app)
    assert list(app.dataframe[0].value["In B"]) == ["✓ Now on time", "Sooner"]

    app = click(app, "Edit")
    assert labelled(app.number_input, "In place of 4").value == 8
    labelled(app.text_input, "Name").set_value("<b>Fast</b>")
    assert "&lt;b&gt;Fast" in table(sound(click(app, "Save and plan")))
    import_orders(database, [order("A3")])
    assert "(older data)" in table(app.run()) and not [b for b in app.button if "Adopt" in b.label]
    app = sound(click(click(app, "Run 1 what-if again"), "Adopt this what-if"))
    assert load_season(database).settings.machine.pairs_per_hour == 8
    assert "Fast" in table(sound(click(app, "Undo")))
    assert load_season(database).settings.machine.pairs_per_hour == 4


def test_every_kind_of_change_is_drawn_and_an_empty_one_is_named():
    app, refused = new_what_if("extra"), set()
    for kind in kinds():
        sound(labelled(app.selectbox, "Change").set_value(kind).run())
        if kind in ("shutdowns", "NewMoulds", "moulds_away", "LeaveOut", "MoveDate", "other"):
            assert f"{kinds()[kind][0]}: Fill it in." in words(click(app, "Save and plan"))
            refused.add(kind)
    assert len(refused) == 6


def test_any_setting_can_be_changed_and_comes_back_to_be_edited():
    app = new_what_if("other")
    app.text_area[0].set_value('machine.mould_copies = { "7G" = 9 }')
    assert "more than the machine's 4 arms" in words(click(app, "Save and plan"))
    app.text_area[0].set_value('calendar.breaks = ["12:00-12:30"]')
    app = sound(click(sound(click(app, "Save and plan")), "Copy"))
    assert '"12:00-12:30"' in app.text_area[0].value
    assert "Copy of Breaks: 12:00-12:30" in table(sound(click(app, "Save and plan")))


def test_a_sweep_says_which_values_are_safe():
    app = open_page("compare", "Sweep")
    for label, value in (("From", 4.0), ("To", 16.0), ("Values", 3)):
        labelled(app.number_input, label).set_value(value)
    assert "safely on time at 10 and 16" in words(sound(click(app, "Run the sweep")))


def test_the_papers_four_have_every_row_of_table_1():
    html = open_page("compare", "The paper's four").get("html")[1].proto.body
    assert all(f"Simulation {n}" in html for n in range(1, 5))
    for row in ("Blocks", "Production ends", "Working days saved", "Block lateness: worst days"):
        assert f"<th>{row}</th>" in html


def test_moulds_stand_beside_the_shifts_and_can_be_adopted(database, monkeypatch):
    monkeypatch.setattr(moulds, "USUAL_COUNT", 2)
    assert "Or buy moulds. Second moulds for 7G and 8G put every" in words(open_page("overview"))
    app = sound(click(open_page("shifts", "Buy moulds"), "Adopt these moulds"))
    assert load_season(database).settings.machine.mould_copies == {"7G": 2, "8G": 2}
    assert "No extra shift is needed" in words(app)
    for name in ("schedule", "floor"):
        open_page(name)


def test_a_search_that_nobody_asked_for_gives_way_and_starts_again():
    started, ran = threading.Event(), []

    def unasked(watch):
        started.set()
        while not ran:
            watch(SearchStatus(0, 0, 0))
        ran.append("unasked")

    SUBMIT(("test", 1), "", unasked, gives_way=True)
    started.wait()
    SUBMIT(("test", 2), "", lambda _: ran.append("asked"))
    jobs.wait()
    assert ran == ["asked", "unasked"]
