"""`plan --add-moulds 4`, the whole command, against the same with no mould added."""

import json
import subprocess
import sys
from statistics import median_low
from typing import Any

from benchmarks.common import BOOKS, NAMES, print_header, print_row

SEEDS = range(int(sys.argv[1]) if sys.argv[1:] else 3)


def planned(name: str, moulds: int, seed: int) -> tuple[int, float, str]:
    files = [str(BOOKS / f"{name}.csv"), "--settings", str(BOOKS / f"{name}.toml")]
    flags = ["--json", "--add-moulds", str(moulds), "--seed", str(seed)]
    output = subprocess.check_output([sys.executable, "-m", "shoesched", "plan", *files, *flags])
    plan: dict[str, Any] = json.loads(output)["plans"][0]
    figures = plan["figures"]
    return figures["days_late"], figures["machine_hours"], ", ".join(plan["added_moulds"])


if __name__ == "__main__":
    print_header("Book", "No mould added", "Up to four", "Sizes")
    for book in NAMES[:6]:
        none, four = (median_low(planned(book, n, seed) for seed in SEEDS) for n in (0, 4))
        print_row([book, *(f"{hours:.1f} / {late}" for late, hours, _ in (none, four)), four[2]])
