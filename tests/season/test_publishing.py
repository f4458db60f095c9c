from dataclasses import replace
from datetime import datetime

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.moulds import MouldAway
from shoesched.domain.restart import Restart
from shoesched.domain.settings import Setting, Settings
from shoesched.domain.today import midnight
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from shoesched.season.book import import_orders
from shoesched.season.publishing import publish, publish_proposals
from shoesched.season.replanning import propose, usual_restart
from shoesched.season.samples import load_sample, sample
from shoesched.season.scenarios import as_scenarios, delete_scenario, save_scenarios
from shoesched.season.setup import change_settings
from shoesched.season.state import load_season
from tests.builders import MONDAY, day, order
from tests.season.running import make, published


def proposal(database, restart=None):
    season = load_season(database)
    return propose(season, restart or usual_restart(season, "A"), Limits(), method="sim4")


@pytest.fixture
def two_models(database):
    load_sample(database, [order(model="A"), order(model="B")], Settings(MONDAY))


def test_a_published_plan_is_never_replaced_or_deleted(database, two_models):
    plan = published(database, "A")
    (record,) = load_season(database).scenarios
    save_scenarios(database, as_scenarios(load_season(database), [plan]))
    delete_scenario(database, record)
    assert load_season(database).published("A") == record


def test_publishing_fixes_a_start_that_was_today(database, set_today):
    set_today(3)
    import_orders(database, [order(model="A")])
    published(database, "A")
    assert load_season(database).settings.start == day(3)


def test_a_plan_that_ignores_recorded_production_cannot_be_published(database, two_models):
    (plan,) = simulate(load_season(database).problems["A"], ["sim4"])
    make(database, 4, model="A")
    with pytest.raises(InputError, match="Plan again"):
        publish(database, plan)


def test_replanning_one_model_leaves_the_others_alone(database, two_models):
    before = load_season(database)
    slower = replace(before.problems["A"].machine, pairs_per_hour=40)
    restart = Restart("A", datetime(2027, 3, 3, 13), slower)
    publish_proposals(database, [proposal(database, restart)])
    after = load_season(database).problems
    assert (after["A"].start, after["A"].machine) == (restart.start, slower)
    assert after["B"] == before.problems["B"]


@pytest.mark.parametrize(
    ("key", "value"), [("pairs_per_hour", 40), ("moulds_away", (MouldAway("7G", day(9)),))]
)
def test_a_pending_replan_cannot_revert_a_setting_entered_since(database, two_models, key, value):
    pending, setting = proposal(database), Setting("machine", key)
    change_settings(database, load_season(database).settings, {setting: value})
    with pytest.raises(InputError, match="Plan again"):
        publish_proposals(database, [pending])
    assert load_season(database).settings.value(setting._replace(model="A")) == value


def test_nothing_is_planned_or_published_in_the_past(database, two_models, set_today):
    pending = proposal(database)
    set_today(2)
    assert proposal(database).plan.problem.start == midnight(day(2))
    with pytest.raises(InputError, match="Plan again"):
        publish_proposals(database, [pending])
    with pytest.raises(InputError, match="in the past"):
        proposal(database, Restart("A", midnight(day(1)), pending.seen))


def test_a_sample_moves_on_with_the_calendar(set_today):
    def days_late():
        orders, settings = sample("tight")
        return settings.start, simulate(*settings.problems(orders), ["sim4"])[0].figures.days_late

    _, usual = days_late()
    set_today(400)
    assert days_late() == (day(406), usual)


def test_a_mould_coming_back_does_not_cut_a_model_off_from_the_factory(
    database, two_models, set_today
):
    away = Setting("machine", "moulds_away")
    change_settings(database, load_season(database).settings, {away: (MouldAway("8G", day(1)),)})
    published(database, "A")
    make(database, 1, model="A")
    set_today(1)
    published(database, "A")
    change_settings(database, load_season(database).settings, {away: (MouldAway("7G", day(9)),)})
    assert load_season(database).problems["A"].machine.moulds_away == (MouldAway("7G", day(9)),)
