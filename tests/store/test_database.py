import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from shoesched.season.book import import_orders
from shoesched.season.state import load_season
from tests.builders import ROOT, SEASON, order


def test_a_failed_write_changes_nothing(database):
    import_orders(database, [order()])
    with pytest.raises(ZeroDivisionError), database.write(None) as connection:
        connection.execute("DELETE FROM orders")
        raise ZeroDivisionError
    assert load_season(database).orders == [order()]


def test_threads_and_another_process_lose_no_update(database):
    command = subprocess.Popen([sys.executable, "-m", "shoesched", "import", SEASON], cwd=ROOT)
    with ThreadPoolExecutor(5) as pool:
        list(pool.map(lambda n: import_orders(database, [order(f"T{n}")]), range(20)))
    assert command.wait() == 0
    assert len(load_season(database).orders) == 80
