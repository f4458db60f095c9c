import random
from itertools import product

import pytest

from shoesched.domain.machine import Machine
from shoesched.planning.paper.packing import Packer, Packing


def optimum(quantities, arms):
    return min(
        max(
            sum(q for q, on in zip(quantities, choice, strict=True) if on == a) for a in range(arms)
        )
        for choice in product(range(arms), repeat=len(quantities))
    )


@pytest.mark.parametrize("seed", range(40))
def test_packings_against_brute_force(seed):
    rng = random.Random(seed)
    arms = rng.randint(1, 3)
    pairs = {f"{n}G": rng.randint(1, 300) for n in range(rng.randint(1, 7))}
    mounted = tuple(rng.sample([f"{n}G" for n in range(8)], arms))
    packer, best = Packer(pairs, Machine(arms=arms)), optimum(list(pairs.values()), arms)
    turns = {}
    for packing in Packing:
        layout = packer.shortest([packing], mounted)
        assert sorted(mould.size for queue in layout.arms for mould in queue) == sorted(pairs)
        assert layout.turns == max(sum(pairs[m.size] for m in queue) for queue in layout.arms)
        # Graham's limit for any list schedule.
        assert best <= layout.turns <= best * (2 - 1 / arms)
        turns[packing] = layout.turns
    assert turns[Packing.MULTIFIT] <= turns[Packing.LPT] <= best * (4 / 3 - 1 / (3 * arms)) + 1e-9


def test_multifit_mends_the_worst_case_of_lpt():
    packer = Packer(dict(zip("abcde", [300, 300, 200, 200, 200], strict=True)), Machine(arms=2))
    assert [packer.pack(p, ()).turns for p in (Packing.LPT, Packing.MULTIFIT)] == [700, 600]


@pytest.mark.parametrize(("y", "kept"), [(None, False), (2, False), (3, True)])
def test_keep_top_keeps_a_mould_only_among_the_y_largest(y, kept):
    packer = Packer({"a": 90, "b": 50, "c": 10}, Machine(arms=2, keep_top=y))
    assert (packer.shortest([Packing.KEEP_TOP], ("x", "c")).arms[1][0].size == "c") is kept
    assert packer.shortest([Packing.KEEP_ALL], ("x", "c")).arms[1][0].size == "c"


def test_a_mounted_queue_stays_and_the_others_take_the_lowest_free_arms():
    layout = Packer({"a": 9, "b": 5}, Machine(arms=3)).shortest([Packing.LPT], ("x", "y", "a"))
    assert layout.mounted_after == ("b", "y", "a")
