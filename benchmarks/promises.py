"""A promise on each season book: the whole command, from start to exit."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.common import BOOKS, NAMES, print_header, print_row
from shoesched.planning.search.warm_up import warm_up

NEW_ORDER = (
    "order,colour,due,7G,8G,9G,10G,11G,12G\nN1,BLACK-RED,2027-06-01,600,600,400,400,200,200\n"
)


def measure(name: str, new_orders: Path) -> list[object]:
    files = [BOOKS / f"{name}.csv", new_orders, "--settings", BOOKS / f"{name}.toml"]
    started = time.perf_counter()
    output = subprocess.check_output(
        [sys.executable, "-m", "shoesched", "promise", *map(str, files), "--json"]
    )
    seconds, (plan,) = time.perf_counter() - started, json.loads(output)["plans"]
    return [name, plan["promises"][0]["date"], plan["figures"]["days_late"], f"{seconds:.1f}"]


if __name__ == "__main__":
    warm_up()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "new.csv"
        path.write_text(NEW_ORDER)
        print_header("Book", "Promised", "Days late", "Seconds")
        for book in NAMES[:4]:
            print_row(measure(book, path))
