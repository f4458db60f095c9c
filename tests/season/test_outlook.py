import io
from dataclasses import replace
from datetime import timedelta

import pytest
from pypdf import PdfReader

from shoesched.domain.calendar import Calendar, Span
from shoesched.domain.floor import floor_days, planned_pairs
from shoesched.domain.ledger import OPENING, Entry
from shoesched.domain.policy import Policy
from shoesched.domain.settings import Settings
from shoesched.exporting.summary_pdf import summary_pdf
from shoesched.exporting.text import outlook_text
from shoesched.planning.analysis.forecast import Delay
from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from shoesched.planning.shifts.choice import cure
from shoesched.season.advice import ADVICE_METHOD
from shoesched.season.book import import_orders
from shoesched.season.days import days_so_far
from shoesched.season.outlook import outlook
from shoesched.season.publishing import adopt, publish, publish_proposals
from shoesched.season.recording import fill_in, record
from shoesched.season.replanning import propose, usual_restart
from shoesched.season.samples import load_sample
from shoesched.season.scenarios import as_scenarios, save_result, save_scenarios
from shoesched.season.setup import replace_settings
from shoesched.season.state import load_season
from tests.builders import BLACK, MONDAY, RED, day, order, problem, random_problem
from tests.rules import assert_runnable
from tests.season.running import lines, make, published, send, work

A_PAIR_AN_HOUR = Settings(MONDAY, machine=problem(order()).machine, policy=Policy(hourly_cost=100))


@pytest.fixture
def week(database):
    """A week's work, due on its Friday: nine pairs a day, and no slack."""
    load_sample(database, [order(due=4, pairs={"7G": 45})], A_PAIR_AN_HOUR)
    return published(database)


def model(database):
    return outlook(load_season(database)).models[0]


def said(database):
    """What the PDF and `status` both say."""
    found = outlook(load_season(database))
    pdf = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(summary_pdf(found))).pages)
    texts = [" ".join(text.split()) for text in (pdf, outlook_text(found))]
    return lambda words: {words in text for text in texts}


def replan(database):
    season = load_season(database)
    publish_proposals(
        database, [propose(season, usual_restart(season, ""), Limits(), method="sim4")]
    )


@pytest.mark.parametrize("seed", range(25))
def test_a_floor_that_works_as_planned_keeps_every_planned_date(database, set_today, seed):
    made = random_problem(seed, moulds_away=seed % 3 == 0)
    nights = Calendar(shifts=2, shift_hours=tuple(map(Span.parse, ["07:00-16:00", "22:00-06:00"])))
    calendar = made.calendar if seed % 5 else nights
    load_sample(database, made.orders, Settings(MONDAY, calendar=calendar, machine=made.machine))
    plan = published(database)
    planned = {outcome.order.number: outcome.finish_date for outcome in plan.outcomes}
    for each in floor_days(plan)[:4]:
        work(database, plan, [each])
        set_today(each)
        assert all(x.finished in (None, planned[n]) for n, x in lines(database).items())
        assert not model(database).unplanned_pairs


def test_falling_behind_with_no_slack_turns_the_forecast_late(database, week, set_today):
    work(database, week, [day(0), day(1), day(2)], share=0.5)
    set_today(3)
    assert (lines(database)["A"].ships, lines(database)["A"].days_late) == (day(8), 2)
    assert said(database)("1 of 1 orders is late") == {True}
    assert_runnable(model(database).forecast.plan)


def test_an_order_imported_since_is_counted_and_made_last(database, week):
    import_orders(database, [order("NEW", 3, RED)])
    assert lines(database)["NEW"].days_late and not lines(database)["A"].days_late
    assert said(database)("1 of 2 orders is late") == said(database)("no place for 10") == {True}


def test_a_corrected_opening_stock_changes_the_first_run_not_the_last(database):
    load_sample(database, [order(due=1), order("B", 30, RED, {"7G": 90})], A_PAIR_AN_HOUR)
    record(database, "", OPENING, four := [Entry("", OPENING, BLACK, "7G", 4)], [])
    published(database)
    record(database, "", OPENING, [], four)
    assert (lines(database)["A"].ships, model(database).unplanned_pairs) == (day(1), 0)


@pytest.mark.parametrize("made", [0, 10])
def test_late_uppers_make_an_order_late_whether_or_not_its_shells_are_made(database, made):
    load_sample(database, [order(due=4, uppers_arrival=day(8)), order("B")], A_PAIR_AN_HOUR)
    make(database, made)
    line = lines(database)["A"]
    assert (line.ships, line.days_late, line.delay) == (day(8), 2, Delay.UPPERS)
    assert model(database).forecast.figures.late_orders == 1
    assert said(database)("Its uppers arrive on 9 March") == {True}


def test_an_order_that_is_made_is_late_until_it_is_known_to_have_left(database, week, set_today):
    work(database, week, floor_days(week))
    set_today(7)
    assert lines(database)["A"].delay is Delay.NOT_SHIPPED
    send(database, "A", on=4)
    assert said(database)("The order has shipped.") == {True} and not lines(database)["A"].days_late


