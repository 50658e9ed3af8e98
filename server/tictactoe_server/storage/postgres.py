import json
import secrets
import socket
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from threading import Thread
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict
from psycopg.pq import TransactionStatus

from ..util.errors import CommandError
from .database import (
    CHANGES,
    LOCK_SECONDS,
    SIGHTINGS,
    Change,
    Connection,
    Database,
    OnChanges,
    OnSightings,
)

# Without these, a connection whose other end has vanished would hang for many minutes.
DEFAULTS: dict[str, Any] = {
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "tcp_user_timeout": 20_000,
    "client_encoding": "UTF8",
    "application_name": "tictactoe-server",
}

#: A stalled server keeps its connections open, so one that is silent for this long is cut.
SILENCE_SECONDS = 8
#: When each link that waits for an answer is to be cut.
_deadlines: dict[psycopg.Connection, float] = {}

CONNECTION_SETUP = f"""
    SET lock_timeout = '{LOCK_SECONDS}s';
    SET idle_in_transaction_session_timeout = '60s';
    SET default_transaction_isolation = 'read committed';
    SELECT set_config('synchronous_commit', 'on', false)
    WHERE current_setting('synchronous_commit') = 'off'
"""


class Postgres(Database):
    is_local = False
    # Writers take turns as in SQLite, so one set of SQL is right in both. The key is arbitrary.
    begin = "BEGIN; SELECT pg_advisory_xact_lock(7484322863)"
    list_tables = "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"
    error = psycopg.Error
    outages = (psycopg.OperationalError, psycopg.errors.ReadOnlySqlTransaction, OSError)

    def __init__(self, url: str) -> None:
        self._options = DEFAULTS | _parse_url(url)
        host = self._options.get("host", "localhost")
        self.name = f"the PostgreSQL database {self._options.get('dbname', '')} on {host}"
        self._sender = secrets.token_hex(8)
        Thread(target=_cut_silent_links, name="watchdog", daemon=True).start()

    def connect(self) -> Connection:
        return _Connection(self._options)

    def check(self, connection: Connection) -> None:
        if connection.execute("SHOW server_encoding").fetchone() != ("UTF8",):
            raise psycopg.DataError("its encoding is not UTF8")

    def subscribe(self, on_changes: OnChanges, on_sightings: OnSightings) -> None:
        Thread(target=self._listen, args=[on_changes, on_sightings], daemon=True).start()

    def publish(self, connection: Connection, channel: str, items: Sequence[object]) -> None:
        # A payload must be under 8,000 bytes.
        parts = [items[start : start + 25] for start in range(0, len(items), 25)]
        rows = [[channel, json.dumps([self._sender, part])] for part in parts]
        connection.executemany("SELECT pg_notify(?, ?)", rows)

    def _listen(self, on_changes: OnChanges, on_sightings: OnSightings) -> None:
        while True:
            with suppress(psycopg.Error), psycopg.connect(autocommit=True, **self._options) as link:
                link.execute(f"LISTEN {CHANGES}; LISTEN {SIGHTINGS}")
                # Both may have been missed while there was no connection.
                on_changes(None)
                greeting = json.dumps([self._sender, []])
                link.execute("SELECT pg_notify(%s, %s)", [SIGHTINGS, greeting])
                for notice in link.notifies():
                    with suppress(ValueError, TypeError):  # Anybody can send on a channel.
                        sender, items = json.loads(notice.payload)
                        if sender != self._sender and notice.channel == CHANGES:
                            on_changes(list(map(Change._make, items)))
                        elif sender != self._sender:
                            seen = [(str(a), int(b), float(c)) for a, b, c in items]
                            on_sightings(str(sender), seen)
            time.sleep(0.5)


def _parse_url(url: str) -> dict[str, Any]:
    with suppress(psycopg.Error):  # Its message may quote the password.
        options = conninfo_to_dict(url)
        # An "@" in one of these was an unescaped one in the password, and has split the URL.
        if not any("@" in str(options.get(part)) for part in ("host", "port", "dbname")):
            return options
    form = "postgresql://USER:PASSWORD@HOST/NAME, with the password percent-encoded"
    raise CommandError(f"The database URL cannot be read. Write it as {form}.")


def _cut_silent_links() -> None:
    """Cutting a link makes the statement that waits on it fail."""
    while True:
        time.sleep(0.5)
        for link, deadline in _deadlines.copy().items():
            if time.monotonic() > deadline:
                with (
                    suppress(OSError, psycopg.Error),
                    socket.socket(fileno=socket.dup(link.fileno())) as twin,
                ):
                    twin.shutdown(socket.SHUT_RDWR)


class _Connection:
    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options
        self._open()

    def execute(self, sql: str, parameters: Sequence[Any] = (), /) -> Any:
        was_idle = self._link.info.transaction_status == TransactionStatus.IDLE
        deadline = time.monotonic() + SILENCE_SECONDS
        try:
            return self._execute_once(sql, parameters)
        except psycopg.OperationalError:
            if not (was_idle and self._link.broken) or time.monotonic() > deadline:
                raise
        # The connection broke while idle, as at a restart. No transaction was open, so retry.
        self._open()
        return self._execute_once(sql, parameters)

    def executemany(self, sql: str, rows: Sequence[Sequence[Any]], /) -> None:
        """Sends all rows before it waits for an answer, so they share a round trip."""
        if len(rows) == 1:
            self.execute(sql, rows[0])
        elif rows:
            with self._watch(), self._link.cursor() as cursor:
                cursor.executemany(_translate(sql), rows)

    def close(self) -> None:
        self._link.close()

    def _open(self) -> None:
        self._link = psycopg.connect(autocommit=True, **self._options)
        self._execute_once(CONNECTION_SETUP, ())

    def _execute_once(self, sql: str, parameters: Sequence[Any]) -> Any:
        with self._watch():
            return self._link.execute(_translate(sql), parameters or None)

    @contextmanager
    def _watch(self) -> Iterator[None]:
        _deadlines[self._link] = time.monotonic() + SILENCE_SECONDS
        try:
            yield
        finally:
            del _deadlines[self._link]


def _translate(sql: str) -> bytes:
    return sql.replace("?", "%s").encode()
