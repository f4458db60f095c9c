"""Proven limits on what any plan can achieve."""

from shoesched.domain.problem import Problem


def bound_hours(problem: Problem) -> float:
    """No plan is shorter: each colour's fewest turns, and one change for all that is not on."""
    machine, demand = problem.machine, problem.demand
    turns = sum(machine.fewest_turns(list(pairs.values())) for pairs in demand.values())
    moulds = {size for pairs in demand.values() for size in pairs} - set(machine.mounted)
    colours = demand.keys() - {machine.colour}
    return (
        turns * machine.turn_hours
        + len(moulds) * machine.mould_change_hours
        + len(colours) * machine.colour_change_hours
    )
