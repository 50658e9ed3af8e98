import json
import secrets
import socket
import time
from collections.abc import Sequence
from contextlib import suppress
from threading import Thread
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict
from psycopg.pq import TransactionStatus

from ..util.errors import CommandError
from .database import LOCK_SECONDS, Changes, Connection, Cursor, Database, Listener, Sightings

CHANGES, SIGHTINGS = "tictactoe", "tictactoe_presence"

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
        try:
            self._options: dict[str, Any] = DEFAULTS | conninfo_to_dict(url)
        except psycopg.Error:  # Its message may quote the password.
            raise _bad_url() from None
        if any("@" in str(self._options.get(part)) for part in ("host", "port", "dbname")):
            raise _bad_url()  # An unescaped "@" in the password has split the URL.
        host, name = self._options.get("host", "localhost"), self._options.get("dbname", "")
        self.name = f"the PostgreSQL database {name} on {host}"
        self._sender = secrets.token_hex(8)
        self._watchdog = _Watchdog()

    def connect(self) -> Connection:
        return _Connection(self._options, self._watchdog)

    def check(self, connection: Connection) -> None:
        if connection.execute("SHOW server_encoding").fetchone() != ("UTF8",):
            raise psycopg.DataError("its encoding is not UTF8")

    def publish(self, connection: Connection, changes: Changes) -> None:
        self._notify(connection, CHANGES, list(changes.items()))

    def share(self, connection: Connection, sightings: Sightings) -> None:
        self._notify(connection, SIGHTINGS, sightings)

    def subscribe(self, listener: Listener) -> None:
        Thread(target=self._listen, args=[listener], name="listener", daemon=True).start()

    def _notify(self, connection: Connection, channel: str, items: Sequence[object]) -> None:
        for start in range(0, len(items), 50):  # A payload must be under 8,000 bytes.
            payload = json.dumps([self._sender, items[start : start + 50]])
            connection.execute("SELECT pg_notify(?, ?)", [channel, payload])

    def _listen(self, listener: Listener) -> None:
        while True:
            with suppress(psycopg.Error), psycopg.connect(autocommit=True, **self._options) as link:
                link.execute(f"LISTEN {CHANGES}; LISTEN {SIGHTINGS}")
                # Both may have been missed while there was no connection.
                listener.hear_changes(None)
                greeting = json.dumps([self._sender, []])
                link.execute("SELECT pg_notify(%s, %s)", [SIGHTINGS, greeting])
                for notice in link.notifies():
                    with suppress(ValueError, TypeError):  # Anybody can send on a channel.
                        self._pass_on(listener, notice.channel, *json.loads(notice.payload))
            time.sleep(0.5)

    def _pass_on(self, listener: Listener, channel: str, sender: str, items: list[Any]) -> None:
        if sender == self._sender:
            return
        if channel == CHANGES:
            listener.hear_changes(dict(items))
        else:
            listener.hear_sightings(str(sender), [(str(a), int(b), float(c)) for a, b, c in items])


def _bad_url() -> CommandError:
    form = "postgresql://USER:PASSWORD@HOST/NAME, with the password percent-encoded"
    return CommandError(f"The database URL cannot be read. Write it as {form}.")


class _Watchdog:
    """Runs statements, and cuts the connection of one that gets no answer, which makes it fail."""

    def __init__(self) -> None:
        self._deadlines: dict[psycopg.Connection, float] = {}
        Thread(target=self._watch, name="watchdog", daemon=True).start()

    def execute(self, link: psycopg.Connection, sql: str, parameters: Sequence[Any] = ()) -> Cursor:
        self._deadlines[link] = time.monotonic() + SILENCE_SECONDS
        try:
            return link.execute(sql.replace("?", "%s").encode(), parameters or None)
        finally:
            del self._deadlines[link]

    def _watch(self) -> None:
        while True:
            time.sleep(0.5)
            for link, deadline in self._deadlines.copy().items():
                if time.monotonic() > deadline:
                    with (
                        suppress(OSError, psycopg.Error),
                        socket.socket(fileno=socket.dup(link.fileno())) as twin,
                    ):
                        twin.shutdown(socket.SHUT_RDWR)


class _Connection:
    def __init__(self, options: dict[str, Any], watchdog: _Watchdog) -> None:
        self._options = options
        self._watchdog = watchdog
        self._open()

    def execute(self, sql: str, parameters: Sequence[Any] = (), /) -> Cursor:
        was_idle = self._link.info.transaction_status == TransactionStatus.IDLE
        deadline = time.monotonic() + SILENCE_SECONDS
        try:
            return self._watchdog.execute(self._link, sql, parameters)
        except psycopg.OperationalError:
            if not (was_idle and self._link.broken) or time.monotonic() > deadline:
                raise
        # The connection broke while idle, as at a restart. No transaction was open, so retry.
        self._open()
        return self._watchdog.execute(self._link, sql, parameters)

    def close(self) -> None:
        self._link.close()

    def _open(self) -> None:
        self._link = psycopg.connect(autocommit=True, **self._options)
        self._watchdog.execute(self._link, CONNECTION_SETUP)
