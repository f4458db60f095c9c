"""What a French Windows would do, by mocks. None of this has been run there."""

import errno
import runpy
import sys
import tempfile
from pathlib import Path

import duckdb
import pytest

from shoesched.domain.errors import InputError
from shoesched.planning.search import compiler
from shoesched.season.book import import_orders
from shoesched.season.state import load_season
from shoesched.store import connection, copies, passwords
from shoesched.store.backups import backup_bytes, restore
from shoesched.store.connection import DamagedError, StoreError
from tests.builders import order
from tests.season.running import replace_book

IN_USE = "Le processus ne peut pas accéder au fichier car il est utilisé par un autre processus."


def refuse(error):
    def raising(*_, **__):
        raise error

    return raising


@pytest.mark.parametrize(
    ("reason", "message"),
    [
        ("Accès refusé.", "read-only"),
        ("Espace insuffisant sur le disque.", "disk is full"),
        (IN_USE, "Another program"),
        ("Das Gerät ist nicht bereit.", "cannot be used: .* nicht bereit"),
    ],
)
def test_a_healthy_database_is_never_called_damaged_or_set_aside(
    database, monkeypatch, reason, message
):
    import_orders(database, [order()])
    content, before, connect = backup_bytes(database), database.path.read_bytes(), duckdb.connect
    error = duckdb.IOException(f'IO Error: Cannot open file "corrupt.duckdb": {reason}')
    monkeypatch.setattr(connection, "IS_WINDOWS", True)
    monkeypatch.setattr(connection, "LOCK_WAIT_SECONDS", 0)
    monkeypatch.setattr(
        duckdb,
        "connect",
        lambda path, *rest: (refuse(error) if path == database.path else connect)(path, *rest),
    )
    for attempt in (lambda: load_season(database), lambda: restore(database, content, "backup")):
        with pytest.raises(StoreError, match=message) as raised:
            attempt()
        assert not isinstance(raised.value, DamagedError)
    assert database.path.read_bytes() == before
    assert not list(database.path.parent.rglob("*.damaged"))


def test_a_missing_runtime_is_named_with_what_to_do(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(InputError, match=r"Visual C\+\+ runtime.*vc_redist"):
        runpy.run_path(compiler.__file__)


@pytest.mark.parametrize("command", ["clean", "export"])
def test_output_keeps_accents_and_never_replaces_its_input(cli, database, tmp_path, command):
    (source := tmp_path / "in.csv").write_bytes(
        "order,customer,colour,due,7G\nA,Côté,RED,2027-04-01,5\n".encode()
    )
    cli("import", source)
    arguments = ["clean", source] if command == "clean" else ["export"]
    assert cli(*arguments, "--output", tmp_path / "out.csv")[:2] == (0, "")
    assert (tmp_path / "out.csv").read_bytes().decode() == cli(*arguments)[1]
    assert "Côté" in cli(*arguments)[1]
    assert cli(*arguments, "--output", source if command == "clean" else database.path)[0] == 2


def test_tempfile_which_would_hang_is_not_used_in_the_users_folders(database, monkeypatch):
    import_orders(database, [order()])
    usual = tempfile._sanitize_params

    def only_the_systems(prefix, suffix, folder):
        assert folder is None
        return usual(prefix, suffix, folder)

    monkeypatch.setattr(tempfile, "_sanitize_params", only_the_systems)
    restore(database, backup_bytes(database), "backup")
    passwords.set_password(database.path, "planner", "long enough")
    assert compiler.cache_folder.__wrapped__().is_dir()
    monkeypatch.setattr(Path, "mkdir", refuse(PermissionError(errno.EACCES, "Accès refusé")))
    with pytest.raises(StoreError, match="read-only"):
        replace_book(database, [order("B")])


def test_a_backup_that_cannot_be_deleted_blocks_no_change(database, monkeypatch):
    monkeypatch.setattr(copies, "KEPT_OF_EACH_KIND", 1)
    monkeypatch.setattr(Path, "unlink", refuse(PermissionError(errno.EACCES, IN_USE)))
    import_orders(database, [order()])
    for number in "BC":
        replace_book(database, [order(number)])
    assert [each.number for each in load_season(database).orders] == ["C"]
