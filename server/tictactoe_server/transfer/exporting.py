import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from ..storage.database import Database
from ..storage.games import Games, Query
from ..util.errors import CommandError
from .format import FOOTER, HEADER, SIGNATURE, write_entry
from .shared import BATCH, Progress, connected, counted, say


def export_games(database: Database, file: str) -> None:
    if not database.exists():
        raise CommandError(f"There is nothing to export: {database.name} does not exist.")
    try:
        with connected(database, "Export again.") as connection, _output(file) as output:
            count = _write(Games(connection), output)
    except OSError as error:
        raise CommandError(f"Cannot write {file}: {error.strerror}.") from None
    say(f"Exported {counted(count)}.")


def _write(games: Games, output: TextIO) -> int:
    count, query, progress = 0, Query(BATCH), Progress("Exported")
    output.write(HEADER)
    while records := games.page(query):
        lines = ",\n".join(write_entry(games, record) for record in records)
        output.write((",\n" if count else "\n") + lines)
        count += len(records)
        query = query._replace(after=query.key(records[-1]))
        progress.report(count)
    output.write(FOOTER)
    output.flush()
    return count


@contextmanager
def _output(file: str) -> Iterator[TextIO]:
    """An earlier export is replaced only by a whole one, and any other file never."""
    path = Path(file).resolve()
    if file == "-":
        yield sys.stdout
        return
    if path.exists():
        with path.open("rb") as old:
            start = old.read(len(HEADER)) if path.is_file() else None
        if start is None or (start and not start.startswith(SIGNATURE.encode())):
            raise CommandError(f"{file} exists and is not an export. Choose another name.")
    draft = path.with_name(f"{path.name}.{os.getpid()}.part")
    try:
        with draft.open("w", encoding="ascii", newline="\n") as output:
            if path.exists():
                shutil.copymode(path, draft)
            yield output
            os.fsync(output.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
