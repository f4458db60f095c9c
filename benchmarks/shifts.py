"""Added shifts on the tight books, against the paper's rule; and the time to retime a season."""

from statistics import median_low

from benchmarks.common import load, median_seconds, print_header, print_row
from shoesched.domain.plan import Plan
from shoesched.domain.policy import Policy
from shoesched.planning.backward_rule import with_backward_rule
from shoesched.planning.bounds import least_added_hours
from shoesched.planning.limits import Limits
from shoesched.planning.methods import simulate
from shoesched.planning.retime import with_shifts
from shoesched.planning.shift_search import recommend


def cell(plan: Plan) -> str:
    return f"{plan.figures.added_hours:g} / {plan.figures.days_late}"


def measure(name: str) -> list[str]:
    problem = load(name)
    papers = [with_backward_rule(plan) for plan in simulate(problem)]
    ours = [recommend(problem, Policy(), Limits(10, seed)) for seed in range(3)]
    hours = median_low(plan.figures.added_hours for plan in ours)
    middle = next(plan for plan in ours if plan.figures.added_hours == hours)
    least = least_added_hours(problem)
    plain = with_shifts(middle, ())
    seconds = median_seconds(lambda: with_shifts(plain, middle.added_shifts), runs=21)
    best_rule = min(papers, key=lambda plan: plan.figures.added_hours)
    return [name, cell(best_rule), cell(middle), f"{least:g}", f"{seconds * 1000:.1f}"]


if __name__ == "__main__":
    print_header("Book", "Paper's rule", "Recommendation", "Proven least", "Retiming, ms")
    for book in ("tight-1", "tight-2"):
        print_row(measure(book))
