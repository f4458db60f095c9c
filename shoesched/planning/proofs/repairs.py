"""How soon a size can be made when some of its moulds are away."""

from itertools import accumulate

from shoesched.domain.moulds import Mould
from shoesched.domain.problem import Problem


def hours_for_size(problem: Problem, size: str, pairs: int) -> float:
    """If every copy made nothing else, from the moment that it can be on."""
    machine = problem.machine
    backs = (problem.mould_back_hours.get(Mould(size, n + 1)) for n in range(machine.copies(size)))
    starts = [0.0 if back is None else back + machine.mould_change_hours for back in backs]
    work_hours = pairs * machine.turn_hours
    finishes = ((work_hours + idle) / used for used, idle in enumerate(accumulate(starts), 1))
    return min(finishes) if pairs else 0.0
