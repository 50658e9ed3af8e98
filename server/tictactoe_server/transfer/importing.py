import sys
import time
from collections import Counter
from pathlib import Path

from ..storage.database import Database
from ..storage.games import Games, writing
from ..util import jsontext
from ..util.errors import CommandError, RefusalError
from .format import Entry, EntryReader, games_in
from .shared import BATCH, Progress, connected, counted, say

MAX_FILE = 512 * 1024 * 1024


def import_games(database: Database, file: str) -> None:
    """Checks the whole file first, so that a bad game changes nothing."""
    try:
        entries = _check(_read(file))
    except (RefusalError, CommandError, OSError) as error:
        reason = f"{error.strerror}." if isinstance(error, OSError) else error
        raise CommandError(f"Nothing was imported from {file}. {reason}") from None

    outcomes, progress = Counter[str](), Progress("Imported", len(entries))
    with connected(database, "Import again to finish.") as connection:
        for start in range(0, len(entries), BATCH):
            with writing(database, connection) as games:
                outcomes.update(_add(games, entry) for entry in entries[start : start + BATCH])
            progress.report(outcomes.total())
            time.sleep(0.02)  # A running server gets its turn to write.
    others = "".join(f" {what}: {count:,}." for what, count in outcomes.items() if what)
    say(f"Imported {counted(outcomes[''])} into {database.name}.{others}")


def _read(file: str) -> bytes:
    too_large = CommandError(f"A file may be at most {MAX_FILE // 2**20} MiB.")
    if file != "-" and Path(file).stat().st_size > MAX_FILE:
        raise too_large
    with sys.stdin.buffer if file == "-" else Path(file).open("rb") as source:
        data = source.read(MAX_FILE + 1)
    if len(data) > MAX_FILE:
        raise too_large
    if not data.strip():
        raise CommandError("It is empty.")
    return data


def _check(data: bytes) -> list[Entry]:
    items = games_in(jsontext.decode_unchecked(data))
    entries: list[Entry] = []
    reader, progress = EntryReader(), Progress("Checked", len(items))
    for number, item in enumerate(items, 1):
        game_id = item.get("id", item.get("_id")) if isinstance(item, dict) else None
        try:
            entries.append(reader.read(item))
        except RefusalError as error:
            named = f" (id {game_id!a:.70})" if game_id else ""
            raise CommandError(f"Game {number}{named}: {error.detail}") from None
        progress.report(number)
    return entries


def _add(games: Games, entry: Entry) -> str:
    """Stores a game that is new, or a later version of a stored one. Otherwise says why not."""
    new, old = entry.record, games.find(entry.record.id)
    if not old or (
        old.created_at == new.created_at
        and old.version < new.version
        and old.updated_at < new.updated_at
    ):
        games.put(new, entry.columns)
        for message in entry.messages:
            games.add_message(new.id, message)
        return ""
    return "Already there" if old.attributes == new.attributes else "Kept as stored, which differs"
