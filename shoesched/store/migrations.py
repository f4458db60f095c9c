"""The schema, as the steps that build it. A released step never changes: add another."""

from collections.abc import Callable

from duckdb import DuckDBPyConnection

from shoesched.store.line_ids import give_lines_ids

MIGRATIONS: tuple[str | Callable[[DuckDBPyConnection], None], ...] = (
    """
    CREATE TABLE meta (version INTEGER NOT NULL, revision UUID NOT NULL);
    INSERT INTO meta VALUES (0, uuid());

    CREATE TABLE orders (
        position INTEGER NOT NULL,
        number VARCHAR NOT NULL,
        customer VARCHAR NOT NULL,
        model VARCHAR NOT NULL,
        sole VARCHAR NOT NULL,
        contour VARCHAR NOT NULL,
        due DATE NOT NULL,
        uppers_arrival DATE,
        active BOOLEAN NOT NULL,
        pairs MAP(VARCHAR, INTEGER) NOT NULL
    );

    -- The machines and the calendar.
    CREATE TABLE settings (toml VARCHAR NOT NULL);
    INSERT INTO settings VALUES ('');

    -- What plans were made from. Plans of the same orders and settings share a row.
    CREATE TABLE plan_inputs (
        digest VARCHAR NOT NULL,
        orders VARCHAR NOT NULL,
        settings VARCHAR NOT NULL
    );

    CREATE TABLE scenarios (
        id VARCHAR NOT NULL,
        model VARCHAR NOT NULL,
        method VARCHAR NOT NULL,
        name VARCHAR,  -- only a kept scenario has one
        chosen BOOLEAN NOT NULL,
        created TIMESTAMP NOT NULL,
        inputs VARCHAR NOT NULL,
        plan VARCHAR NOT NULL
    );
    """,
    """
    -- How to take back the latest change of each kind, as JSON.
    CREATE TABLE undo (kind VARCHAR NOT NULL, model VARCHAR NOT NULL, payload VARCHAR NOT NULL);
    """,
    """
    -- The user's corrections for each layout of order file, as JSON.
    CREATE TABLE layouts (signature VARCHAR NOT NULL, choices VARCHAR NOT NULL);
    """,
    """
    CREATE TABLE production (
        model VARCHAR NOT NULL,
        since TIMESTAMP NOT NULL,
        sole VARCHAR NOT NULL,
        contour VARCHAR NOT NULL,
        size VARCHAR NOT NULL,
        good INTEGER NOT NULL,
        scrap INTEGER NOT NULL
    );
    CREATE TABLE shipments (day DATE NOT NULL, shipped VARCHAR NOT NULL);
    ALTER TABLE scenarios ADD COLUMN published BOOLEAN DEFAULT false;
    """,
    """
    CREATE TABLE history (
        moment TIMESTAMP NOT NULL,
        who VARCHAR NOT NULL,
        action VARCHAR NOT NULL,
        detail VARCHAR NOT NULL
    );
    """,
    give_lines_ids,
    """
    CREATE TABLE what_ifs (
        id VARCHAR NOT NULL,
        name VARCHAR NOT NULL,
        model VARCHAR NOT NULL,
        method VARCHAR NOT NULL,
        changes VARCHAR NOT NULL,
        by_director BOOLEAN NOT NULL,
        approved TIMESTAMP,  -- by the director
        adopted BOOLEAN NOT NULL  -- it is then kept only for an undo
    );
    -- What a plan was tried for, if it is not of the real data.
    ALTER TABLE scenarios ADD COLUMN trial VARCHAR DEFAULT '';
    ALTER TABLE orders ADD COLUMN priority VARCHAR DEFAULT 'normal';
    ALTER TABLE removed_orders ADD COLUMN priority VARCHAR DEFAULT 'normal';
    ALTER TABLE production ADD COLUMN shift INTEGER;
    CREATE TABLE customers (name VARCHAR NOT NULL, priority VARCHAR NOT NULL);
    """,
    """
    -- What the planner did with each approval, until the director has read it.
    CREATE TABLE replies (
        model VARCHAR NOT NULL,
        changes VARCHAR NOT NULL,
        adopted BOOLEAN NOT NULL,
        moment TIMESTAMP NOT NULL
    );
    """,
)


def stored_version(connection: DuckDBPyConnection) -> int | None:
    """0 for an empty database, and None for another program's."""
    query = "SELECT table_name, table_type FROM information_schema.tables"
    tables = dict(connection.execute(query).fetchall())
    if not tables:
        return 0
    if not {"meta", "orders", "scenarios"} <= tables.keys() or "VIEW" in tables.values():
        return None
    return int(connection.execute("SELECT version FROM meta").fetchall()[0][0])


def migrate(connection: DuckDBPyConnection, version: int) -> None:
    """From `version` to the latest, all or nothing."""
    connection.begin()
    for step in MIGRATIONS[version:]:
        if isinstance(step, str):
            connection.execute(step)
        else:
            step(connection)
    connection.execute("UPDATE meta SET version = ?", [len(MIGRATIONS)])
    connection.commit()
