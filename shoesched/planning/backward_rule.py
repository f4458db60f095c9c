"""Plans with the shifts that the paper's rule adds."""

from shoesched.domain.plan import Plan
from shoesched.planning.methods import simulate
from shoesched.planning.paper.backward_rule import backward_rule
from shoesched.planning.retime import with_shifts


def with_backward_rule(plan: Plan) -> Plan:
    return with_shifts(plan, backward_rule(plan))


def papers_answer(plan: Plan) -> Plan:
    """The rule applied to this simulation; for another method's plan, to Simulation 4."""
    simulation = plan if plan.schedule.formed_blocks else simulate(plan.problem, ["sim4"])[0]
    return with_backward_rule(with_shifts(simulation, ()))
