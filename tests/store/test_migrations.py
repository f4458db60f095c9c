import gzip
import json
from typing import get_args

import pytest

from shoesched.domain.changes import Change
from shoesched.importing.settings_file import read_settings
from shoesched.season.book import import_orders, recall_choices, undo_import
from shoesched.season.publishing import undo_adoption
from shoesched.season.state import load_season
from shoesched.season.what_ifs import trial_of
from shoesched.store import migrations
from shoesched.store.connection import StoreError
from shoesched.store.history import load_history
from tests.builders import FILES, order, orders_in

VERSIONS = range(1, len(migrations.MIGRATIONS) + 1)


def unpack(version, database):
    database.path.parent.mkdir()
    packed = (FILES / "store" / f"version-{version}.duckdb.gz").read_bytes()
    database.path.write_bytes(gzip.decompress(packed))


@pytest.mark.parametrize("version", VERSIONS)
def test_a_file_of_every_version_opens_whole(version, database):
    unpack(version, database)
    stored = load_season(database)
    assert stored.orders == orders_in(FILES / "paper" / "table-2.csv")
    assert stored.settings == read_settings((FILES / "store" / "settings.toml").read_bytes())
    (kept,) = [scenario for scenario in stored.scenarios if scenario.name == "Table 2"]
    assert stored.plan(kept).figures.machine_hours == pytest.approx(176.495, abs=5e-4)
    if version >= 4:
        assert stored.ledger.stock.total() == 6
        assert [scenario.method for scenario in stored.scenarios if scenario.published] == ["sim4"]
    if version >= 7:
        (trial,) = [trial_of(stored, what_if) for what_if in stored.what_ifs]
        assert {type(change) for change in trial.what_if.changes} == set(get_args(Change))
        assert trial.plans and trial.what_if.name == "Every change"
    if version >= 8:
        assert [(r.changes, r.is_adopted) for r in stored.replies] == [
            (trial.what_if.changes, False)
        ]


def test_a_season_stored_by_version_5_opens_whole(database, cli, set_today):
    unpack("5-season", database)
    set_today(21)
    was = json.loads((FILES / "store" / "version-5-season.json").read_text(encoding="utf-8"))
    season = load_season(database)
    ledger, lines = season.ledger, {o.id: o for o in season.ledger.orders + season.ledger.removed}
    assert cli("export")[1] == was["export"] and len(load_history(database)) == was["history"]
    # Version 5 saved this model's shifts under a second spelling, which hid its shutdown.
    assert season.settings == read_settings(was["settings"].encode())
    assert (king := season.problem("SNOW KING")).calendar.shutdowns and king.calendar.extra
    counts = ledger.made.total(), sum(e.scrap for e in ledger.entries), ledger.stock.total()
    assert counts == (was["good"], was["scrap"], was["stock"])
    assert {o.number: n for o in lines.values() if (n := ledger.unserved(o).totals[0])} == was[
        "shipped"
    ]
    to_make = {f"{b.order.number} {b.order.due}": b.totals[2] for b in ledger.balances}
    assert {line: to_make[line] for line in was["to_make"]} == was["to_make"]
    assert [
        [s.model, s.method, s.name, s.chosen, s.published, round(f.machine_hours, 3), f.days_late]
        for s in season.scenarios
        for f in [season.plan(s).figures]
    ] == was["scenarios"]
    assert recall_choices(database, "layout").same_as == {"FUCHSIA": "FUSHIA"}
    assert {"model": "AVENGER", "day": "2027-03-10"} in json.loads(cli("status", "--json")[1])[
        "unrecorded_days"
    ]

    moved = next(order for order in season.orders if order.number == was["moved_by_last_import"])
    undo_import(database)
    undo_adoption(database, "SNOW KING")
    season = load_season(database)
    assert next(order for order in season.orders if order.id == moved.id).due < moved.due
    assert season.ledger.shipments == ledger.shipments
    assert not season.problem("SNOW KING").calendar.extra


def test_a_failed_migration_leaves_the_file_at_its_version(database, monkeypatch):
    import_orders(database, [order()])
    broken = "DELETE FROM orders; SELECT * FROM nowhere"
    with monkeypatch.context() as patch:
        patch.setattr(migrations, "MIGRATIONS", (*migrations.MIGRATIONS, broken))
        with pytest.raises(StoreError, match="nowhere"):
            load_season(database)
    assert load_season(database).orders == [order()]


def test_a_newer_file_is_refused(database, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(migrations, "MIGRATIONS", (*migrations.MIGRATIONS, "CREATE TABLE t (n INT)"))
        import_orders(database, [order()])
    before = database.path.read_bytes()
    with pytest.raises(StoreError, match="newer shoesched"):
        import_orders(database, [order("B")])
    assert database.path.read_bytes() == before
