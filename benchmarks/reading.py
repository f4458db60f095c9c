"""Reading an order file and storing it, in process, at one and ten times huge-1."""

import tempfile
from dataclasses import replace
from pathlib import Path

from benchmarks.common import load, median_seconds, print_header, print_row
from shoesched.exporting.csv_files import clean_csv
from shoesched.importing.orders import read_orders
from shoesched.season.book import import_orders
from shoesched.store.database import Database


def read_and_store(content: bytes) -> None:
    with tempfile.TemporaryDirectory() as folder:
        import_orders(Database(Path(folder) / "book.duckdb"), read_orders(content))


def measure(copies: int) -> list[object]:
    book = load("huge-1").orders
    orders = [replace(o, number=f"{o.number}-{n}") for n in range(copies) for o in book]
    content = clean_csv(orders).encode()
    return [len(orders), f"{median_seconds(lambda: read_and_store(content), runs=3):.2f}"]


if __name__ == "__main__":
    print_header("Orders", "Seconds")
    for times in (1, 10):
        print_row(measure(times))
