"""The pages in mid-season."""

from dataclasses import replace

import pytest

from shoesched.domain.floor import floor_days
from shoesched.domain.policy import NEW_FACTORY
from shoesched.domain.settings import Setting, Settings
from shoesched.season.book import import_orders
from shoesched.season.samples import load_sample
from shoesched.season.setup import change_settings
from shoesched.season.state import load_season
from shoesched.store.database import Database
from shoesched.ui import jobs
from tests.builders import MONDAY, RED, day, order, problem
from tests.pages.driving import PAGES, click, labelled, open_page, sound, words
from tests.season.running import book, make, published, send, totals, work


@pytest.fixture
def week(database):
    """Nine pairs a day, and no slack."""
    orders = [order(due=4, pairs={"7G": 45}), order("B", 30, RED, uppers_arrival=day(9))]
    load_sample(database, orders, Settings(MONDAY, machine=problem(order()).machine))
    return published(database)


def upload(text, page="orders", tab="Import a file"):
    app = open_page(page, tab)
    return sound(app.file_uploader[0].set_value(("book.csv", text.encode(), "text/csv")).run())


def change(database, key, value):
    change_settings(database, load_season(database).settings, {Setting("machine", key): value})


@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize("state", ["behind", "all made", "one model made"])
def test_every_page_draws_a_season_under_way(name, state, week, database, set_today):
    work(database, week, floor_days(week)[: 1 if state == "behind" else None])
    send(database, "A", {"7G": 5})
    if state == "one model made":
        import_orders(database, [order("C", model="OTHER")])
    set_today(8)
    assert words(open_page(name, language="fr"))


@pytest.mark.parametrize("tab", ["Planned against actual", "Orders and shipping", "Stock"])
def test_production_stays_open_once_everything_is_made(tab, week, database):
    work(database, week, floor_days(week))
    assert open_page("production", tab).dataframe


def test_a_forgotten_day_is_named_and_filled_with_one_click(week, set_today):
    set_today(1)
    overview = open_page("overview")
    assert "1 of 2 orders is late" in words(overview) and "for 1 March 2027" in words(overview)
    sound(click(open_page("production"), "All went as planned"))
    assert "All 2 orders ship on time" in open_page("overview").success[0].value


def test_a_day_to_come_is_asked_about(week, database):
    app = open_page("production")
    labelled(app.date_input, "Date").set_value(day(1)).run()
    assert "has not come yet" in words(click(app, "Record these pairs"))
    labelled(app.checkbox, "This day has not come").check()
    sound(click(app, "Record these pairs"))
    assert totals(database)[0] == ("A", 0, 9, 36)


def test_advice_is_provisional_until_the_search_that_the_page_starts_ends(
    week, set_today, monkeypatch
):
    set_today(1)
    with monkeypatch.context() as patch:
        started = []
        patch.setattr(jobs, "submit", lambda key, *_: started.append(key[1]))
        assert "Provisional" in words(open_page("shifts")) and started[0] == "shifts"
    assert "Provisional" not in words(open_page("shifts"))


def test_a_lowered_line_is_asked_about_before_it_is_imported(week, database):
    make(database, 9)
    app = upload("order,colour,due,7G\nA,BLACK,2027-03-05,40\n")
    assert labelled(app.button, "Import these").disabled
    labelled(app.radio, "The file lowers A").set_value("open").run()
    sound(click(app, "Import these"))
    assert totals(database) == [("A", 5, 4, 36), ("B", 0, 0, 10)]


def test_a_row_that_could_be_either_delivery_is_asked_about(week, database):
    import_orders(database, [book(database)[1], replace(book(database)[1], due=day(60))])
    app = upload("order,colour,due,7G\nB,BLACK-RED,2027-04-02,10\n")
    assert labelled(app.button, "Import these").disabled
    labelled(app.radio, "The file has B").set_value(book(database)[2].id).run()
    sound(click(app, "Import these"))
    assert [line.due for line in book(database)] == [day(4), day(30), day(32)]


def test_the_second_planner_to_save_a_field_is_told(week, database):
    app = open_page("setup", "Machine")
    change(database, "pairs_per_hour", 50)
    labelled(app.number_input, "Pairs an hour").set_value(60.0)
    labelled(app.number_input, "Mould change").set_value(20.0)
    assert "Someone else has just changed Pairs an hour" in words(click(app, "Save the machine"))
    machine = load_season(database).settings.machine
    assert (machine.pairs_per_hour, machine.mould_change_minutes) == (50, 20)


def test_a_pending_replan_is_withdrawn_when_the_machine_changes(week, database):
    app = sound(click(open_page("replan"), "Plan again"))
    assert labelled(app.button, "Publish this plan")
    change(database, "pairs_per_hour", 1)
    assert "Plan again first" in words(app.run())


def test_a_scenario_from_older_orders_is_never_the_best(database):
    load_sample(database, [order()], Settings(MONDAY))
    app = open_page("compare", "Search and keep")
    labelled(app.text_input, "Name").set_value("Old")
    sound(click(app, "Keep under"))
    import_orders(database, [order("B", pairs={"7G": 900})])
    assert "As it stands: All 2 orders" in words(click(app.run(), "Plan again"))
    assert "Old (older data)" in (table := app.get("html")[0].proto.body) and "★" not in table


