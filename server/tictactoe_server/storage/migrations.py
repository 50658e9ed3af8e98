"""The schema. To change it, add a migration. A released one is never edited, and so it calls no
code but its own."""

from collections.abc import Callable
from contextlib import closing

from ..util.errors import CommandError, summarize
from .database import Connection, Database, transaction
from .migration_3 import fold_names_again

MIGRATIONS: dict[int, tuple[str | Callable[[Connection], None], ...]] = {
    1: (
        "CREATE TABLE tictactoe_schema (version INTEGER NOT NULL)",
        "INSERT INTO tictactoe_schema VALUES (0)",
        """CREATE TABLE games (
            id TEXT PRIMARY KEY,
            attributes TEXT NOT NULL,
            version BIGINT NOT NULL,
            created_at BIGINT NOT NULL,
            updated_at BIGINT NOT NULL,
            status TEXT NOT NULL,
            names TEXT NOT NULL
        )""",
        # With status and names in them, a search reads an index and skips the table.
        "CREATE INDEX games_by_created ON games (created_at, id, status, names)",
        "CREATE INDEX games_by_updated ON games (updated_at, id, status, names)",
    ),
    2: (
        "ALTER TABLE games ADD COLUMN online TEXT",
        """CREATE TABLE messages (
            game_id TEXT NOT NULL,
            number INTEGER NOT NULL,
            player INTEGER NOT NULL,
            text TEXT NOT NULL,
            key TEXT,
            created_at BIGINT NOT NULL,
            PRIMARY KEY (game_id, number)
        )""",
    ),
    3: (
        "DROP INDEX games_by_created",
        "DROP INDEX games_by_updated",
        "ALTER TABLE games ADD COLUMN variant TEXT",
        fold_names_again,
        "CREATE INDEX games_by_created ON games (created_at, id, status, names, variant)",
        "CREATE INDEX games_by_updated ON games (updated_at, id, status, names, variant)",
    ),
}


def migrate(database: Database, *, skip_if_current: bool = False) -> None:
    """Brings a database up to date in one transaction, or refuses it and leaves it untouched."""
    latest = max(MIGRATIONS)
    try:
        with closing(database.connect()) as connection:
            database.check(connection)
            if skip_if_current and _read_version(database, connection) == latest:
                return
            with transaction(database, connection):
                for number in range(_read_version(database, connection) + 1, latest + 1):
                    for step in MIGRATIONS[number]:
                        if callable(step):
                            step(connection)
                        else:
                            connection.execute(step)
                # Writing even when nothing changed finds a read-only database at the start.
                connection.execute("UPDATE tictactoe_schema SET version = ?", [latest])
            database.configure(connection)
    except (database.error, OSError) as error:
        raise _make_error(database, summarize(error)) from None


def _read_version(database: Database, connection: Connection) -> int:
    tables = connection.execute(database.list_tables).fetchall()
    if not tables:
        return 0
    if ("tictactoe_schema",) not in tables:
        raise _make_error(database, "it belongs to another program")
    row = connection.execute("SELECT version FROM tictactoe_schema").fetchone()
    if not row or not isinstance(row[0], int) or row[0] < 1 or ("games",) not in tables:
        raise _make_error(database, "it is damaged")
    if row[0] > max(MIGRATIONS):
        raise _make_error(
            database, f"it is from a newer release (schema {row[0]}), so upgrade first"
        )
    return row[0]


def _make_error(database: Database, reason: str) -> CommandError:
    return CommandError(f"Cannot keep games in {database.name}: {reason}.")
