"""What export, import and delete share."""

import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from ..storage.database import Connection, Database
from ..storage.migrations import migrate
from ..util.errors import CommandError, summarize

#: What a folder stands for.
FILE_NAME = "games.json"


@contextmanager
def connect(database: Database, advice: str) -> Iterator[Connection]:
    migrate(database, skip_if_current=True)  # A write would fail an export on a full disk.
    try:
        with closing(database.connect()) as connection:
            yield connection
    except database.error as error:
        raise CommandError(f"Cannot use {database.name}: {summarize(error)}. {advice}") from None


class Progress:
    """Reports once a second, so a short job says nothing."""

    def __init__(self, verb: str, total: int | None = None) -> None:
        self._verb = verb
        self._total = "" if total is None else f" of {total:,}"
        self._due = time.monotonic() + 1

    def report(self, count: int) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + 1
            say(f"{self._verb} {count:,}{self._total} games...")


def format_count(count: int) -> str:
    return f"{count:,} game{'' if count == 1 else 's'}"


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