def test_a_promise_blames_the_uppers_and_lists_what_moves(week):
    text = "order,colour,due,uppers_arrival,7G\nN,NAVY,2027-03-09,2027-03-23,5\n"
    said = words(sound(click(upload(text, "promise", "Upload orders"), "Find the earliest")))
    assert "The uppers of N arrive on 23 March 2027" in said and "met the date" not in said
    text = "order,colour,due,7G\nN,BLACK,2027-03-09,9\n"
    app = sound(click(upload(text, "promise", "Upload orders"), "Find the earliest"))
    assert "1 order finishes on another day" in words(app) and list(
        app.dataframe[0].value["Order"]
    ) == ["B"]


def test_a_forecast_that_counts_on_catching_up_says_so_until_the_sheets_do(database, set_today):
    orders = [order(due=4, pairs={"7G": 9}), order("B", 30, RED, {"7G": 90})]
    load_sample(database, orders, Settings(MONDAY, machine=problem(order()).machine))
    published(database)
    make(database, 4)
    set_today(1)
    app = open_page("overview")
    assert not app.success and "only if the 5 pairs missed so far are made first" in words(app)
    assert sound(click(app, "Update the floor sheets")).success
    (sheet,) = (
        html.proto.body for html in open_page("floor").get("html") if "7G" in html.proto.body
    )
    assert "BLACK-BLACK" in sheet and ">5<" in sheet


def test_pages_open_on_the_late_model_and_name_it_beside_another(database):
    load_sample(
        database, [order(model="A"), order(due=0, pairs={"7G": 900}, model="B")], Settings(MONDAY)
    )
    app = open_page("lateness")
    assert "1 of 1 orders is late" in words(app)
    assert "late orders for B" in words(labelled(app.selectbox, "Model").set_value("A").run())


def test_a_new_database_plans_for_safety_and_an_older_one_is_offered_it(week, database):
    assert (
        load_season(Database(database.path.with_name("new.duckdb"))).settings.policy == NEW_FACTORY
    )
    app = open_page("overview")
    assert "only if little goes wrong: the chance is 77%" in words(app) and not app.success
    sound(click(app, "Plan for the safest"))
    assert load_season(database).settings.policy.goal == "safest"


def test_compare_sets_the_goals_side_by_side_and_publishing_one_keeps_it(database):
    load_sample(database, [order(due=20)], Settings(MONDAY))
    table = open_page("compare", "Three goals").get("html")[1].proto.body
    assert all(f"optimised · {goal}" in table for goal in ("shortest", "safest", "least stock"))
    app = open_page("compare", "Search and keep")
    labelled(app.selectbox, "Scenario").set_value("best:least-stock")
    sound(click(app, "Show on every page"))
    sound(click(open_page("floor"), "Publish this plan"))
    assert load_season(database).settings.policy.goal == "least-stock"
    for name in PAGES:
        open_page(name)


def test_the_factorys_own_figures_are_taken_with_one_click(database, set_today):
    load_sample(
        database,
        [order(due=60, pairs={"7G": 200})],
        Settings(MONDAY, machine=problem(order()).machine),
    )
    for each in floor_days(published(database))[:10]:
        make(database, 6, on=(each - MONDAY).days, scrap=2)
    set_today(14)
    sound(click(open_page("overview"), "Assume the factory's own"))
    settings = load_season(database).settings
    assert (settings.policy.lost_days_percent, settings.machine.scrap_percent) == (11.1, 25)


def test_ten_clean_days_do_not_make_the_season_certain(database, set_today):
    settings = Settings(MONDAY, machine=problem(order()).machine)
    load_sample(database, [order(due=60, pairs={"7G": 200})], settings)
    plan = published(database)
    work(database, plan, floor_days(plan)[:10])
    set_today(14)
    sound(click(open_page("overview"), "Assume the factory's own"))
    assert load_season(database).settings.policy.lost_days_percent == 4


def test_the_orders_total_follows_deactivation(week, database):
    import_orders(database, [replace(book(database)[1], active=False)])
    assert "45 pairs" in (said := words(open_page("orders"))) and "1 other is inactive" in said


def test_a_weeks_needs_are_listed(week):
    app = open_page("floor", "Needs by week")
    assert "BLACK" in app.get("html")[-2].proto.body


def test_a_count_that_no_day_could_make_is_asked_about(week, database, cli, tmp_path):
    app = open_page("production")
    made = "model,colour,size,pairs\n,BLACK,7G,90"
    app.file_uploader[0].set_value(("made.csv", made.encode(), "text/csv")).run()
    doubt = "90 pairs of 7G are entered for 1 March 2027, but a whole day makes 9."
    assert doubt in words(click(app, "Record these pairs")) and totals(database)[0][2] == 0
    labelled(app.checkbox, "The count is right").check()
    sound(click(app, "Record these pairs"))
    assert totals(database)[0] == ("A", 0, 45, 0)
    (log := tmp_path / "log.csv").write_text("day,colour,size,good\n2027-03-01,BLACK,7G,90")
    assert doubt in cli("record", log)[2]
