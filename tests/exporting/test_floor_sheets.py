from collections import Counter
from dataclasses import replace
from datetime import datetime

import pytest

from shoesched.domain.calendar import Calendar
from shoesched.domain.floor import Edition, floor_days, floor_shifts
from shoesched.domain.steps import ColourChange, MouldChange, Run
from shoesched.exporting.floor_pdf import floor_pdf, needs_pdf
from shoesched.exporting.text import floor_text
from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.methods import simulate
from shoesched.reporting.floor_sheet import arm_cards, count_table, ready_text, stop_table
from shoesched.reporting.needs import compound_table, uppers_table
from tests.builders import FILES, RED, day, order, plan_of, problem, problem_in, random_problem
from tests.exporting.reading import pages


@pytest.fixture
def plan():
    """At a turn an hour: 11 of 7G, a mould change, 3 of 9G, then RED on the second day."""
    orders = order(pairs={"7G": 11, "9G": 3}), order("B", 9, RED, {"7G": 4})
    made = replace(problem(*(replace(o, model="AV") for o in orders)), model="AV")
    steps = Run(10, {"7G": 10}), MouldChange(2, "9G"), Run(3, {"7G": 1, "9G": 3})
    return plan_of(made, *steps, ColourChange(RED), Run(4, {"7G": 4}))


def test_a_floor_sheet_has_the_setup_each_change_and_room_to_write():
    (plan,) = simulate(problem_in(FILES / "paper" / "table-2.csv"), ["sim3"])
    first_day = floor_days(plan)[:1]
    (printed,) = pages(floor_pdf([plan], first_day))
    for text in (printed, " ".join(floor_text(plan, first_day).split())):
        assert "Start with BLACK-VIOLET." in text and "Arm 1: 12P" in text
        assert "07:00 Colour BLACK-VIOLET BLACK-FUSHIA 0 0 07:45 Mould on arm 1 12P 5P" in text
        assert "5P × 36" in text
    assert "Planned Good Scrap" in printed


def test_idle_arms_show_and_each_stop_has_the_count_since_the_shift_began(plan):
    first, second, _ = floor_shifts(plan, floor_days(plan))
    assert [card.is_idle for card in arm_cards(first)] == [False, True]
    assert [row[:3] for row in stop_table(second).rows] == [[1, 1, "08:00"], [4, 5, "11:30"]]
    assert ready_text(first) == "Have ready for the next shift: moulds 9G; compound RED."
    assert count_table(first).rows == [["BLACK-BLACK", "7G", 9], ["Total", "", 9]]


def test_every_page_says_whose_it_is_and_of_which_plan(plan):
    (plan,) = simulate(replace(plan.problem, calendar=Calendar(shifts=2)), ["sim4"])
    printed = pages(floor_pdf([plan], edition=Edition(datetime(2027, 2, 26, 14, 5))))
    assert len(printed) == 2 and "AV · Monday 1 March 2027 · 16:00-" in printed[1]
    assert all("AV · " in page and "26 Feb 2027 14:05" in page for page in printed)
    assert "not published" in pages(floor_pdf([plan]))[0]


@pytest.mark.parametrize("arms", [1, 48, 64])
def test_a_shift_is_one_page_on_any_machine(arms):
    sizes = {f"{n}G": 3 + n % 5 for n in range(1, 70)}
    made = problem(order(pairs=sizes), arms=arms, pairs_per_hour=400, mould_change_minutes=2)
    (plan,) = simulate(made, ["sim4"])
    (printed,) = pages(floor_pdf([plan]))
    assert f"Arm {arms}:" in printed and f"Total {plan.figures.pairs}" in printed


@pytest.mark.parametrize("seed", range(20))
def test_the_sheets_and_the_compounds_add_up_to_the_plan(seed):
    (plan,) = simulate(random_problem(seed, moulds_away=True), ["sim4"])
    shifts = list(floor_shifts(plan, floor_days(plan)))
    assert sum(count_table(shift).rows[-1][-1] for shift in shifts) == plan.figures.pairs
    changes = [stop for shift in shifts for stop in shift.stops if stop.arm]
    assert len(changes) == plan.figures.mould_changes
    contours, ordered = Counter(), Counter()
    for _, compound, _, pairs in compound_table(plan).rows:
        contours[compound] += pairs
    for each in plan.problem.orders:
        ordered[each.colour.contour] += each.total_pairs
    assert +contours == ordered


def test_a_weeks_needs_are_its_compounds_and_the_uppers_due(plan):
    assert compound_table(plan).rows == [[day(0), "BLACK", 18, 14], [day(0), "RED", 0, 4]]
    forecast = forecast_of(plan)
    assert uppers_table(forecast, [day(7)]).rows == [[day(7), "B", str(RED), 4, day(9), None]]
    assert "BLACK 18 14" in pages(needs_pdf(forecast, [day(0)]))[0]


def test_a_printed_sheet_says_when_it_is_not_to_be_followed():
    (plan,) = simulate(problem(order(pairs={"7G": 18})), ["sim4"])
    edition = Edition(datetime(2027, 2, 26), now=datetime(2027, 3, 1, 16))
    assert ["Do not make" in p for p in pages(floor_pdf([plan], None, edition))] == [True, False]
    for stale, words in (
        (edition._replace(excess_pairs=4), "still ask for 4 pairs"),
        (edition._replace(is_replaced=True), "an earlier plan"),
    ):
        assert words in pages(floor_pdf([plan], None, stale))[1]
        assert words in floor_text(plan, floor_days(plan), stale)
