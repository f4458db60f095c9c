from shoesched.domain.settings import Settings
from shoesched.planning.methods import simulate
from shoesched.planning.paper.backward_rule import backward_rule
from shoesched.planning.retime import with_shifts
from shoesched.store.orders import import_orders
from shoesched.store.scenarios import delete_scenario, keep_scenario, load_plan, save_scenarios
from shoesched.store.settings import update_settings
from shoesched.store.workspace import load_workspace
from tests.builders import TIGHT, order, problem, problem_in


def test_a_saved_plan_keeps_the_orders_and_settings_it_was_made_from(database):
    (plan,) = simulate(problem_in(TIGHT), ["sim4"])
    plan = with_shifts(plan, backward_rule(plan))
    save_scenarios(database, [plan])
    import_orders(database, [order()], replace=True)
    update_settings(database, lambda _: Settings())
    loaded = load_plan(database, load_workspace(database).scenarios[0].id)
    assert loaded.problem == plan.problem
    assert (loaded.schedule, loaded.figures) == (plan.schedule, plan.figures)


def test_only_a_named_scenario_outlives_the_next_run_of_its_method(database):
    plans = simulate(problem(order()), ["sim1", "sim2"])
    save_scenarios(database, plans, choose=plans[1])
    keep_scenario(database, load_workspace(database).scenarios[0], "x'; DROP TABLE orders; --")
    save_scenarios(database, plans)
    assert [(s.method, s.name, s.chosen) for s in load_workspace(database).scenarios] == [
        ("sim1", "x'; DROP TABLE orders; --", False),
        ("sim1", None, False),
        ("sim2", None, True),
    ]


def test_deleting_the_last_scenario_frees_its_inputs(database):
    save_scenarios(database, simulate(problem(order()), ["sim1"]))
    delete_scenario(database, load_workspace(database).scenarios[0])
    with database.read() as connection:
        assert connection.execute("SELECT count(*) FROM plan_inputs").fetchone() == (0,)
