"""What differs between databases. The SQL itself is written once, with `?` for parameters."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, Protocol

# How long a write waits for another process's write, before it is answered with 503.
LOCK_SECONDS = 5


#: The new version of each changed game, or None if it was deleted.
Changes = dict[str, int | None]
#: A series of games, a player who is at it, and for how many seconds that holds.
Sightings = list[tuple[str, int, float]]


class Cursor(Protocol):
    def fetchone(self) -> Any: ...
    def fetchall(self) -> list[Any]: ...
    def __iter__(self) -> Iterator[Any]: ...
    def close(self) -> None: ...


class Connection(Protocol):
    def execute(self, sql: str, parameters: Sequence[Any] = ..., /) -> Cursor: ...
    def close(self) -> None: ...


class Listener(Protocol):
    def hear_changes(self, changes: Changes | None) -> None:
        """None says that some may have been missed."""

    def hear_sightings(self, server: str, sightings: Sightings) -> None: ...


class Database:
    """Each kind of database fills in these fields, and overrides the methods that it needs."""

    #: For messages: never holds a password.
    name: str
    #: Whether reading one row is quick enough for the event loop.
    is_local: bool
    #: Starts a transaction that no other writer, in any process, overlaps.
    begin: str
    list_tables: str
    #: Anything that the driver raises.
    error: type[Exception]
    #: The errors that may pass: a full disk, a lock, a lost connection.
    outages: tuple[type[Exception], ...]

    def exists(self) -> bool:
        return True  # If it does not, connecting says so.

    def connect(self) -> Connection:
        raise NotImplementedError

    def check(self, connection: Connection) -> None:
        """Raises `error` if the database is damaged. Changes nothing."""

    def adopt(self, connection: Connection) -> None:
        """Makes lasting settings, once the database is known to be ours."""

    def publish(self, connection: Connection, changes: Changes) -> None:
        """Tells other processes of changes, when the open transaction commits."""

    def share(self, connection: Connection, sightings: Sightings) -> None:
        """Tells other processes who is at which game."""

    def subscribe(self, listener: Listener) -> None:
        """Calls `listener`, on any thread, with what they publish and share."""


@contextmanager
def transaction(database: Database, connection: Connection) -> Iterator[None]:
    try:
        connection.execute(database.begin)
        yield
        connection.execute("COMMIT")
    except BaseException:
        # Some failures have ended the transaction already.
        with suppress(database.error):
            connection.execute("ROLLBACK")
        raise
