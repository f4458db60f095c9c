from dataclasses import replace

import pytest

from shoesched.domain.calendar import Calendar, Period
from shoesched.domain.machine import CompoundAway
from shoesched.domain.policy import Policy
from shoesched.planning.following import simulated
from shoesched.planning.limits import Limits
from shoesched.planning.shift_search import recommend
from shoesched.planning.shifts.choice import cure, is_secure
from shoesched.reporting.decision import decided_text, shifts_text
from tests.builders import RED, day, order, problem

SATURDAY = Period(day(5), day(5), 1, opens=True)
NINE_SHORT = order(due=7, pairs={"7G": 63})  # six working days, and it needs seven


def test_an_open_day_is_worked_although_it_is_a_weekend_or_closed():
    calendar = Calendar(closed=(day(1), day(2)), open_days=(day(2), day(5)))
    assert [calendar.shifts_on(day(n)) for n in range(7)] == [1, 0, 1, 1, 1, 1, 0]


def test_a_second_shift_across_an_opened_day_does_not_reach_it():
    calendar = Calendar(extra=(Period(day(3), day(8), 2), SATURDAY))
    assert [calendar.shifts_on(day(n)) for n in range(4, 8)] == [2, 1, 0, 2]


@pytest.mark.parametrize("confidence", [0, 60])
@pytest.mark.parametrize(
    ("rates", "shifts_allowed", "opens"),
    [
        ((100, 150), None, True),
        ((100, 400), None, False),
        ((0, 0), None, False),
        ((100, 900), (), True),
    ],
)
def test_a_closed_day_is_advised_if_it_is_cheaper_or_the_only_way(
    rates, shifts_allowed, opens, confidence
):
    made = problem(
        NINE_SHORT, calendar=Calendar(extra_allowed=shifts_allowed, open_allowed=("sat",))
    )
    policy = Policy(rates[0], open_day_hourly_cost=rates[1], confidence_percent=confidence)
    for plan in (cure(simulated(made), policy), recommend(made, policy, Limits(iterations=500))):
        assert is_secure(plan, policy) and (SATURDAY in plan.added_shifts) is opens


def test_its_hours_are_priced_at_their_own_rate():
    policy = Policy(100, open_day_hourly_cost=150)
    made = problem(NINE_SHORT, calendar=Calendar(open_allowed=(day(5),)))
    plan = cure(simulated(made), policy)
    words = "closed-day work on 6 March 2027: 1 shift, 9 hours, $1,350."
    assert shifts_text(plan, policy).endswith(words)
    assert decided_text(plan.clock.calendar, policy).endswith(words)


def test_an_allowed_weekday_does_not_open_a_shutdown():
    calendar = Calendar(shutdowns=(Period(day(0), day(6)),), open_allowed=("sat", day(6)))
    assert [n for n in range(14) if calendar.may_open(day(n))] == [6, 12]


@pytest.mark.parametrize("assembly_days", [0, 2])
def test_an_opened_day_neither_assembles_nor_counts_as_a_day_late(assembly_days):
    late = order(due=4, colour=RED, pairs={"7G": 5})
    made = problem(late, compounds_away=(CompoundAway("RED", day(8)),))
    made = replace(made, assembly_days=assembly_days)
    usual, opened = simulated(made), simulated(made.with_extra([SATURDAY]))
    assert usual.figures.days_late == opened.figures.days_late == 2 + assembly_days
    assert opened.figures.working_days == usual.figures.working_days + 1
    assert opened.problem.shells_due(day(7)) == made.shells_due(day(7))
