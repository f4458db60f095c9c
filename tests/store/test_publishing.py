from dataclasses import replace
from datetime import date, datetime

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.production import Entry
from shoesched.domain.restart import Restart
from shoesched.domain.settings import Settings
from shoesched.planning.methods import simulate
from shoesched.store.orders import import_orders
from shoesched.store.production import record
from shoesched.store.publishing import publish
from shoesched.store.scenarios import delete_scenario, plan_of_record, save_scenarios
from shoesched.store.workspace import load_sample, load_workspace
from tests.builders import BLACK, MONDAY, order


def plan_for(database, model="A"):
    return simulate(load_workspace(database).problems[model], ["sim4"])[0]


@pytest.fixture
def two_models(database):
    load_sample(database, [order(model="A"), order(model="B")], Settings(MONDAY))


def test_a_published_plan_is_never_replaced_or_deleted(database, two_models):
    publish(database, plan_for(database))
    (published,) = load_workspace(database).scenarios
    save_scenarios(database, [plan_for(database)])
    delete_scenario(database, published)
    assert plan_of_record(load_workspace(database).scenarios, "A") == published


def test_publishing_fixes_a_start_that_was_today(database):
    import_orders(database, [order(model="A")])
    publish(database, plan_for(database))
    assert load_workspace(database).settings.start == date.today()


def test_a_plan_that_ignores_recorded_production_cannot_be_published(database, two_models):
    monday = datetime(2027, 3, 1)
    record(database, "A", monday, [Entry("A", monday, BLACK, "7G", 4)], [])
    with pytest.raises(InputError, match="Use Replan"):
        publish(database, plan_for(database))


def test_replanning_one_model_leaves_the_others_alone(database, two_models):
    before = load_workspace(database)
    slower = replace(before.problems["A"].machine, pairs_per_hour=40)
    restart = Restart("A", datetime(2027, 3, 3, 13), slower)
    publish(database, simulate(before.problem_from(restart), ["sim4"])[0], restart)
    after = load_workspace(database).problems
    assert (after["A"].start, after["A"].machine) == restart[1:]
    assert after["B"] == before.problems["B"]
