import gzip

import pytest

from shoesched.importing.settings_file import read_settings
from shoesched.store import migrations
from shoesched.store.connection import StoreError
from shoesched.store.orders import import_orders
from shoesched.store.scenarios import load_plan
from shoesched.store.workspace import load_workspace
from tests.builders import FILES, order, orders_in

VERSIONS = range(1, len(migrations.MIGRATIONS) + 1)


def unpack(version, database):
    database.path.parent.mkdir()
    packed = (FILES / "store" / f"version-{version}.duckdb.gz").read_bytes()
    database.path.write_bytes(gzip.decompress(packed))


@pytest.mark.parametrize("version", VERSIONS)
def test_a_file_of_every_version_opens_whole(version, database):
    unpack(version, database)
    stored = load_workspace(database)
    assert stored.orders == orders_in(FILES / "paper" / "table-2.csv")
    assert stored.settings == read_settings((FILES / "store" / "settings.toml").read_bytes())
    (kept,) = [scenario for scenario in stored.scenarios if scenario.name == "Table 2"]
    assert load_plan(database, kept.id).figures.machine_hours == pytest.approx(176.495, abs=5e-4)
    if version >= 4:
        assert stored.production.stock().total() == 6
        assert [scenario.method for scenario in stored.scenarios if scenario.published] == ["sim4"]


def test_a_failed_migration_leaves_the_file_at_its_version(database, monkeypatch):
    import_orders(database, [order()])
    broken = "DELETE FROM orders; SELECT * FROM nowhere"
    with monkeypatch.context() as patch:
        patch.setattr(migrations, "MIGRATIONS", (*migrations.MIGRATIONS, broken))
        with pytest.raises(StoreError, match="nowhere"):
            load_workspace(database)
    assert load_workspace(database).orders == [order()]


def test_a_newer_file_is_refused(database, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(migrations, "MIGRATIONS", (*migrations.MIGRATIONS, "CREATE TABLE t (n INT)"))
        import_orders(database, [order()])
    before = database.path.read_bytes()
    with pytest.raises(StoreError, match="newer shoesched"):
        import_orders(database, [order("B")])
    assert database.path.read_bytes() == before
