import pytest

from shoesched.importing.settings_file import read_settings
from shoesched.season.book import import_orders
from shoesched.season.samples import load_sample
from shoesched.season.setup import replace_settings
from shoesched.season.state import load_season
from tests.builders import FILES, SEASON, day, order, settings_for
from tests.pages.driving import PAGES, click, labelled, open_page, sound, words


@pytest.mark.parametrize("name", sorted(set(PAGES) - {"setup", "data"}))
def test_an_empty_page_says_what_to_do(name):
    assert "Upload your order book" in words(open_page(name))


@pytest.mark.parametrize("language", ["en", "fr"])
def test_every_page_draws_a_late_season(language, tight):
    for name in PAGES:  # in one test, so that the searches run once
        assert words(open_page(name, language=language)), name


@pytest.mark.parametrize("name", PAGES)
def test_every_page_draws_an_odd_book(name, database):
    odd = order("*1*", due=-3, customer="<b>x</b>", model="![a](b)", uppers_arrival=day(9))
    import_orders(database, [odd, order(), order("Z", pairs={})])
    replace_settings(database, settings_for(SEASON))
    assert words(open_page(name))


def test_one_click_loads_a_sample_that_fits():
    app = sound(click(open_page("overview"), "Sample: a season"))
    assert "All 60 orders ship on time" in words(app)


def test_an_upload_is_stored_only_once_confirmed(database):
    app = open_page("orders")
    app.file_uploader[0].set_value(("book.csv", SEASON.read_bytes(), "text/csv")).run()
    assert "New: 60." in words(app)
    assert load_season(database).orders == []
    sound(click(app, "Import"))
    assert len(load_season(database).orders) == 60


def test_a_plan_from_older_settings_says_so_and_plans_again(tight, database):
    open_page("overview")
    setup = open_page("setup", "Machine")
    labelled(setup.number_input, "Pairs an hour").set_value(80.0)
    sound(click(setup, "Save the machine"))
    assert load_season(database).settings.machine.pairs_per_hour == 80
    overview = open_page("overview")
    assert "older orders or settings" in words(overview)
    assert "All 60 orders ship on time" in words(click(overview, "Plan again"))


def test_a_bad_setting_is_refused_and_not_stored(tight, database):
    setup = open_page("setup", "Machine")
    labelled(setup.selectbox, "Arm 1").set_value("6G")
    assert "Moulds: 6G is listed 2 times, but it has 1 mould" in words(
        click(setup, "Save the machine")
    )
    assert load_season(database).settings.machine.moulds[0] == "5G"


def test_a_mix_is_run_named_and_shown_everywhere(tight, database):
    app = sound(click(open_page("compare", "The paper's four"), "Run this mix"))
    app = open_page("compare", "Search and keep")
    mix = next(s for s in load_season(database).scenarios if s.method == "merge+multifit+fill")
    labelled(app.selectbox, "Scenario").set_value(mix.method)
    labelled(app.text_input, "Name").set_value("My mix")
    sound(click(click(app, "Keep under"), "Show on every page"))
    assert [s.name for s in load_season(database).scenarios if s.chosen] == ["My mix"]
    assert labelled(open_page("lateness").selectbox, "Plan shown").value == mix.id


def test_lateness_filters_its_rows(tight):
    app = open_page("lateness")
    labelled(app.text_input, "Find").set_value("so10001").run()
    assert list(app.dataframe[0].value["Order"]) == ["SO10001"]


def test_the_optimised_plan_takes_the_papers_place_and_says_what_is_proven(tight, database):
    page = words(open_page("overview"))
    assert [s.method for s in load_season(database).scenarios if s.chosen] == ["best:safest"]
    assert "longer than the shortest possible" in page
    assert "No plan on this calendar can finish" in page


@pytest.mark.parametrize(
    ("tab", "button"),
    [
        ("Working time", "Save the working time"),
        ("Closures", "Save the closures"),
        ("Extra shifts", "Save the extra shifts"),
        ("Extra shifts", "Save the policy"),
        ("Machine", "Save the machine"),
        ("Goal and risk", "Save the goal"),
    ],
)
def test_saving_an_untouched_form_changes_nothing(tab, button, database):
    settings = read_settings((FILES / "every-key.toml").read_bytes())
    replace_settings(database, settings)
    revision = load_season(database).revision
    sound(click(open_page("setup", tab), button))
    assert load_season(database).revision != revision
    assert load_season(database).settings == settings


