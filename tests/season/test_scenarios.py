from shoesched.domain.settings import Settings
from shoesched.planning.methods import simulate
from shoesched.planning.paper.backward_rule import backward_rule
from shoesched.planning.retime import with_shifts
from shoesched.season.scenarios import as_scenarios, delete_scenario, keep_scenario, save_scenarios
from shoesched.season.setup import replace_settings
from shoesched.season.state import load_season
from tests.builders import TIGHT, order, problem, problem_in
from tests.season.running import replace_book


def save(database, plans, choose=None):
    save_scenarios(database, as_scenarios(load_season(database), plans, choose))


def test_a_saved_plan_keeps_the_orders_and_settings_it_was_made_from(database):
    (plan,) = simulate(problem_in(TIGHT), ["sim4"])
    plan = with_shifts(plan, backward_rule(plan))
    save(database, [plan])
    replace_book(database, [order()])
    replace_settings(database, Settings())
    loaded = (season := load_season(database)).plan(season.scenarios[0])
    assert loaded.problem == plan.problem
    assert (loaded.schedule, loaded.figures) == (plan.schedule, plan.figures)


def test_only_a_named_scenario_outlives_the_next_run_of_its_method(database):
    plans = simulate(problem(order()), ["sim1", "sim2"])
    save(database, plans, choose=plans[1])
    keep_scenario(database, load_season(database).scenarios[0], "x'; DROP TABLE orders; --")
    save(database, plans)
    assert [(s.method, s.name, s.chosen) for s in load_season(database).scenarios] == [
        ("sim1", "x'; DROP TABLE orders; --", False),
        ("sim1", None, False),
        ("sim2", None, True),
    ]


def test_deleting_the_last_scenario_frees_its_inputs(database):
    save(database, simulate(problem(order()), ["sim1"]))
    delete_scenario(database, load_season(database).scenarios[0])
    with database.read() as connection:
        assert connection.execute("SELECT count(*) FROM plan_inputs").fetchone() == (0,)
