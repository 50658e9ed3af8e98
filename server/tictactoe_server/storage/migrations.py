"""The schema. To change it, add a migration. A released one is never edited, and so it calls no
code but its own."""

from collections.abc import Callable
from contextlib import closing

from ..util.errors import CommandError, summarize
from .database import Connection, Database, transaction
from .migration_3 import fold_names_again
from .migration_4 import fill_series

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
    4: (
        # Searches ignore punctuation.
        *(
            f"UPDATE games SET names = REPLACE(names, '{mark}', '') WHERE names LIKE '%{mark}%'"
            for mark in ("''", '"', ".", ",", "-")
        ),
        "ALTER TABLE games ADD COLUMN series TEXT",
        # Every game that a series has had. A deleted game's id may be used again, in another.
        """CREATE TABLE series_games (
            series TEXT NOT NULL,
            game_id TEXT NOT NULL,
            PRIMARY KEY (series, game_id)
        )""",
        fill_series,
        "CREATE INDEX games_by_series ON games (series, created_at, id) WHERE series IS NOT NULL",
        "CREATE INDEX series_by_game ON series_games (game_id)",
        """CREATE TABLE chat (
            series TEXT NOT NULL,
            place INTEGER NOT NULL,
            game_id TEXT NOT NULL,
            number INTEGER NOT NULL,
            player INTEGER NOT NULL,
            text TEXT NOT NULL,
            key TEXT,
            created_at BIGINT NOT NULL,
            PRIMARY KEY (series, game_id, number)
        )""",
        """INSERT INTO chat
        SELECT series,
            ROW_NUMBER() OVER (PARTITION BY series ORDER BY messages.created_at, game_id, number),
            game_id, number, player, text, key, messages.created_at
        FROM messages JOIN games ON id = game_id WHERE series IS NOT NULL""",
        "DROP TABLE messages",
        "CREATE INDEX chat_by_place ON chat (series, place)",
        "CREATE INDEX chat_by_key ON chat (series, key)",
    ),
    5: (
        "ALTER TABLE tictactoe_schema ADD COLUMN is_public INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE games ADD COLUMN owner_x TEXT",
        "ALTER TABLE games ADD COLUMN owner_o TEXT",
        "ALTER TABLE games ADD COLUMN removed INTEGER NOT NULL DEFAULT 0",
        "CREATE INDEX games_by_x ON games (owner_x, removed, id) WHERE owner_x IS NOT NULL",
        "CREATE INDEX games_by_o ON games (owner_o, removed, id) WHERE owner_o IS NOT NULL",
        """CREATE TABLE devices (
            hash TEXT PRIMARY KEY,
            visitor TEXT,
            kind TEXT NOT NULL,
            created_at BIGINT NOT NULL
        )""",
        "CREATE INDEX devices_by_visitor ON devices (visitor)",
        """CREATE TABLE made (
            hour BIGINT NOT NULL,
            address TEXT NOT NULL,
            what TEXT NOT NULL,
            count INTEGER NOT NULL,
            PRIMARY KEY (hour, address, what)
        )""",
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