@pytest.mark.parametrize(
    ("tab", "button"),
    [
        ("Recommendation", "Adopt the recommendation"),
        ("What more or fewer hours buy", "Adopt this point"),
        ("The paper's backward rule", "Adopt the paper's answer"),
    ],
)
def test_each_answer_can_be_adopted_and_undone(tab, button, tight, database):
    app = sound(click(open_page("shifts", tab), button))
    assert "No further shift is needed" in words(app) and "Decided: " in words(app)
    assert load_season(database).settings.adopted
    assert "Run a second shift" in words(click(app, "Undo"))
    assert not load_season(database).settings.adopted


def test_the_simulator_says_whether_it_retimed_or_planned_again(tight):
    app = sound(click(open_page("shifts", "Try your own"), "Try these shifts"))
    assert "The same sequence of work, retimed." in words(app)
    assert "Planned again" in words(sound(click(app, "Plan again with")))


def test_the_import_screen_asks_before_it_reads_doubtful_dates_and_names(database):
    content = b"order,colour,due,7G\nA,FUSHIA,07/01/2027,5\nB,FUCHSIA,08/01/2027,5\n"
    app = open_page("orders")
    app.file_uploader[0].set_value(("book.csv", content, "text/csv")).run()
    labelled(app.radio, "Which date").set_value("mdy").run()
    assert not [button for button in app.button if button.label.startswith("Import")]
    labelled(app.radio, "Is FUCHSIA").set_value(True).run()
    sound(click(app, "Import these orders"))
    stored = load_season(database).orders
    assert [(o.colour.sole, o.due.month) for o in stored] == [("FUSHIA", 7), ("FUSHIA", 8)]


def test_a_whole_model_is_deactivated_at_once(database):
    import_orders(database, [order("1", model="A"), order("2", model="A"), order("3", model="B")])
    app = open_page("orders")
    labelled(app.selectbox, "Model").set_value("A").run()
    labelled(app.selectbox, "Apply to").set_value(True)
    sound(click(app, "Deactivate"))
    assert [o.active for o in load_season(database).orders] == [False, False, True]


def test_a_day_as_planned_is_one_click_and_the_published_plan_stays_current(tight, database):
    sound(click(open_page("floor"), "Publish this plan"))
    app = sound(click(open_page("production"), "Record these pairs"))
    assert "production is on plan." in words(app)
    assert "by 1 March 2027" in words(click(app, "Record these pairs"))  # a double click
    assert labelled(click(app, "Next day").date_input, "Date").value == day(1)
    overview = words(open_page("overview"))
    assert "production is on plan." in overview and "older orders" not in overview
    for tab in ("Planned against actual", "Orders and shipping", "Stock"):
        open_page("production", tab)


@pytest.mark.parametrize("days_recorded", [0, 2])
@pytest.mark.parametrize(
    "button", ["for the earliest date", "and add the shifts", "with no added shift"]
)
def test_a_promise_stores_nothing_until_it_is_accepted(button, days_recorded, database, set_today):
    load_sample(database, [order(due=4, pairs={"7G": 300})], settings_for(SEASON))
    sound(click(open_page("floor"), "Publish this plan"))
    for recorded in range(days_recorded):
        set_today(recorded)
        sound(click(open_page("production"), "Record these pairs"))
    app = open_page("promise", "Upload orders")
    content = b"order,colour,due,7G\nN1,BLACK,2027-03-04,100\n"
    app.file_uploader[0].set_value(("new.csv", content, "text/csv")).run()
    assert "not for 4 March 2027" in words(sound(click(app, "Find the earliest date")))
    assert len(load_season(database).orders) == 1
    sound(click(app, f"Accept, {button}"))
    assert len(load_season(database).orders) == 2
    assert "older orders" not in words(open_page("overview"))


def test_the_verdict_is_not_green_while_any_models_plan_is_out_of_date(database):
    load_sample(database, [order(model="A"), order(model="B")], settings_for(SEASON))
    assert open_page("overview").success
    import_orders(database, [order("NEW", model="B")])
    app = open_page("overview")
    assert not app.success and "B: This plan was made from older" in words(app)
    assert "All 3 orders ship on time" in words(click(app, "Plan again"))
