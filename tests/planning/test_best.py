import random
import re
from dataclasses import replace

import pytest

from shoesched.planning.best import optimise
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from shoesched.planning.search import compiler, pacing, population
from shoesched.reporting.proof import gap_text
from tests.builders import ROOT, SEASON, TIGHT, order, problem, problem_in, random_problem
from tests.planning.exhaustive import optimum, tiny_problem
from tests.rules import assert_runnable

SHORT = Limits(iterations=4000)


@pytest.mark.parametrize("seed", range(60))
def test_it_keeps_the_rules_and_is_never_worse_than_a_simulation(seed):
    made = random_problem(seed, moulds_away=seed % 3 == 0)
    plan = optimise(made, SHORT)
    assert_runnable(plan)
    assert all(plan.rank <= other.rank for other in simulate(made))


@pytest.mark.parametrize("seed", range(20))
def test_the_search_and_the_evaluator_agree(seed):
    seen = []
    plan = optimise(random_problem(seed), SHORT, lambda progress: seen.append(progress) or True)
    assert plan.is_optimal or seen[-1][1:3] == pytest.approx(plan.rank[:2], abs=0.2)


@pytest.mark.parametrize("seed", range(60))
def test_it_finds_the_optimum_of_tiny_cases(seed):
    made = tiny_problem(seed)
    assert optimise(made, Limits(iterations=30_000)).rank[:2] == pytest.approx(optimum(made))


@pytest.mark.parametrize("seed", range(10))
def test_with_no_change_times_it_meets_mcnaughtons_optimum_and_stops(seed):
    rng = random.Random(seed)
    arms, pairs = (
        rng.randint(2, 10),
        {str(n): rng.randint(1, 999) for n in range(rng.randint(3, 50))},
    )
    free = problem(order(due=7000, pairs=pairs), arms=arms, mould_change_minutes=0)
    seen = []
    plan = optimise(free, Limits(seconds=600), lambda progress: seen.append(progress) or True)
    assert plan.figures.machine_hours == max(*pairs.values(), -(-sum(pairs.values()) // arms))
    assert plan.is_optimal and len(seen) <= 1


def test_it_beats_the_simulations_on_both_samples():
    season, tight = problem_in(SEASON), problem_in(TIGHT)
    limits = Limits(iterations=100_000)
    plan = optimise(season, limits)
    assert plan.figures.days_late == 0
    assert plan.figures.machine_hours < 0.98 * simulate(season)[-1].figures.machine_hours
    assert "optimal" not in gap_text(plan)
    assert optimise(tight, limits).figures.days_late < simulate(tight)[-1].figures.days_late / 2


def test_an_iteration_limit_repeats_on_any_number_of_cores(monkeypatch):
    made = problem_in(TIGHT)
    first = optimise(made, SHORT)
    for module in (pacing, population):
        monkeypatch.setattr(module, "CORES", 5)
    assert optimise(made, SHORT).schedule == first.schedule


def test_a_stopped_search_keeps_its_best_and_can_go_on_from_it():
    made = problem_in(TIGHT)
    stopped = optimise(made, Limits(iterations=100_000), lambda progress: progress.share < 0.3)
    assert stopped.rank < simulate(made)[-1].rank
    # As another problem, only the search's own notes can carry over.
    resumed = optimise(replace(made, model="OTHER"), Limits(iterations=1), start_from=[stopped])
    assert resumed.figures.days_late <= stopped.figures.days_late


def test_the_cache_falls_back_when_its_folder_cannot_be_written(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv(compiler.CACHE_VARIABLE, str(tmp_path / "file"))
    assert tmp_path not in compiler.cache_folder.__wrapped__().parents


def test_the_quick_way_to_compile_is_for_the_pinned_numba():
    pin = "numba=={}.{}.".format(*compiler._LINKED_VERSION)
    assert pin in (ROOT / "requirements.txt").read_text()


def test_the_cache_is_named_after_every_compiled_source():
    files = (ROOT / "shoesched" / "planning" / "search").glob("*.py")
    compiled = {f.stem for f in files if re.search("^@(routine|kernel)", f.read_text(), re.M)}
    assert compiled <= set(compiler._SOURCES)
