import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from ..storage.database import Database
from ..storage.games import Games
from ..util.errors import CommandError
from ..util.paths import resolve_file
from .format import FOOTER, HEADER, SIGNATURE, write_deleted, write_device, write_entry
from .shared import FILE_NAME, Progress, connect, format_count, say

_TEXT: dict[str, Any] = {"encoding": "ascii", "newline": "\n"}


def export_games(database: Database, file: str) -> None:
    count = 0
    progress = Progress("Exported")
    try:
        with connect(database, "Export again.") as connection, _open_output(file) as output:
            games = Games(connection)
            output.write(HEADER)
            for count, stored in enumerate(games, 1):
                output.write((",\n" if count > 1 else "\n") + write_entry(games, stored))
                progress.report(count)
            deleted = (write_deleted(games, *each) for each in games.list_deleted())
            _write_list(output, "deleted", deleted)
            _write_list(output, "devices", map(write_device, games.visitors))
            output.write(FOOTER)
    except BrokenPipeError:
        sys.exit(1)  # A reader such as `head` has seen enough.
    except OSError as error:
        target = "the output" if file == "-" else file
        raise CommandError(f"Cannot write {target}: {error.strerror}.") from None
    say(f"Exported {format_count(count)}.")


def _write_list(output: TextIO, name: str, items: Iterator[str]) -> None:
    """Ends the list before, and writes the next."""
    output.write(f'\n],"{name}":[')
    for index, item in enumerate(items):
        output.write((",\n" if index else "\n") + item)


@contextmanager
def _open_output(file: str) -> Iterator[TextIO]:
    """An earlier export is replaced only by a whole one, and any other file never."""
    if file == "-":
        # `sys.stdout` itself would report a failed write again at the exit.
        with open(sys.stdout.fileno(), "w", closefd=False, **_TEXT) as output:
            yield output
        return
    path = resolve_file(file, FILE_NAME).resolve()
    if path.exists():
        with path.open("rb") as old:
            start = old.read(len(HEADER)) if path.is_file() else None
        if start is None or (start and not start.startswith(SIGNATURE.encode())):
            raise CommandError(f"{file} exists and is not an export. Choose another name.")
    draft = path.with_name(f"{path.name}.{os.getpid()}.part")
    path.parent.mkdir(exist_ok=True)
    try:
        with draft.open("w", **_TEXT) as output:
            if path.exists():
                shutil.copymode(path, draft)
            yield output
            output.flush()
            os.fsync(output.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
