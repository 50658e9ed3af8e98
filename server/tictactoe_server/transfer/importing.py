import hashlib
import sqlite3
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import BinaryIO

from ..storage.database import Database
from ..storage.games import Games, writing
from ..storage.staging import Staging
from ..util.errors import Code, CommandError, RefusalError, one_line
from ..util.jsontext import too_deep
from ..util.paths import file_at
from .format import Entry, games_in, read_entry
from .jsonfile import JsonFile
from .remarks import Remarks, inert
from .shared import FILE_NAME, Progress, connected, counted, say

MAX_FILE = 512 * 1024 * 1024
#: The bytes that one transaction stores.
BATCH = 256 * 1024

ADDED, REPLACED, SAME, KEPT = "Added", "Replaced", "Already there", "Kept as stored, which differs"


def import_games(database: Database, file: str, replace: bool) -> None:
    """Checks the whole file first, so that a bad game changes nothing."""
    outcomes, remarks = Counter[str](), Remarks()
    with closing(Staging[Entry]()) as staging:
        with _refusing(file), _opened(file) as data:
            source = JsonFile(data)
            progress = Progress("Imported", _check(source, staging))
        with connected(database, "Import again to finish.") as connection:
            for batch in staging.batches(BATCH):
                with writing(database, connection) as games:
                    outcomes.update(_store(games, entry, replace, remarks) for entry in batch)
                progress.report(outcomes.total())
                time.sleep(0.02)  # A running server gets its turn to write.

    others = [f" {what}: {outcomes[what]:,}." for what in (REPLACED, SAME, KEPT) if outcomes[what]]
    say(f"Imported {counted(outcomes[ADDED])} into {database.name}.{''.join(others)}")
    remarks.tell()
    if source.guessed_word:
        example = inert(source.guessed_word)
        say(
            f'The file is not UTF-8, and was read as Windows-1252. Check that "{example}" is right.'
        )


@contextmanager
def _refusing(file: str) -> Iterator[None]:
    try:
        yield
    except (RefusalError, CommandError) as error:
        reason = str(error)
    except RecursionError:
        reason = too_deep().detail
    except OSError as error:
        reason = f"{error.strerror}."
    except sqlite3.Error as error:
        reason = f"The folder for temporary files cannot hold it: {one_line(error)}."
    else:
        return
    raise CommandError(f"Nothing was imported from {file}. {reason}")


@contextmanager
def _opened(file: str) -> Iterator[BinaryIO]:
    """The file, or a copy of a pipe, as it is read twice."""
    too_large = CommandError(f"A file may be at most {MAX_FILE // 2**20} MiB.")
    with sys.stdin.buffer if file == "-" else file_at(file, FILE_NAME).open("rb") as source:
        if source.seekable() and (size := source.seek(0, 2)):
            if size > MAX_FILE:
                raise too_large
            source.seek(0)
            yield source
            return
        with tempfile.TemporaryFile() as copy:
            while chunk := source.read(BATCH):
                if copy.write(chunk) and copy.tell() > MAX_FILE:
                    raise too_large
            copy.seek(0)
            yield copy


def _check(source: JsonFile, staging: Staging[Entry]) -> int:
    """Stages every game, and returns how many there are."""

    def make_id(attributes: str) -> str:
        """The same id at every import, so that a repeat adds nothing. Equal games stay apart."""
        count = staging.count(hashlib.sha256(attributes.encode()).digest())
        return hashlib.sha256(f"{count} {attributes}".encode()).hexdigest()[:32]

    items = games_in(source.document())
    progress = Progress("Checked", len(items))
    for number, item in enumerate(items, 1):
        game_id = item.get("id", item.get("_id")) if isinstance(item, dict) else None
        try:
            entry = read_entry(item, make_id)
            if not staging.add(entry.stored.id, entry):
                raise RefusalError(Code.BAD_GAME, "An earlier game in the file has the same id.")
        except RefusalError as error:
            named = f" (id {game_id!a:.70})" if game_id else ""
            raise CommandError(f"Game {number}{named}: {error.detail}") from None
        progress.report(number)
    return len(items)


def _store(games: Games, entry: Entry, replace: bool, remarks: Remarks) -> str:
    """Stores a game that is new, a later version of a stored one, or one that is to replace it."""
    new = entry.stored
    old = games.find(new.id)
    if old and old.variant != new.variant:
        remarks.add("Kept, as the file's game with that id is of another variant", old)
        return KEPT
    if not old or (
        old.created_at == new.created_at
        and old.version < new.version
        and old.updated_at < new.updated_at
    ):
        games.put(new)
        outcome = ADDED
    elif old.load_attributes() == new.load_attributes():
        return SAME
    elif old.online and not new.online:
        remarks.add("Kept, as only an export has the seats of an online game", old)
        return KEPT
    elif replace:
        games.replace(old, new)
        outcome = REPLACED
    elif old.created_at == new.created_at and old.version > new.version:
        remarks.add("Kept, as they changed after the export. --replace would undo that", old)
        return KEPT
    else:
        remarks.add("To replace these with the file's, import again with --replace", old)
        return KEPT
    if old:
        games.clear_messages(old.id)
    for message in entry.messages:
        games.add_message(new.id, message)
    remarks.check(new)
    return outcome
