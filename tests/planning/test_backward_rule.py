from shoesched.domain.calendar import Calendar, Period
from shoesched.planning.methods import simulate
from shoesched.planning.paper.backward_rule import backward_rule
from shoesched.planning.retime import with_shifts
from tests.builders import TIGHT, day, order, problem, problem_in


def added_for(pairs, due, **calendar):
    made = problem(order(due=due, pairs={"7G": pairs}), calendar=Calendar(**calendar))
    return backward_rule(simulate(made, ["sim1"])[0])


def test_second_shifts_go_backwards_from_the_due_date_over_the_weekend():
    assert added_for(54 + 9, due=7) == (Period(day(4), day(7), 2),)


def test_a_third_shift_comes_only_after_every_second():
    assert added_for(34 + 1, due=1) == (Period(day(0), day(0), 2), Period(day(1), day(1), 3))


def test_only_allowed_dates_are_used():
    allowed = (Period(day(1), day(2), 2),)
    assert added_for(500, due=7, extra_allowed=allowed) == allowed


def test_a_plan_on_time_needs_none():
    assert added_for(54, due=7) == ()


def test_it_cures_every_simulation_of_the_tight_sample():
    for plan in simulate(problem_in(TIGHT)):
        cured = with_shifts(plan, backward_rule(plan)).figures
        assert plan.figures.days_late > 0
        assert (cured.days_late, cured.block_lateness.late_blocks) == (0, 0)
