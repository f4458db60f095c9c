"""Random numbers from a state that is passed in (Marsaglia's xorshift), so runs repeat exactly."""

import numpy as np

from shoesched.planning.search.compiler import routine
from shoesched.planning.search.instance import Array


def new_rng(seed: int, stream: int) -> Array:
    return np.random.SeedSequence([seed, stream]).generate_state(1, np.uint64) | np.uint64(1)


@routine
def uniform(rng: Array) -> float:
    """From 0 up to, but not including, 1."""
    bits = rng[0]
    bits ^= bits << np.uint64(13)
    bits ^= bits >> np.uint64(7)
    bits ^= bits << np.uint64(17)
    rng[0] = bits
    return float(bits >> np.uint64(11)) / 2.0**53


@routine
def happens(rng: Array, probability: float) -> bool:
    return uniform(rng) < probability


@routine
def below(rng: Array, count: int) -> int:
    return int(uniform(rng) * count)


@routine
def mostly_small(rng: Array, most: int) -> int:
    """From 1 to `most`, with each doubling as likely as the one before."""
    return int((most + 1.0) ** uniform(rng))


@routine
def nudged(rng: Array, value: int, least: int, most: int, longest_step: int) -> int:
    step = mostly_small(rng, longest_step)
    return max(least, min(most, value + step if happens(rng, 0.5) else value - step))
