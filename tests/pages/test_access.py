import io
import re

import pytest
import streamlit as st

from shoesched.season.outlook import outlook
from shoesched.season.state import load_season
from shoesched.store import passwords
from shoesched.store.history import load_history
from shoesched.ui import access
from shoesched.ui.sign_ins import LASTS_SECONDS, SignIns
from shoesched.ui.throttle import Throttle
from tests.pages.driving import PAGES, click, labelled, open_page, sound, words

PLANNERS_VERBS = "Adopt", "Publish", "Save", "Record", "Restore", "Protect", "Pin", "Undo", "Ship"
SECRETS = {"planner": "planner's own", "director": "director's own"}


@pytest.fixture(autouse=True)
def quick_and_fresh(monkeypatch):
    monkeypatch.setattr(passwords, "_COST", {"n": 16, "r": 1, "p": 1})
    monkeypatch.setattr(access, "_throttle", Throttle())
    monkeypatch.setattr(access, "_address", lambda: "localhost")


@pytest.fixture
def shared(tight, database, monkeypatch):
    monkeypatch.setenv("SHOESCHED_SHARE", "1")
    for role, secret in SECRETS.items():
        passwords.set_password(database.path, role, secret)


def sign_in(app, role, password=None):
    app.radio[0].set_value(role)
    app.text_input[0].set_value(password or SECRETS[role])
    return click(app, "Sign in")


def test_sharing_refuses_to_start_until_both_passwords_are_set(cli, database, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("short\nlong enough\nlong enough\n"))
    assert [cli("password", role)[0] for role in ("planner", "planner", "director")] == [2, 0, 2]
    code, _, err = cli("app", "--share", "--address", "127.0.0.1")
    assert code == 2 and "shoesched password director" in err
    assert "long enough" not in str(passwords.load_hashes(database.path))


@pytest.mark.parametrize("name", PAGES)
def test_no_page_shows_anything_before_sign_in(name, shared):
    app = open_page(name)
    assert [button.label for button in app.button] == ["Sign in"] and not words(app)


@pytest.mark.parametrize("address", [None, "192.0.2.1"])
def test_on_another_address_with_no_passwords_it_explains(tight, monkeypatch, address):
    # Only the setting is pretended; nothing listens anywhere.
    monkeypatch.setattr(st, "get_option", lambda _: address)
    assert "has no passwords" in (page := words(open_page("orders"))) and "60 orders" not in page
    monkeypatch.setenv("SHOESCHED_NO_SIGN_IN", "1")
    assert "60 orders" in words(open_page("orders"))


def test_wrong_passwords_are_slowed_even_in_a_new_tab(shared):
    assert "not the password" in words(sign_in(open_page("orders"), "planner", SECRETS["director"]))
    for _ in range(2):
        sign_in(open_page("orders"), "planner", "a guess")
    assert "Too many wrong passwords" in words(sign_in(open_page("orders"), "planner"))


def test_the_wait_doubles_and_then_ends():
    now = [0.0]
    throttle, waits = Throttle(lambda: now[0]), []
    for _ in range(5):
        throttle.attempt("x", lambda: False)
        waits.append(throttle.wait_seconds("x"))
        now[0] += waits[-1]
    assert waits == [0, 0, 5, 10, 20] and throttle.attempt("x", lambda: True)


def test_a_new_password_signs_the_old_one_out(shared, database):
    app = sign_in(open_page("orders"), "planner")
    assert "60 orders" in words(app)
    passwords.set_password(database.path, "planner", "something new")
    assert "60 orders" not in words(app.run())


def test_a_sign_in_expires(shared, monkeypatch):
    now = [0.0]
    monkeypatch.setattr(access, "_sign_ins", SignIns(lambda: now[0]))
    app = sign_in(open_page("orders"), "planner")
    now[0] = LASTS_SECONDS - 1
    assert "60 orders" in words(app.run())
    now[0] = LASTS_SECONDS
    assert "60 orders" not in words(app.run())


def test_the_director_approves_and_the_planner_adopts_with_one_click(shared, database):
    director = sound(sign_in(open_page("overview"), "director")).run()
    settings = load_season(database).settings
    assert "Approved by the director" in words(sound(click(director, "Approve these shifts")))
    assert load_season(database).settings == settings
    assert load_history(database)[0][1:3] == (
        "director (localhost)",
        "Approved, and asked the planner to adopt",
    )
    planner = sound(click(sound(sign_in(open_page("overview"), "planner")), "Adopt it"))
    assert "Approved by" not in words(planner) and load_season(database).settings.adopted
    assert not outlook(load_season(database)).forecasts[0].late


def test_the_director_is_told_that_a_request_was_declined(shared):
    director = sound(sign_in(open_page("overview"), "director")).run()
    click(director, "Approve these shifts")
    click(sound(sign_in(open_page("overview"), "planner")), "Decline")
    assert "Declined by the planner on Mon 1 Mar 2027" in words(sound(director.run()))
    assert "Declined" not in words(sound(click(director, "Dismiss")))


@pytest.mark.parametrize(
    "tab", ["Working time", "Closures", "Extra shifts", "Machine", "Goal and risk"]
)
def test_setups_fields_are_locked_for_the_director(shared, tab):
    app = sign_in(open_page("setup"), "director")
    app.session_state["tab-setup"] = tab
    page = sound(app.run()).main
    kinds = "number_input", "text_input", "date_input", "selectbox", "checkbox", "radio"
    assert {field.disabled for kind in kinds for field in page.get(kind)} == {True}


def test_the_director_tries_plans_and_stores_nothing(shared, database):
    app = sound(sign_in(open_page("overview"), "director"))
    app.session_state["tab-compare"] = "The paper's four"
    app = sound(app.switch_page("pages/compare.py").run())
    revision = load_season(database).revision  # the app has saved its own first plans
    before = len(labelled(app.selectbox, "Plan shown").options)
    assert len(labelled(sound(click(app, "Run this mix")).selectbox, "Plan shown").options) > before
    app.session_state["tab-compare"] = "Search and keep"
    assert not any(button.label.startswith("Keep under") for button in app.run().button)
    for name in PAGES:
        labels = [b.label for b in sound(app.switch_page(f"pages/{name}.py").run()).button]
        assert not [x for x in labels if x.startswith(PLANNERS_VERBS)], name
    assert load_season(database).revision == revision


def test_every_viewer_and_the_command_line_are_told_the_same(shared, cli):
    pages = [sign_in(open_page("overview"), role) for role in ("director", "director", "planner")]
    said, *others = (re.sub(r":\w+-badge\[.*?\] ", "", words(page)) for page in pages)
    assert others == [said, said]
    status = cli("status")[1].splitlines()
    assert status[0] in said and status[3] in said and "Provisional" not in said
