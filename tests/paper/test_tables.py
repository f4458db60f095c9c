"""What Renaud, Boctor and Bouchard (2004) published that can be checked."""

from datetime import date, datetime

import pytest

from shoesched.domain.calendar import Calendar
from shoesched.domain.clock import Clock
from shoesched.domain.evaluate import block_lateness
from shoesched.domain.plan import BlockLateness
from shoesched.domain.steps import Run
from shoesched.planning.methods import simulate
from shoesched.reporting.tables import layout_table
from tests.builders import FILES, problem_in


def test_table_2():
    (plan,) = simulate(problem_in(FILES / "paper" / "table-2.csv"), ["sim3"])
    rows = [row[1:] for row in layout_table(plan, plan.blocks).rows]
    assert [str(b.colour) for b in plan.blocks] == ["BLACK-FUSHIA", "BLACK-RED", "BLACK-BLACK"]
    assert rows[8:] == [
        ["0.75", "0.75", "0.75"],
        ["3", "0", "1.5"],
        ["80.44", "10.76", "78.55"],
        ["9.35", "1.28", "8.98"],
    ]
    assert "10P: 370 + 12P: 170" in [row[2] for row in rows]
    assert [row[0] for row in rows[6:8]] == ["5G: idle", "2G: idle"]
    assert plan.figures.machine_hours == pytest.approx(176.495, abs=5e-4)


@pytest.mark.parametrize(
    ("working_days", "end"), [(157, (10, 7)), (176, (11, 1)), (178, (11, 5)), (184, (11, 13))]
)
def test_table_1_dates(working_days, end):
    clock = Clock(Calendar(), datetime(2002, 3, 1))
    assert clock.day_of(working_days * 9) == date(2002, *end)
    assert clock.working_days_by(date(2002, *end)) == working_days


def test_table_1_counts_44_days():
    blocks = [(2, 1), (0, 9), (10, 2), (6, 1), (4, 4)]
    assert block_lateness(blocks) == BlockLateness(4, 8, 44, 10)


def test_order_400621():
    for plan in simulate(problem_in(FILES / "paper" / "order-400621.csv")):
        (run,) = plan.schedule.steps
        assert isinstance(run, Run) and run.turns == 2106
        assert plan.figures.machine_hours == pytest.approx(306.327, abs=5e-4)
