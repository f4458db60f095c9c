"""An approval ends only by being adopted, declined or withdrawn."""

from dataclasses import replace

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.settings import Settings
from shoesched.planning.limits import Limits, unwatched
from shoesched.reporting.summary import spending_texts
from shoesched.season.adopting import adopt_what_if, undo_what_if
from shoesched.season.approving import approve_advice, withdraw_approval
from shoesched.season.outlook import outlook
from shoesched.season.publishing import adopt
from shoesched.season.samples import load_sample
from shoesched.season.state import load_season
from shoesched.season.what_ifs import delete_what_if, run_what_if, save_what_if, trial_of
from tests.builders import MONDAY, order, problem
from tests.season.running import lines, make, published


@pytest.fixture
def director(database):
    return replace(database, may_write=False)


@pytest.fixture
def approved(database, director):
    settings = Settings(MONDAY, machine=problem(order()).machine)
    load_sample(database, [order(due=4, pairs={"7G": 50})], settings)
    published(database)
    return approve(director)


def approve(director):
    approve_advice(director, "Shifts", outlook(load_season(director)).of("").advice.plan)
    (what_if,) = load_season(director).what_ifs
    return what_if


def replies(database):
    return [reply.is_adopted for reply in load_season(database).replies]


def test_an_approved_what_if_is_neither_changed_nor_deleted(database, approved):
    with pytest.raises(InputError, match="is approved"):
        save_what_if(database, replace(approved, changes=()))
    with pytest.raises(InputError, match="is approved"):
        delete_what_if(database, replace(approved, approved=None))  # as an older page saw it
    save_what_if(database, replace(approved, name="Renamed"))
    assert [each.approved for each in load_season(database).what_ifs] == [approved.approved]


def test_a_refusal_outlasts_the_what_if_and_is_in_the_summary(database, approved):
    withdraw_approval(database, approved)
    delete_what_if(database, approved)
    found = outlook(load_season(database))
    assert spending_texts(found, found.of(""))[-1].startswith("Declined by the planner on")


def test_approving_again_takes_the_place_of_the_refusal(database, director, approved):
    withdraw_approval(database, approved)
    assert approve(director).approved and replies(database) == []


def test_the_directors_own_withdrawal_gets_no_reply(director, approved):
    withdraw_approval(director, approved)
    assert replies(director) == []


def test_an_approval_outlasts_new_records_and_an_undone_adoption(database, approved):
    make(database, 17)
    run_what_if(database, load_season(database), approved, Limits(iterations=1), unwatched)
    adopt_what_if(
        database, approved, list(trial_of(load_season(database), approved).plans.values())
    )
    assert replies(database) == [True] and not lines(database)["A"].days_late
    undo_what_if(database)
    assert load_season(database).what_ifs == [approved] and replies(database) == []


def test_adopting_the_same_shifts_as_advice_answers_the_approval(database, approved):
    model = outlook(load_season(database)).of("")
    adopt(database, model.advice.plan, model.forecast.plan)
    assert not load_season(database).what_ifs and replies(database) == [True]
