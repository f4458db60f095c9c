"""The four simulations together, in process: their results, time and memory."""

from dataclasses import replace

from benchmarks.common import NAMES, load, median_seconds, peak_megabytes, print_header, print_row
from shoesched.planning.methods import simulate


def measure(name: str) -> list[str]:
    problem = load(name)
    # A copy starts with no calendar laid out.
    seconds = median_seconds(lambda: simulate(replace(problem)), runs=3)
    figures = [plan.figures for plan in simulate(problem)]
    results = [f"{each.machine_hours:.1f} / {each.days_late}" for each in figures]
    return [name, *results, f"{seconds:.2f}", f"{peak_megabytes():.0f}"]


if __name__ == "__main__":
    print_header("Book", "sim1", "sim2", "sim3", "sim4", "Seconds", "Peak MB")
    for book in NAMES:
        print_row(measure(book))
