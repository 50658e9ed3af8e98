"""What differs between databases. The SQL itself is written once, with `?` for parameters."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple, Protocol

#: How long a write waits for another process's write, before it is answered with 503.
LOCK_SECONDS = 5
#: The channels on which servers tell each other of changes, and of who is at which game.
CHANGES = "tictactoe"
SIGHTINGS = "tictactoe_presence"


class Change(NamedTuple):
    #: None if it is the visitors' devices that have changed.
    game_id: str | None
    #: None if the game was deleted.
    version: int | None
    series: str | None
    #: The visitors who have the game on their lists, and those who have just taken it off.
    visitors: Sequence[str] = ()
    leavers: Sequence[str] = ()


#: A series of games, a player who is at it, and for how many seconds that holds.
Sightings = list[tuple[str, int, float]]
#: It is given None if some changes may have been missed.
OnChanges = Callable[[list[Change] | None], None]
#: It is given the server that sent them, too.
OnSightings = Callable[[str, Sightings], None]


class Connection(Protocol):
    def execute(self, sql: str, parameters: Sequence[Any] = ..., /) -> Any: ...
    def executemany(self, sql: str, rows: Sequence[Sequence[Any]], /) -> object: ...
    def close(self) -> None: ...


class Database:
    """Each kind of database fills in these fields, and overrides the methods that it needs."""

    #: For messages: never holds a password.
    name: str
    #: Whether reading one row is quick enough for the event loop.
    is_local: bool
    #: Starts a transaction that no other writer, in any process, overlaps.
    begin: str
    list_tables: str
    #: Where `subscribe` hears nothing: a number that changes when another connection commits.
    read_commit_mark: str | None = None
    #: Anything that the driver raises.
    error: type[Exception]
    #: The errors that may pass: a full disk, a lock, a lost connection.
    outages: tuple[type[Exception], ...]

    def connect(self) -> Connection:
        raise NotImplementedError

    def check(self, connection: Connection) -> None:
        """Raises `error` if the database is damaged. Changes nothing."""

    def configure(self, connection: Connection) -> None:
        """Makes lasting settings, once the database is known to be ours."""

    def publish(self, connection: Connection, channel: str, items: Sequence[object]) -> None:
        """Sends items to other processes: at once, or in a transaction when that commits."""

    def subscribe(self, on_changes: OnChanges, on_sightings: OnSightings) -> None:
        """Calls back, on any thread, with what other processes publish."""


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
