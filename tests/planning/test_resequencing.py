import random
from dataclasses import replace
from itertools import combinations, pairwise, permutations

import pytest

from shoesched.domain.names import Colour
from shoesched.planning.limits import Limits, unwatched
from shoesched.planning.methods import simulate
from shoesched.planning.resequencing import resequenced
from tests.builders import order, problem, random_problem, steered, with_copies
from tests.rules import assert_runnable

LIMITS = Limits(iterations=4000)


def switching(needs, arms):
    """A colour for each set of sizes, with one turn of work; only mould changes take time."""
    orders = [
        order(f"N{n}", 300, Colour(f"C{n}", "X"), {f"{size}G": 1 for size in sizes})
        for n, sizes in enumerate(needs)
    ]
    return problem(*orders, arms=arms, moulds=(), colour_change_minutes=0)


def fewest_changes(needs, arms):
    """Over every order, and every set of moulds at every step."""
    armfuls = [*map(frozenset, combinations(set().union(*needs), arms))]
    fitting = [[held for held in armfuls if held >= set(sizes)] for sizes in needs]

    def least(order):
        changes = dict.fromkeys(order[0], arms)
        for _, options in pairwise(order):
            changes = {
                held: min(n + len(held - was) for was, n in changes.items()) for held in options
            }
        return min(changes.values())

    return min(map(least, permutations(fitting)))


@pytest.mark.parametrize("seed", range(12))
def test_it_finds_the_fewest_mould_changes(seed):
    rng = random.Random(seed)
    needs = [rng.sample(range(1, 8), rng.randint(2, 3)) for _ in range(5)]
    (plan,) = simulate(switching(needs, 3), ["sim1"])
    assert resequenced(plan, LIMITS, unwatched).figures.mould_changes == fewest_changes(needs, 3)


def test_more_moulds_than_fit_in_a_word():
    chain = [range(first, first + 8) for first in range(1, 80, 6)]  # each shares two with the next
    (plan,) = simulate(switching(random.Random(0).sample(chain, len(chain)), 8), ["sim1"])
    found = resequenced(plan, Limits(iterations=40_000), unwatched)
    assert found.figures.mould_changes == chain[-1][-1] < plan.figures.mould_changes


@pytest.mark.parametrize("seed", range(25))
def test_it_keeps_the_rules_and_is_never_worse(seed):
    made = steered(with_copies(random_problem(seed), seed), seed)
    (plan,) = simulate(replace(made, machine=replace(made.machine, pins=())), ["sim1"])
    found = resequenced(plan, LIMITS, unwatched)
    assert_runnable(found)
    assert found.rank <= plan.rank
