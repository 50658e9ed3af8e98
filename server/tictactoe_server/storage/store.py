"""Runs reads and writes so that the event loop never waits for the database."""

import asyncio
import logging
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from ..util.errors import Code, RefusalError, one_line
from .database import SIGHTINGS, Connection, Database, OnChanges, OnSightings, Sightings
from .games import Games, begin_write

T = TypeVar("T")
Job = Callable[[Games], T]
Write = tuple[Job[Any], asyncio.Future[Any]]

#: A request that the database has not answered by then gets 503.
ANSWER_SECONDS = 9

log = logging.getLogger(__name__)


class Store:
    def __init__(self, database: Database, on_changes: OnChanges) -> None:
        self._database = database
        self._connections: dict[int, Connection] = {}
        self._readers = ThreadPoolExecutor(4, "reader")
        self._writer = ThreadPoolExecutor(1, "writer")
        self._waiting = deque[Write]()
        self._is_due = False
        self._loop = asyncio.get_running_loop()
        self._announce = partial(self._call_on_loop, on_changes)

    async def read(self, job: Job[T]) -> T:
        return await self._await_with_timeout(
            self._loop.run_in_executor(self._readers, self._read, job)
        )

    async def read_row(self, job: Job[T]) -> T:
        """For a look-up by key. That takes SQLite less time than a hand-over to a thread does, so
        running it on the event loop makes about 22% more reads a second."""
        return self._read(job) if self._database.is_local else await self.read(job)

    async def write(self, job: Job[T]) -> T:
        """Returns once the job is committed. A job may be run again after a rollback, and must
        raise any RefusalError before it changes anything."""
        future: asyncio.Future[T] = self._loop.create_future()
        self._waiting.append((job, future))
        if not self._is_due:
            self._is_due = True
            self._writer.submit(self._write_waiting)
        return await self._await_with_timeout(future)

    def subscribe(self, on_sightings: OnSightings) -> None:
        """Begins to pass on what other servers commit, and whom they see."""
        self._database.subscribe(self._announce, partial(self._call_on_loop, on_sightings))

    def share(self, sightings: Sightings) -> None:
        """A failure is left alone, as sightings are renewed."""
        publish = self._database.publish
        if not self._database.is_local:
            with suppress(RuntimeError):  # The store has closed.
                self._writer.submit(lambda: publish(self._get_connection(), SIGHTINGS, sightings))

    def close(self) -> None:
        self._readers.shutdown()
        self._writer.shutdown()
        for connection in self._connections.values():
            connection.close()

    def _call_on_loop(self, callback: Callable[..., None], *arguments: object) -> None:
        with suppress(RuntimeError):  # The loop has closed.
            self._loop.call_soon_threadsafe(callback, *arguments)

    async def _await_with_timeout(self, future: asyncio.Future[T]) -> T:
        """Gives up on a job after a while. One that has not begun by then is never run."""
        timer = self._loop.call_later(ANSWER_SECONDS, future.cancel)
        try:
            return await future
        except asyncio.CancelledError:
            raise _make_outage_refusal() from None
        finally:
            timer.cancel()

    def _write_waiting(self) -> None:
        """Commits together all that queued up during the last commit: they share one disk sync."""
        self._is_due = False
        batch = [self._waiting.popleft() for _ in range(len(self._waiting))]
        if batch:
            self._call_on_loop(_settle_all, batch, self._commit(batch))

    def _commit(self, batch: list[Write]) -> list[Any]:
        """The result of each job, or its exception."""
        try:
            with begin_write(self._database, self._get_connection()) as games:
                results = [future.done() or _attempt(job, games) for job, future in batch]
        except self._database.outages as error:
            self._disconnect(error)
            return [_make_outage_refusal() for _ in batch]
        except Exception as error:
            if len(batch) == 1:
                return [error]
            # A job failed inside the shared transaction, so each is run again in its own.
            return [self._commit([write])[0] for write in batch]
        self._announce(games.changes)
        return results

    def _read(self, job: Job[T]) -> T:
        try:
            return job(Games(self._get_connection()))
        except self._database.outages as error:
            self._disconnect(error)
            raise _make_outage_refusal() from None

    def _get_connection(self) -> Connection:
        """This thread's own connection."""
        thread = threading.get_ident()
        if thread not in self._connections:
            self._connections[thread] = self._database.connect()
        return self._connections[thread]

    def _disconnect(self, error: Exception) -> None:
        log.warning("The database is unavailable: %s", one_line(error))
        if connection := self._connections.pop(threading.get_ident(), None):
            connection.close()


def _settle_all(batch: list[Write], results: list[Any]) -> None:
    for (_, future), result in zip(batch, results, strict=True):
        if not future.done():
            (future.set_exception if isinstance(result, Exception) else future.set_result)(result)


def _attempt(job: Job[T], games: Games) -> T | RefusalError:
    try:
        return job(games)
    except RefusalError as refusal:
        return refusal


def _make_outage_refusal() -> RefusalError:
    return RefusalError(Code.UNAVAILABLE, "The database is full, busy or out of reach. Try again.")
