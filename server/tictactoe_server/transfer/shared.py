"""What export, import and delete share."""

import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from ..storage.database import Connection, Database
from ..storage.migrations import is_current, migrate
from ..util.errors import CommandError, one_line

#: What a folder stands for.
FILE_NAME = "games.json"


@contextmanager
def connected(database: Database, advice: str) -> Iterator[Connection]:
    if not is_current(database):  # Migrating writes, which would fail an export on a full disk.
        migrate(database)
    try:
        with closing(database.connect()) as connection:
            yield connection
    except database.error as error:
        raise CommandError(f"Cannot use {database.name}: {one_line(error)}. {advice}") from None


class Progress:
    """Reports once a second, so a short job says nothing."""

    def __init__(self, verb: str, total: int | None = None) -> None:
        self._verb = verb
        self._of = "" if total is None else f" of {total:,}"
        self._due = time.monotonic() + 1

    def report(self, count: int) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + 1
            say(f"{self._verb} {count:,}{self._of} games...")


def counted(count: int) -> str:
    return f"{count:,} game{'' if count == 1 else 's'}"


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
