from dataclasses import replace

import pytest

from shoesched.domain.errors import InputError
from shoesched.domain.policy import Policy
from shoesched.domain.settings import Settings
from shoesched.planning.methods import simulate
from shoesched.planning.shifts.choice import cure
from shoesched.store.adoption import adopt_shifts, undo_adoption
from shoesched.store.orders import import_orders
from shoesched.store.scenarios import load_plan
from shoesched.store.settings import update_settings
from shoesched.store.workspace import load_workspace
from tests.builders import MONDAY, order


@pytest.fixture
def late(database):
    import_orders(database, [order(due=4, pairs={"7G": 400}, model=m) for m in "AB"])
    update_settings(database, lambda _: Settings(MONDAY))
    return simulate(load_workspace(database).problems["A"], ["sim4"])[0]


def shown(database):
    return next(load_plan(database, s.id) for s in load_workspace(database).scenarios if s.chosen)


def test_adopting_changes_one_machines_calendar_and_undoing_restores_it(database, late):
    advised = cure(late, Policy())
    adopt_shifts(database, advised, late)
    problems = load_workspace(database).problems
    assert (problems["A"].calendar.extra, problems["B"].calendar.extra) == (
        advised.added_shifts,
        (),
    )
    assert shown(database).problem == problems["A"] and shown(database).figures.days_late == 0

    undo_adoption(database, "A")
    assert load_workspace(database).settings == Settings(MONDAY)
    assert shown(database).figures == late.figures


def test_advice_for_older_settings_cannot_be_adopted(database, late):
    update_settings(database, lambda settings: replace(settings, start=None))
    with pytest.raises(InputError, match="Plan again"):
        adopt_shifts(database, cure(late, Policy()), late)
