import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from ..storage.database import Database
from ..storage.games import Games
from ..util.errors import CommandError
from ..util.paths import file_at
from .format import FOOTER, HEADER, SIGNATURE, write_entry
from .shared import FILE_NAME, Progress, connected, counted, say


def export_games(database: Database, file: str) -> None:
    if not database.exists():
        raise CommandError(f"There is nothing to export: {database.name} does not exist.")
    try:
        with connected(database, "Export again.") as connection, _output(file) as output:
            count = _write(Games(connection), output)
    except BrokenPipeError:
        sys.exit(1)  # A reader such as `head` has seen enough.
    except OSError as error:
        target = "the output" if file == "-" else file
        raise CommandError(f"Cannot write {target}: {error.strerror}.") from None
    say(f"Exported {counted(count)}.")


def _write(games: Games, output: TextIO) -> int:
    count, progress = 0, Progress("Exported")
    output.write(HEADER)
    for count, stored in enumerate(games, 1):
        output.write((",\n" if count > 1 else "\n") + write_entry(games, stored))
        progress.report(count)
    output.write(FOOTER)
    return count


@contextmanager
def _output(file: str) -> Iterator[TextIO]:
    """An earlier export is replaced only by a whole one, and any other file never."""
    if file == "-":
        # Not `sys.stdout` itself, which would report a failed write again at the exit.
        with open(
            sys.stdout.fileno(), "w", encoding="ascii", newline="\n", closefd=False
        ) as output:
            yield output
        return
    path = file_at(file, FILE_NAME).resolve()
    if path.exists():
        with path.open("rb") as old:
            start = old.read(len(HEADER)) if path.is_file() else None
        if start is None or (start and not start.startswith(SIGNATURE.encode())):
            raise CommandError(f"{file} exists and is not an export. Choose another name.")
    draft = path.with_name(f"{path.name}.{os.getpid()}.part")
    path.parent.mkdir(exist_ok=True)
    try:
        with draft.open("w", encoding="ascii", newline="\n") as output:
            if path.exists():
                shutil.copymode(path, draft)
            yield output
            output.flush()
            os.fsync(output.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