def test_a_forgotten_day_is_named_also_after_a_replan_and_can_be_filled(database, week, set_today):
    work(database, week, [day(0), day(2)])
    set_today(3)
    assert said(database)("Nothing is recorded for 2 March 2027") == {True}
    replan(database)
    assert model(database).unrecorded_days == [day(1)] and lines(database)["A"].days_late
    fill_in(database, "", [day(1)], as_planned=True)
    assert not model(database).unrecorded_days and not lines(database)["A"].days_late


def test_a_day_with_nothing_made_can_be_recorded_as_such(database, week, set_today):
    set_today(1)
    fill_in(database, "", [day(0)], as_planned=False)
    assert not model(database).gaps and lines(database)["A"].days_late == 1


def test_planned_against_actual_and_scrap_cover_the_season_across_replans(
    database, week, set_today
):
    make(database, 6, scrap=3)
    replan(database)
    make(database, 8, on=1, scrap=1)
    set_today(2)
    replan(database)
    days = days_so_far(load_season(database), "", day(2))
    assert days == [(day(0), 9, 6, 3), (day(1), 9, 8, 1), (day(2), 9, None, None)]


def test_advice_is_provisional_until_searched_and_adopted_shifts_are_shown(
    database, week, set_today
):
    set_today(1)
    assert said(database)("Provisional") == {True}
    save_result(database, model(database).advice.plan, method=ADVICE_METHOD)
    assert said(database)("Provisional") == {False}
    adopt(database, model(database).advice.plan, model(database).forecast.plan)
    assert said(database)("Decided: a second shift") == said(database)("16 hours, $1,600") == {True}
    assert said(database)("No extra shift is needed") == {False}


def test_shifts_that_are_not_adopted_do_not_count(database):
    load_sample(database, [order(due=4, pairs={"7G": 50})], A_PAIR_AN_HOUR)
    season = load_season(database)
    cured = cure(simulate(season.problem(""), ["sim4"])[0], Policy())
    save_scenarios(database, as_scenarios(season, [cured], choose=cured))
    assert not cured.figures.days_late and lines(database)["A"].days_late == 1


def test_pairs_recorded_ahead_of_time_ship_no_sooner_than_their_day(database, week):
    make(database, 45, on=8)
    assert (lines(database)["A"].ships, lines(database)["A"].days_late) == (day(8), 2)


def with_rejects(percent, made):
    return Settings(
        MONDAY, calendar=made.calendar, machine=replace(made.machine, scrap_percent=percent)
    )


@pytest.mark.parametrize("seed", range(10))
def test_rejects_are_allowed_for_once_however_often_it_is_planned_again(database, set_today, seed):
    made = random_problem(seed)
    load_sample(database, made.orders, with_rejects(7, made))
    plan = published(database)
    first, *others = floor_days(plan)
    set_today(first + timedelta(1))
    fill_in(database, "", [first], as_planned=True)
    season = load_season(database)
    assert (
        sum(e.good + e.scrap for e in season.ledger.entries) == planned_pairs(plan, first).total()
    )
    if others:
        assert not model(database).unplanned_pairs and not model(database).standing.days_ahead
        replan(database)
        left = [n for b in season.ledger.balances for n in b.to_make.values()]
        assert model(database).forecast.figures.pairs == sum(-(-n * 100 // 93) for n in left)


def test_a_higher_scrap_rate_lengthens_the_published_runs(database):
    made = problem(order(due=9, pairs={"7G": 45}), order("B", 40, RED, {"7G": 90}))
    load_sample(database, made.orders, with_rejects(0, made))
    published(database)
    replace_settings(database, with_rejects(10, made))
    assert (model(database).unplanned_pairs, lines(database)["A"].ships) == (0, day(7))


def test_assembly_counts_from_the_day_that_the_shells_were_made(database, set_today):
    policy = Policy(assembly_days=3)
    load_sample(database, [order(due=3), order("B", 3)], replace(A_PAIR_AN_HOUR, policy=policy))
    make(database, 10)
    make(database, 10, on=1)
    set_today(2)
    assert [(x.ships, x.days_late) for x in lines(database).values()] == [(day(3), 0), (day(4), 1)]


def test_a_published_pause_stays_in_the_forecast_and_is_no_forgotten_day(database, set_today):
    policy = Policy(goal="least-stock")
    load_sample(database, [order(due=11, pairs={"7G": 18})], replace(A_PAIR_AN_HOUR, policy=policy))
    publish(database, optimise(load_season(database).problem(""), Limits(iterations=200)))
    set_today(7)
    assert (lines(database)["A"].ships, model(database).unrecorded_days) == (day(11), [])


def test_after_ten_days_the_factorys_own_figures_stand_beside_the_assumed(database, set_today):
    load_sample(database, [order(due=60, pairs={"7G": 200})], A_PAIR_AN_HOUR)
    for n, each in enumerate(floor_days(published(database))[:10]):
        assert not model(database).experience
        set_today(each)
        make(database, 8 * bool(n), on=(each - MONDAY).days, scrap=int(bool(n)))
    words = "10% of planned time was lost (assumed: 5%) and 11.1% of pairs were rejected"
    assert said(database)(words) == {True}
