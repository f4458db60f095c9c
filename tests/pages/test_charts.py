from shoesched.planning.methods import simulate
from shoesched.reporting.paint import paint
from shoesched.ui.charts.base import literal
from shoesched.ui.charts.timeline import stacked_timelines
from tests.builders import BLACK, RED, order, problem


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
