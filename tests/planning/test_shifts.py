import random
from dataclasses import replace

import pytest

from shoesched.domain.calendar import Calendar, Period, Span, days_between
from shoesched.domain.moulds import MouldAway
from shoesched.domain.policy import Policy
from shoesched.planning.analysis.chance import chance_of
from shoesched.planning.backward_rule import with_backward_rule
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from shoesched.planning.retime import with_shifts
from shoesched.planning.shift_search import recommend
from shoesched.planning.shifts.choice import cure, trade_off, usable_shifts
from shoesched.planning.shifts.spare import as_periods
from shoesched.reporting.decision import decision_text
from tests.builders import TIGHT, day, order, problem, problem_in, random_problem
from tests.rules import assert_runnable

NIGHTS = tuple(map(Span.parse, ["06:00-14:00", "17:00-01:00", "01:00-05:00"]))


def cured(*due_and_pairs, policy=None, **calendar):
    orders = [order(f"N{due}", due, pairs={"7G": pairs}) for due, pairs in due_and_pairs]
    made = problem(*orders, calendar=Calendar(**calendar))
    return cure(simulate(made, ["sim1"])[0], policy or Policy())


def squeezed(seed):
    """A random problem that often runs late, on one of several kinds of calendar."""
    rng = random.Random(seed)
    windows = [Period(day(n), day(n + rng.randint(0, 12)), rng.randint(2, 3)) for n in (2, 18, 33)]
    calendar = Calendar(
        extra_allowed=rng.choice([None, None, tuple(windows)]),
        extra=rng.choice([(), (Period(day(7), day(11), 2),)]),
        **rng.choice([{}, {"shift_hours": NIGHTS}, {"weekday_hours": {"fri": NIGHTS[:2]}}]),
    )
    return replace(random_problem(seed, moulds_away=seed % 4 == 0), calendar=calendar)


def with_one_shift_fewer(plan):
    totals = {d: p.shifts for p in plan.added_shifts for d in days_between(p.first, p.last)}
    for dropped in filter(plan.problem.calendar.is_working_day, totals):
        yield with_shifts(plan, [Period(d, d, n - (d == dropped)) for d, n in totals.items()])


@pytest.mark.parametrize("seed", range(60))
def test_the_shifts_do_all_that_can_be_done_and_none_is_spare(seed):
    (plain,) = simulate(squeezed(seed), ["sim4"])
    plan, calendar = cure(plain, Policy()), plain.problem.calendar
    utmost = with_shifts(plain, as_periods(usable_shifts(plain, Policy()), calendar))
    assert plan.figures.days_late == utmost.figures.days_late
    for each in days_between(day(0), plain.figures.end_date):
        assert plan.clock.calendar.shifts_on(each) <= calendar.shifts_allowed_on(each)
    for fewer in with_one_shift_fewer(plan):
        assert [o.finish_date for o in fewer.outcomes if o.days_late] != [
            o.finish_date for o in plan.outcomes if o.days_late
        ]


@pytest.mark.parametrize("seed", range(40))
def test_no_period_is_shorter_than_the_policy_allows(seed):
    made = replace(squeezed(seed), calendar=replace(squeezed(seed).calendar, extra=()))
    (plain,) = simulate(made, ["sim4"])
    plan = cure(plain, Policy(shortest_period_days=4))
    seconds = [s for s in usable_shifts(plain, Policy()) if s.level == 2]
    worked = [s for s in seconds if plan.clock.calendar.shifts_on(s.day) >= 2]
    for period in as_periods(worked, made.calendar):
        assert sum(shift.day in period for shift in worked) >= 4


def test_one_unbroken_period_that_starts_as_late_as_it_can():
    # 8 hours are needed by the first Friday, and 24 by the third.
    assert cured((4, 53), (18, 106)).added_shifts == (Period(day(4), day(8), 2),)


def test_a_third_shift_only_when_second_shifts_are_not_enough():
    assert cured((2, 27 + 15)).added_shifts == (Period(day(1), day(2), 2),)
    assert cured((2, 27 + 25)).added_shifts == (
        Period(day(0), day(1), 2),
        Period(day(2), day(2), 3),
    )


def test_whole_weeks():
    plan = cured((9, 72 + 8), policy=Policy(whole_weeks=True))
    assert plan.added_shifts == (Period(day(7), day(11), 2),)


def test_the_decision_gives_shifts_hours_money_and_the_proof():
    assert decision_text(cured((4, 60)), Policy(hourly_cost=100)) == (
        "Run a second shift from 4 March 2027 to 5 March 2027: 2 shifts, 16 hours, $1,600. "
        "Every order is then on time, with a chance of 77%. "
        "No plan can do it with fewer than 15 hours."
    )


def test_when_the_allowed_shifts_are_not_enough_it_names_what_stays_late():
    plan = cured((4, 70), extra_allowed=(Period(day(0), day(0), 2),))
    assert plan.figures.added_hours == 8
    assert decision_text(plan, Policy()).endswith("not enough. 1 order stays late: N4.")


