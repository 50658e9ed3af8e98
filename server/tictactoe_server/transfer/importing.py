import hashlib
import os
import sqlite3
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import BinaryIO

from ..game.stored import StoredGame
from ..storage.database import Database
from ..storage.games import Games, begin_write
from ..storage.staging import Staging
from ..util.errors import CommandError, RefusalError, summarize
from ..util.jsontext import make_depth_refusal
from ..util.paths import resolve_file
from .format import Entry, find_games, read_entry
from .jsonfile import JsonFile
from .remarks import Remarks, strip_controls
from .shared import FILE_NAME, Progress, connect, format_count, say

MAX_FILE = 512 * 1024 * 1024
#: The bytes that one transaction stores.
BATCH = 256 * 1024
#: Between two transactions, a running server gets its turn to write.
PAUSE_SECONDS = 0.02

ADDED = "Added"
REPLACED = "Replaced"
SAME = "Already there"
KEPT = "Kept as stored, which differs"


def import_games(database: Database, file: str, replace: bool) -> None:
    """Checks the whole file first, so that a bad game changes nothing."""
    outcomes = Counter[str]()
    remarks = Remarks()
    with closing(Staging[Entry]()) as staging:
        with _explain_failure(file), _open_input(file) as data:
            source = JsonFile(data)
            progress = Progress("Imported", _check_and_stage(source, staging))
        with connect(database, "Import again to finish.") as connection:
            for batch in staging.read_batches(BATCH):
                with begin_write(database, connection) as games:
                    outcomes.update(_store(games, entry, replace, remarks) for entry in batch)
                progress.report(outcomes.total())
                time.sleep(PAUSE_SECONDS)

    others = [f" {what}: {outcomes[what]:,}." for what in (REPLACED, SAME, KEPT) if outcomes[what]]
    say(f"Imported {format_count(outcomes[ADDED])} into {database.name}.{''.join(others)}")
    remarks.print()
    if source.guessed_word:
        word = strip_controls(source.guessed_word)
        say(f'The file is not UTF-8, and was read as Windows-1252. Check that "{word}" is right.')


@contextmanager
def _explain_failure(file: str) -> Iterator[None]:
    try:
        yield
    except (RefusalError, CommandError) as error:
        reason = str(error)
    except RecursionError:
        reason = make_depth_refusal().detail
    except OSError as error:
        reason = f"{error.strerror}."
    except sqlite3.Error as error:
        reason = f"The folder for temporary files cannot hold it: {summarize(error)}."
    else:
        return
    raise CommandError(f"Nothing was imported from {file}. {reason}")


@contextmanager
def _open_input(file: str) -> Iterator[BinaryIO]:
    """The file, or a copy of a pipe, as it is read twice."""
    source = sys.stdin.buffer if file == "-" else resolve_file(file, FILE_NAME).open("rb")
    with source, tempfile.TemporaryFile() as copy:
        data = source if source.seekable() and source.seek(0, os.SEEK_END) else copy
        while data is copy and copy.tell() <= MAX_FILE and (chunk := source.read(BATCH)):
            copy.write(chunk)
        if data.tell() > MAX_FILE:
            raise CommandError(f"A file may be at most {MAX_FILE // 2**20} MiB.")
        data.seek(0)
        yield data


def _check_and_stage(source: JsonFile, staging: Staging[Entry]) -> int:
    """Stages every game, and returns how many there are."""

    def make_id(attributes: str) -> str:
        """The same id at every import, so that a repeat adds nothing. Equal games stay apart."""
        count = staging.count(hashlib.sha256(attributes.encode()).digest())
        return hashlib.sha256(f"{count} {attributes}".encode()).hexdigest()[:32]

    found = find_games(source.read_document())
    progress = Progress("Checked", found.length)
    for number, item in enumerate(found.items, 1):
        game_id = item.get("id", item.get("_id")) if isinstance(item, dict) else None
        try:
            entry = read_entry(item, make_id)
            if not staging.add(entry.stored.id, entry):
                raise CommandError("An earlier game in the file has the same id.")
        except (RefusalError, CommandError) as error:
            named = f" (id {game_id!a:.70})" if game_id else ""
            raise CommandError(f"Game {number}{named}: {error}") from None
        progress.report(number)
    return found.length


def _store(games: Games, entry: Entry, replace: bool, remarks: Remarks) -> str:
    """Stores a game that is new, a later version of a stored one, or one that is to replace it."""
    new = entry.stored
    old = games.find(new.id)
    if not old or (_is_later(new, old) and old.updated_at < new.updated_at):
        games.put(new)
        outcome = ADDED
    elif old.variant == new.variant and old.load_attributes() == new.load_attributes():
        return SAME
    elif reason := _find_reason_to_keep(old, new, replace):
        remarks.add(reason, old)
        return KEPT
    else:
        games.replace(old, new)
        outcome = REPLACED
    if old:
        games.clear_messages(old.id)
    for message in entry.messages:
        games.add_message(new.id, message)
    remarks.check(new)
    return outcome


def _find_reason_to_keep(old: StoredGame, new: StoredGame, replace: bool) -> str | None:
    if old.variant != new.variant:
        return "Kept, as the file's game with that id is of another variant"
    if old.online and not new.online:
        return "Kept, as only an export has the seats of an online game"
    if not replace and _is_later(old, new):
        return "Kept, as they changed after the export. --replace would undo that"
    return None if replace else "To replace these with the file's, import again with --replace"


def _is_later(a: StoredGame, b: StoredGame) -> bool:
    return (a.variant, a.created_at) == (b.variant, b.created_at) and a.version > b.version
