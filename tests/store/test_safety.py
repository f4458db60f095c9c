import os
import random
import subprocess
import sys
import time
from dataclasses import replace

import duckdb
import pytest

from shoesched.planning.methods import simulate
from shoesched.season.book import import_orders
from shoesched.season.scenarios import as_scenarios, save_scenarios
from shoesched.season.state import load_season
from shoesched.store import connection, copies
from shoesched.store.backups import back_up, backup_bytes, restore
from shoesched.store.connection import StoreError
from shoesched.store.history import load_history
from tests.builders import ROOT, SEASON, order, problem
from tests.season.running import replace_book
from tests.store.test_migrations import unpack

WRITER = """
import itertools, pathlib, sys
from shoesched.store.database import Database
from shoesched.season.book import import_orders
from tests.builders import order
for n in itertools.count(int(sys.argv[2])):
    orders = [order(str(i), customer=str(n)) for i in range(300)]
    import_orders(Database(pathlib.Path(sys.argv[1])), orders)
    print(n, flush=True)
"""


def python(code, *arguments, **options):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, **options)


def kinds(database):
    return [path.stem.split("_")[-1] for path in copies.automatic_backups(database.path)]


def test_a_killed_write_is_all_there_or_not_at_all(database):
    rng, writes = random.Random(1), 0
    for _ in range(6):
        with python(WRITER, database.path, writes) as writer:
            confirmed = int(writer.stdout.readline())
            time.sleep(rng.uniform(0, 0.3))
            writer.kill()
            confirmed = max([confirmed, *map(int, writer.stdout)])
        orders, writes = load_season(database).orders, len(load_history(database))
        assert len(orders) == 300 and {o.customer for o in orders} == {str(writes - 1)}
        assert writes - 1 >= confirmed


def test_backup_and_restore_bring_everything_back_and_keep_the_history(database, cli, tmp_path):
    import_orders(database, [order("A")])
    save_scenarios(database, as_scenarios(load_season(database), simulate(problem(order()))))
    before = load_season(database)
    assert cli("backup", tmp_path / "it's.duckdb")[0] == 0
    assert "already exists" in cli("backup", tmp_path / "it's.duckdb")[2]
    replace_book(replace(database, user="ann"), [order("B")])
    assert cli("restore", tmp_path / "it's.duckdb")[0] == 0
    after = load_season(database)
    assert (after.orders, after.scenarios) == (before.orders, before.scenarios)
    assert load_history(database)[1][1:] == ("ann", "Replaced the order book", "B")
    assert kinds(database) == ["before-restore", "before-replace", "daily"]


def test_an_upgrade_backs_up_first_and_that_backup_restores(database):
    unpack(1, database)
    orders = load_season(database).orders
    assert kinds(database) == ["before-upgrade"]
    old = copies.automatic_backups(database.path)[0].read_bytes()
    replace_book(database, [order()])
    restore(database, old, "old")
    assert load_season(database).orders == orders


def test_automatic_backups_rotate(database, monkeypatch):
    monkeypatch.setattr(copies, "KEPT_OF_EACH_KIND", 2)
    import_orders(database, [order()])
    for n in range(5):
        replace_book(database, [order(str(n))])
    assert kinds(database) == ["before-replace"] * 2


def scrambled(content):
    return content[:20_000] + bytes(byte ^ 1 for byte in content[20_000:])


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda _: b"order,due\n", lambda b: b[:9000], scrambled]
)
def test_a_bad_backup_is_refused_before_anything_is_touched(database, damage):
    import_orders(database, [order()])
    content, before = damage(backup_bytes(database)), database.path.read_bytes()
    with pytest.raises(StoreError, match="bad is damaged"):
        restore(database, content, "bad")
    assert database.path.read_bytes() == before


@pytest.mark.parametrize(
    "damage",
    [
        *(f"DROP TABLE {table}" for table in ("layouts", "history", "undo", "removed_orders")),
        "ALTER TABLE layouts DROP COLUMN choices",
        "DELETE FROM settings",
    ],
)
def test_a_backup_that_lacks_a_part_is_refused_and_the_database_stays(database, tmp_path, damage):
    import_orders(database, [order()])
    back_up(database, path := tmp_path / "partial.duckdb")
    duckdb.connect(path).execute(damage).close()
    before = database.path.read_bytes()
    with pytest.raises(StoreError, match="partial is damaged"):
        restore(database, path.read_bytes(), "partial")
    assert database.path.read_bytes() == before


def test_a_damaged_database_is_left_alone_until_a_restore_sets_it_aside(database, cli, tmp_path):
    import_orders(database, [order()])
    back_up(database, tmp_path / "good.duckdb")
    database.path.write_bytes(damaged := scrambled(database.path.read_bytes()))
    code, _, err = cli("import", SEASON)
    assert (code, database.path.read_bytes()) == (2, damaged) and "damaged" in err
    assert cli("restore", tmp_path / "good.duckdb")[0] == 0
    assert load_season(database).orders == [order()]
    assert next(copies.backup_folder(database.path).glob("*.damaged")).read_bytes() == damaged


def test_another_programs_database_is_never_written_to(database, cli):
    database.path.parent.mkdir()
    duckdb.connect(database.path).execute("CREATE TABLE theirs (n INT)").close()
    before = database.path.read_bytes()
    assert "not a shoesched database" in cli("import", SEASON)[2]
    assert database.path.read_bytes() == before


def test_a_locked_database_says_so(database, monkeypatch):
    import_orders(database, [order()])
    monkeypatch.setattr(connection, "LOCK_WAIT_SECONDS", 0.1)
    holder = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    with python(holder, database.path, stdin=subprocess.PIPE) as other:
        other.stdout.readline()
        with pytest.raises(StoreError, match="Another program has"):
            load_season(database)
        other.communicate("\n")


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX limits and users")
@pytest.mark.parametrize(
    ("obstacle", "message"),
    [
        ("resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))", "The disk is full"),
        ("os.chmod(path, 0o444); os.getuid() or os.seteuid(65534)", "read-only"),
    ],
)
def test_a_full_disk_or_a_read_only_file_says_so_and_loses_nothing(database, obstacle, message):
    for _ in range(2):  # the second makes the day's backup
        import_orders(database, [order()])
    script = f"""
import os, pathlib, resource, sys
from shoesched.store.database import *
from shoesched.season.book import import_orders
from tests.builders import order
path = pathlib.Path(sys.argv[1])
import_orders(Database(path), [order()])
{obstacle}
try:
    import_orders(Database(path), [order(str(n)) for n in range(500)])
except StoreError as error:
    print(error)
"""
    assert message in python(script, database.path).communicate()[0]
    assert load_season(database).orders == [order()]


def test_a_database_that_may_not_write_refuses_every_change(database):
    import_orders(database, [order()])
    directors, content = replace(database, may_write=False), backup_bytes(database)
    for change in (lambda: import_orders(directors, []), lambda: restore(directors, content, "x")):
        with pytest.raises(StoreError, match="Only the planner"):
            change()