@pytest.mark.parametrize("seed", range(25))
def test_the_search_never_does_worse_than_curing_a_simulation(seed):
    made = squeezed(seed)
    plan = recommend(made, Policy(), Limits(iterations=4000))
    assert_runnable(plan)
    for rival in (cure(each, Policy()).figures for each in simulate(made)):
        ours = plan.figures.days_late, plan.figures.added_hours
        assert ours <= (rival.days_late, rival.added_hours)


def test_on_the_tight_sample_it_adds_less_than_the_papers_rule_and_none_is_spare():
    made = problem_in(TIGHT)
    plan = recommend(made, Policy(), Limits(iterations=150_000))
    assert plan.figures.days_late == 0
    assert plan.figures.added_hours < with_backward_rule(simulate(made)[-1]).figures.added_hours
    assert all(fewer.figures.days_late for fewer in with_one_shift_fewer(plan))


def test_the_trade_off_runs_from_no_shifts_to_no_lateness_and_on_into_chance():
    (plan,) = simulate(problem_in(TIGHT), ["sim4"])
    curve = trade_off([plan], Policy(), cure(plan, Policy()).figures.added_hours)
    late = [each.figures.days_late for each in curve if each.figures.days_late]
    chances = [chance_of(each).all_on_time for each in curve[len(late) :]]
    assert curve[0].figures.added_hours == 0 and len(late) > 3 < len(chances)
    assert late == sorted(set(late), reverse=True) and chances == sorted(set(chances))
    assert chances[-1] >= 0.99


@pytest.mark.parametrize(
    ("policy", "hours"), [(Policy(shortest_period_days=4), 32), (Policy(whole_weeks=True), 40)]
)
def test_a_mould_away_and_a_shortest_period_do_not_buy_every_shift(policy, hours):
    away = (MouldAway("8G", day(14)),)
    orders = order("A", 18, pairs={"8G": 60}), order("B", 120, pairs={"8G": 1})
    (plan,) = simulate(problem(*orders, moulds_away=away), ["sim4"])
    figures = cure(plan, policy).figures
    assert plan.figures.days_late and (figures.days_late, figures.added_hours) == (0, hours)


@pytest.mark.parametrize("seed", range(25))
def test_shifts_reach_the_confidence_with_none_to_spare_or_the_most_that_they_can(seed):
    (plan,), policy = simulate(squeezed(seed), ["sim4"]), Policy(confidence_percent=90)
    advised = cure(plan, policy)
    everything = with_shifts(plan, as_periods(usable_shifts(plan, policy), plan.problem.calendar))
    assert advised.figures.days_late == everything.figures.days_late
    assert chance_of(advised).reached(0.9) == chance_of(everything).reached(0.9)
    if chance_of(advised).all_on_time >= 0.9:
        assert all(chance_of(fewer).all_on_time < 0.9 for fewer in with_one_shift_fewer(advised))


def test_a_book_that_is_on_time_on_paper_gets_shifts_for_its_confidence():
    policy = Policy(confidence_percent=90, hourly_cost=100)
    plan = recommend(problem(order(due=4, pairs={"7G": 45})), policy, Limits(iterations=500))
    # Two second shifts cover the loss of a plain day only, which is 89.6%. Three cover any day.
    assert plan.figures.added_hours == 24
    assert "24 hours, $2,400. With no added shift" in decision_text(plan, policy)


def test_when_the_allowed_shifts_cannot_reach_the_confidence_it_says_what_they_do():
    allowed = Calendar(extra_allowed=(Period(day(3), day(4), 2),))
    (plan,) = simulate(problem(order(due=4, pairs={"7G": 45}), calendar=allowed), ["sim4"])
    policy = Policy(confidence_percent=95)
    assert "cannot reach 95%: the most is 89%" in decision_text(cure(plan, policy), policy)


def test_no_shift_is_bought_for_an_order_that_waits_for_its_uppers_anyway():
    waiting = order(due=4, pairs={"7G": 60}, uppers_arrival=day(8))
    assert not recommend(problem(waiting), Policy(), Limits(iterations=500)).added_shifts


def test_no_shift_is_advised_after_the_work_that_a_repair_held_up_is_safe():
    orders = [order("A", 15, pairs={"7G": 40}), order("B", 9, pairs={"8G": 30})]
    orders += [order("C", 31, pairs={"8G": 100}), order("D", 32, pairs={"7G": 200})]
    orders += [order("E", 90, pairs={"8G": 1})]
    made = problem(*orders, arms=1, moulds=("8G",), moulds_away=(MouldAway("7G", day(15)),))
    policy = Policy(confidence_percent=90)
    plan = cure(simulate(made, ["sim1"])[0], policy)
    assert max(period.last for period in plan.added_shifts) <= day(32)
    said = decision_text(plan, policy)
    assert "stays late: A. The mould for 7G is away until 16 March 2027. If nothing goes" in said
    assert trade_off([plan], policy, 0)[-1].figures.added_hours >= plan.figures.added_hours
