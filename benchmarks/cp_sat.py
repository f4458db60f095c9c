"""The whole problem as a CP-SAT model, to compare `best` with. docs/benchmarks.md describes it."""

from collections import Counter
from itertools import pairwise
from math import lcm

from ortools.sat.python import cp_model

from shoesched.domain.clock import EPSILON
from shoesched.domain.evaluate import evaluate
from shoesched.domain.names import Colour, points_changed
from shoesched.domain.orders import sizes_of
from shoesched.domain.plan import Plan
from shoesched.domain.steps import ColourChange, MouldChange, Run, Schedule, Step
from shoesched.planning.search.pacing import CORES

_SPARE_SLOTS = 10


class SlotModel:
    """A plan is a row of slots; each has a colour, a set of moulds and a number of turns."""

    def __init__(self, hint: Plan) -> None:
        self.hint, self.problem = hint, hint.problem
        machine = self.problem.machine
        self.runs = [timed for timed in hint.steps if isinstance(timed.step, Run)]
        self.slots = range(len(self.runs) + _SPARE_SLOTS)
        self.sizes, self.colours = sizes_of(self.problem.orders), list(self.problem.demand)
        self.ticks = lcm(60, round(machine.pairs_per_hour))  # in an hour; all times are whole
        self.horizon = round(1.2 * hint.figures.machine_hours * self.ticks)
        self.model = cp_model.CpModel()
        self._add_slots()
        self._add_times()
        self._add_orders()
        self._hint_every_variable()
        self.model.minimize(sum(self.days_late.values()) * self.horizon + self.ends[-1])

    def _add_slots(self) -> None:
        model, demand = self.model, self.problem.demand
        most = max(n for pairs in demand.values() for n in pairs.values())
        self.turns = [model.new_int_var(0, most, "") for _ in self.slots]
        self.loaded = [{c: model.new_bool_var("") for c in self.colours} for _ in self.slots]
        self.on = [{s: model.new_bool_var("") for s in self.sizes} for _ in self.slots]
        # Pairs made so far, by the end of each slot.
        self.made = {
            (colour, size): [model.new_int_var(0, n, "") for _ in self.slots]
            for colour, pairs in demand.items()
            for size, n in pairs.items()
        }
        for slot in self.slots:
            model.add_exactly_one(self.loaded[slot].values())
            model.add(sum(self.on[slot].values()) <= self.problem.machine.arms)
            output = []
            for (colour, size), made in self.made.items():
                pairs = made[slot] - made[slot - 1] if slot else made[slot]
                model.add(pairs >= 0)
                model.add(pairs <= self.turns[slot])
                model.add(pairs == 0).only_enforce_if(~self.loaded[slot][colour])
                model.add(pairs == 0).only_enforce_if(~self.on[slot][size])
                output.append(pairs)
            model.add(sum(output) <= self.problem.machine.arms * self.turns[slot])  # a valid cut
        for (colour, size), made in self.made.items():
            model.add(made[-1] == demand[colour][size])

    def _add_times(self) -> None:
        model, machine = self.model, self.problem.machine
        self.turn_ticks = round(machine.turn_hours * self.ticks)
        self.ends = [model.new_int_var(0, self.horizon, "") for _ in self.slots]
        for slot in self.slots:
            mounts = [model.new_bool_var("") for _ in self.sizes]
            for size, mount in zip(self.sizes, mounts, strict=True):
                before = self.on[slot - 1][size] if slot else int(size in machine.mounted)
                model.add(mount >= self.on[slot][size] - before)
            points = [model.new_bool_var(""), model.new_bool_var("")]
            for point, changed in enumerate(points):
                for name in {colour[point] for colour in self.colours}:
                    same = [colour for colour in self.colours if colour[point] == name]
                    at_start = int(machine.colour is not None and machine.colour[point] == name)
                    had = sum(self.loaded[slot - 1][c] for c in same) if slot else at_start
                    model.add(changed >= sum(self.loaded[slot][c] for c in same) - had)
            model.add(
                self.ends[slot]
                == (self.ends[slot - 1] if slot else 0)
                + sum(mounts) * round(machine.mould_change_hours * self.ticks)
                + sum(points) * round(machine.colour_change_hours * self.ticks)
                + self.turns[slot] * self.turn_ticks
            )

    def _add_orders(self) -> None:
        model, clock = self.model, self.problem.clock
        day_ticks = round(clock.hours_by(clock.day_of(0)) * self.ticks)  # the books' days are equal
        wanted: Counter[tuple[Colour, str]] = Counter()
        self.days_late, self.done = {}, {}
        for place in self.problem.serving_order:
            order = self.problem.orders[place]
            late = self.days_late[place] = model.new_int_var(0, self.horizon // day_ticks + 1, "")
            by = round(clock.hours_by(order.due) * self.ticks) + late * day_ticks
            wanted.update({(order.colour, size): n for size, n in order.pairs.items()})
            done = self.done[place] = [model.new_bool_var("") for _ in self.slots]
            model.add(done[-1] == 1)
            for earlier, later in pairwise(done):
                model.add_implication(earlier, later)
            for slot in self.slots:
                start = self.ends[slot] - self.turns[slot] * self.turn_ticks
                still_open = [~done[slot - 1]] if slot else []
                for cell in ((order.colour, size) for size in order.pairs):
                    model.add(self.made[cell][slot] >= wanted[cell]).only_enforce_if(done[slot])
                    turn = wanted[cell] - (self.made[cell][slot - 1] if slot else 0)
                    finish = start + turn * self.turn_ticks
                    model.add(finish <= by).only_enforce_if([done[slot], *still_open])

    def solve(self, seconds: float, seed: int) -> Plan:
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.num_workers = CORES
        solver.parameters.random_seed = seed
        solver.parameters.max_presolve_iterations = 1  # else presolve takes the whole limit
        solver.parameters.cp_model_probing_level = 0
        if solver.solve(self.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return self.hint
        bound = self.hint.figures.bound_hours
        found = evaluate(self.problem, Schedule(tuple(self._steps(solver))), "cp-sat", bound)
        return min(found, self.hint, key=lambda plan: plan.rank)

    def _hint_every_variable(self) -> None:
        """Solves with the hinted plan's slots fixed, off the clock, so the hint is complete."""
        fixed = self.model.clone()
        made: Counter[tuple[Colour | None, str]] = Counter()
        for slot in self.slots:
            step, _, end_hours, colour, mounted = self.runs[min(slot, len(self.runs) - 1)]
            run = step if slot < len(self.runs) and isinstance(step, Run) else Run(0, {})
            made.update({(colour, size): n for size, n in run.pairs.items()})
            fixed.add(self.turns[slot] == run.turns)
            fixed.add(self.ends[slot] == round(end_hours * self.ticks))
            for place, outcome in enumerate(self.hint.outcomes):
                fixed.add(self.done[place][slot] == (outcome.finish_hours <= end_hours + EPSILON))
            for shade, loaded in self.loaded[slot].items():
                fixed.add(loaded == (shade == colour))
            for size, on in self.on[slot].items():
                fixed.add(on == (size in mounted))
            for cell, pairs in self.made.items():
                fixed.add(pairs[slot] == made[cell])
        for place, outcome in enumerate(self.hint.outcomes):
            fixed.add(self.days_late[place] == outcome.days_late)
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = 120
        if solver.solve(fixed) != cp_model.OPTIMAL:
            raise RuntimeError("the model rejects a valid plan")
        for index in range(len(self.model.proto.variables)):
            variable = self.model.get_int_var_from_proto_index(index)
            self.model.add_hint(variable, solver.value(variable))

    def _steps(self, solver: cp_model.CpSolver) -> list[Step]:
        colour, mounted = self.problem.machine.colour, list(self.problem.machine.mounted)
        steps: list[Step] = []
        for slot in self.slots:
            shade = next(c for c, loaded in self.loaded[slot].items() if solver.value(loaded))
            output = {
                size: solver.value(made[slot]) - (solver.value(made[slot - 1]) if slot else 0)
                for (of, size), made in self.made.items()
                if of == shade
            }
            if not (pairs := {size: n for size, n in output.items() if n}):
                continue
            if points_changed(colour, shade):
                steps.append(ColourChange(colour := shade))
            on = {size for size, chosen in self.on[slot].items() if solver.value(chosen)}
            for size in sorted(pairs.keys() - set(mounted)):
                arm = next(arm for arm, held in enumerate(mounted) if held not in on)
                mounted[arm] = size
                steps.append(MouldChange(arm + 1, size))
            steps.append(Run(max(pairs.values()), pairs))
        return steps


def model_size(hint: Plan) -> int:
    """About half the number of constraints."""
    runs = sum(isinstance(step, Run) for step in hint.schedule.steps)
    return runs * sum(len(order.pairs) for order in hint.problem.orders)
