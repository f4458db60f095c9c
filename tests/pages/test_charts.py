import pytest

from shoesched.planning.analysis.forecast import forecast_of
from shoesched.planning.methods import simulate
from shoesched.reporting.paint import paint
from shoesched.reporting.time_axis import tick_days
from shoesched.ui.charts.base import literal
from shoesched.ui.charts.gantt import Window, gantt
from shoesched.ui.charts.slack import slack_chart
from shoesched.ui.charts.timeline import stacked_timelines
from shoesched.ui.charts.volumes import planned_against_due
from tests.builders import BLACK, RED, day, order, problem


def test_a_chart_keeps_users_text_as_it_is():
    assert literal("<b>%{x}</b>", "A & B") == "&lt;b&gt;&#37;{x}&lt;/b&gt;<br>A &amp; B"


def test_an_unknown_colour_always_gets_the_same_paint():
    assert paint("LICHEN") == paint("LICHEN") != paint("TUNDRA")


def test_a_plan_with_too_many_blocks_is_drawn_with_fewer_bars_from_end_to_end():
    orders = [order(str(n), n, [BLACK, RED][n % 2], {"7G": 1}) for n in range(600)]
    (plan,) = simulate(problem(*orders), ["sim1"])
    bars = stacked_timelines([plan], ["x"]).data[0]
    assert len(plan.blocks) == 600 and len(bars.x) <= 151
    assert (
        round(bars.base[-1] + bars.x[-1] - bars.base[0])
        == (plan.figures.end_date - plan.clock.first_day).days
    )


def test_the_gantt_chart_draws_no_work_through_closed_time():
    (plan,) = simulate(problem(order(pairs={"7G": 60})), ["sim4"])
    spans = {
        trace.name: [
            (start, start + length) for start, length in zip(trace.base, trace.x, strict=True)
        ]
        for trace in gantt(plan, Window(0, 60), closed_time=True).data[:2]
    }
    closed = spans.pop("Closed")
    (working,) = spans.values()
    assert sum(end - start for start, end in working) == pytest.approx(60 / 24)
    assert not any(a < d - 1e-6 and c < b - 1e-6 for a, b in working for c, d in closed)


def test_a_chart_of_planned_pairs_does_not_say_made():
    (plan,) = simulate(problem(order()), ["sim4"])
    assert [trace.name for trace in planned_against_due(plan).data] == ["Planned", "Pairs due"]


@pytest.mark.parametrize(("due", "step"), [(2, 1), (14, 2), (60, None)])
def test_a_few_days_in_hand_are_marked_in_whole_days(due, step):
    (plan,) = simulate(problem(order(due=due)), ["sim4"])
    assert slack_chart(forecast_of(plan).open_lines, 0).layout.yaxis.dtick == step


def test_a_time_axis_of_any_length_has_two_to_seven_dates():
    assert {len(tick_days(day(3), day(3 + n))[0]) for n in range(1, 800)} <= set(range(2, 8))
