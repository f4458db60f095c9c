"""Many chains cooling together, on every core. Now and then the worst give way to the best."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial

import numpy as np

from shoesched.domain.plan import Plan
from shoesched.domain.problem import Problem, days_in
from shoesched.domain.steps import Schedule
from shoesched.planning.goals import GOALS
from shoesched.planning.limits import Limits
from shoesched.planning.search.anneal import anneal, load
from shoesched.planning.search.chain import (
    Chain,
    Score,
    best_score,
    best_visits,
    current_visits,
    new_chain,
)
from shoesched.planning.search.instance import NONE, Array, Numbering, build_instance
from shoesched.planning.search.pacing import CORES, rounds
from shoesched.planning.search.seeds import cyclic_seeds, making_ahead, seeds_from, with_visit_for
from shoesched.planning.search.state import start_state
from shoesched.planning.search.transcript import transcribe

_USUAL_MOVES_A_SECOND = 100_000  # on one core
_MOVES_A_CHAIN_PER_ORDER = 1000
_MOST_CHAINS = 32


class Population:
    def __init__(
        self,
        problem: Problem,
        plans: Sequence[Plan],
        limits: Limits,
        targets: Sequence[date],
        serving: Sequence[int] = (),
    ) -> None:
        """The queue for pairs is fixed: `serving`, or else that of the best of the plans."""
        self._limits = limits
        own = min((p for p in plans if p.problem == problem), key=lambda p: p.rank, default=None)
        self.numbering = Numbering(
            problem, serving or (own.serving if own else problem.serving_order)
        )
        usual_hours = max(plan.figures.machine_hours for plan in plans)
        self.instance = build_instance(self.numbering, targets, usual_hours)
        self.aim = self.instance.aim[0]
        last_day = self.instance.days[-1]
        self.aim["day_hours"] = last_day["end_hours"] / max(1, last_day["working_days"])

        self._seeds = [seed for plan in plans for seed in seeds_from(plan, self.numbering)]
        self._seeds += cyclic_seeds(self.instance)
        if not GOALS[problem.goal].waits:  # no move would undo what a least-stock plan left idle
            self._seeds = [making_ahead(seed, NONE) for seed in self._seeds]
        orders = len(problem.orders)
        # A small book has few plans, and is done with long before the limit.
        self._most_moves = limits.iterations or 50_000 + 10_000 * orders**2
        expected = limits.iterations or limits.seconds * CORES * _USUAL_MOVES_A_SECOND
        chains = int(min(expected, self._most_moves) / (orders * _MOVES_A_CHAIN_PER_ORDER))
        chains = min(max(chains, 2), _MOST_CHAINS)
        if not limits.iterations:  # with them, the result must not depend on the computer
            chains = max(CORES, chains - chains % CORES)
        start = start_state(self.instance, self.numbering)
        capacity = 2 * max(map(len, self._seeds)) + 4 * len(self.numbering.sizes) + 200
        *self._chains, self._probe = [
            new_chain(self.instance, start, capacity, limits.seed, n) for n in range(chains + 1)
        ]

    @property
    def score(self) -> Score:
        return min(map(best_score, self._chains))

    @property
    def hours(self) -> float:
        """Of the best so far."""
        return float(min(self._chains, key=best_score).status[0]["best_machine_hours"])

    def schedule(self) -> Schedule:
        """The best so far."""
        best = min(self._chains, key=best_score)
        return transcribe(self.instance, self.numbering, best_visits(best))

    def finish_hours(self) -> list[float]:
        """Of the best so far, in the problem's order."""
        load(self.instance, self._probe, best_visits(min(self._chains, key=best_score)))
        hours = self._probe.scratch.current_results["finish_hours"]
        return list(hours[np.argsort(self.numbering.places)].tolist())

    def urgency(self) -> float:
        """What a day's delay from the start would add to the best's penalty."""
        self.finish_hours()
        return float(self._probe.final[0]["urgency"])

    def weigh_risks(self, risks: Array, rows: Sequence[int], step_hours: Sequence[float]) -> None:
        self.instance = self.instance._replace(risks=risks)
        self.describe_orders("risk_row", rows)
        self.describe_orders("risk_step_hours", step_hours)

    def describe_orders(self, field: str, values: Sequence[float]) -> None:
        """Sets one field of every order, from values in the problem's order."""
        self.instance.orders[field] = [values[place] for place in self.numbering.places]

    def weigh_orders(self, factors: Sequence[float]) -> None:
        """On top of their priorities."""
        for field in ("weight", "rank_weight"):
            self.instance.orders[field] *= [factors[place] for place in self.numbering.places]

    @property
    def days_late(self) -> int:
        """Of the best so far."""
        return days_in(self.score.lateness)

    def bring_forward(self, place: int) -> None:
        """Adds seeds that make this order earlier than the first plan does."""
        self._seeds += with_visit_for(
            self.instance, self._seeds[0], self.numbering.places.index(place)
        )

    def hold_back(self) -> None:
        """Adds seeds that make no more than each visit needs."""
        self._seeds += [making_ahead(seed, 0) for seed in self._seeds]

    def start_from_seeds(self) -> None:
        """Starts every chain from the best of the seeds, as the aim ranks them."""
        for seed in self._seeds:
            load(self.instance, self._chains[0], seed)
        self.restart_from_best()

    def restart_from_best(self) -> None:
        """Brings every chain to the best solution found."""
        visits = best_visits(min(self._chains, key=best_score))
        for chain in self._chains:
            load(self.instance, chain, visits)

    def rescore(self) -> None:
        """To be called after a change to the aim's smoothing or grace."""
        for chain in self._chains:
            load(self.instance, chain, current_visits(chain))

    def rescore_best(self) -> None:
        """To be called after a change to what the aim charges for."""
        for chain in self._chains:
            current, best = current_visits(chain), best_visits(chain)
            chain.status["best_lateness"] = np.inf
            load(self.instance, chain, best)
            load(self.instance, chain, current)

    def rounds(self, seconds: float) -> Iterator[float]:
        """Yields the share of the search that is done, for the caller to set the aim by."""
        advance = partial(anneal, self.instance)
        limit = None if self._limits.iterations else seconds
        return rounds(self._chains, advance, self._cull, self._most_moves, limit)

    def _cull(self) -> None:
        def cost(chain: Chain) -> float:
            final, aim = chain.final[0], self.aim
            cost = aim["late_weight"] * final["penalty"] + aim["hour_weight"] * final["hours"]
            return float(cost - aim["stock_weight"] * chain.status[0]["mean_pair_hour"])

        ranked = sorted(self._chains, key=cost)
        for place in range(max(1, len(ranked) // 4)):
            load(self.instance, ranked[-1 - place], current_visits(ranked[place]))
