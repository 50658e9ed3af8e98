import hashlib
import os
import sqlite3
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import chain
from typing import Any, BinaryIO

from ..settings import Settings
from ..storage.database import Database
from ..storage.games import Games, Query, begin_write
from ..storage.staging import Staging
from ..storage.visitors import Device
from ..util.errors import CommandError, RefusalError, summarize
from ..util.jsontext import make_depth_refusal
from ..util.paths import resolve_file
from .format import Deleted, Entry, find_games, find_list, read_deleted, read_device, read_entry
from .jsonfile import JsonFile
from .merging import ADDED, KEPT, REPLACED, SAME, merge_deleted, merge_device, merge_game
from .remarks import Remarks, strip_controls
from .shared import FILE_NAME, Progress, connect, format_count, say

Item = Entry | Deleted | Device

MAX_FILE = 512 * 1024 * 1024
CHUNK = 256 * 1024
#: How long one transaction goes on storing games. A running server's writes wait for it.
BATCH_SECONDS = 0.1
#: Between two transactions, that server gets its turn.
PAUSE_SECONDS = 0.02


def import_games(database: Database, file: str, settings: Settings) -> None:
    """Checks the whole file first, so that a bad game changes nothing."""
    replace = settings.replace
    outcomes = Counter[str]()
    remarks = Remarks()
    with closing(Staging[Item]()) as staging:
        with _explain_failure(file), _open_input(file) as data:
            source = JsonFile(data)
            count, has_owners = _check_and_stage(source, staging)
        progress = Progress("Imported", count)
        with connect(database, "Import again to finish.") as connection:
            if has_owners and not settings.share_all:
                with begin_write(database, connection) as games:
                    _make_public(games, settings)
            items = iter(staging)
            for first in items:
                with begin_write(database, connection) as games:
                    for item in _take_for(BATCH_SECONDS, chain([first], items)):
                        if isinstance(item, Entry):
                            outcomes[merge_game(games, item, replace, remarks)] += 1
                        elif isinstance(item, Deleted):
                            merge_deleted(games, item)
                        else:
                            merge_device(games, item, replace)
                progress.report(outcomes.total())
                time.sleep(PAUSE_SECONDS)

    others = [f" {what}: {outcomes[what]:,}." for what in (REPLACED, SAME, KEPT) if outcomes[what]]
    say(f"Imported {format_count(outcomes[ADDED])} into {database.name}.{''.join(others)}")
    remarks.print()
    if source.guessed_word:
        word = strip_controls(source.guessed_word)
        say(f'The file is not UTF-8, and was read as Windows-1252. Check that "{word}" is right.')


def _make_public(games: Games, settings: Settings) -> None:
    """A server that runs without --public would list the visitors' games to everyone."""
    if games.visitors.is_public():
        return
    if games.read_part(Query(1))[0] and not settings.public:
        raise CommandError(
            "Nothing was imported. The file is from a public server, and this database is not. "
            "Stop its server and add --public, or to show the games to everyone, --share-all."
        )
    games.visitors.set_public(True)
    say("The games have owners, so start the server with --public.")


def _take_for(seconds: float, items: Iterable[Item]) -> Iterator[Item]:
    deadline = time.monotonic() + seconds
    for item in items:
        yield item
        if time.monotonic() >= deadline:
            return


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
        while data is copy and copy.tell() <= MAX_FILE and (chunk := source.read(CHUNK)):
            copy.write(chunk)
        if data.tell() > MAX_FILE:
            raise CommandError(f"A file may be at most {MAX_FILE // 2**20} MiB.")
        data.seek(0)
        yield data


def _check_and_stage(source: JsonFile, staging: Staging[Item]) -> tuple[int, bool]:
    """Stages every game. Returns how many there are, and whether any has an owner."""

    def make_id(attributes: str) -> str:
        """The same id at every import, so that a repeat adds nothing. Equal games stay apart."""
        count = staging.count(hashlib.sha256(attributes.encode()).digest())
        return hashlib.sha256(f"{count} {attributes}".encode()).hexdigest()[:32]

    document = source.read_document()
    found = find_games(document)
    has_owners = False
    progress = Progress("Checked", found.length)
    for number, item in enumerate(found.items, 1):
        with _name_failure(f"Game {number}", item):
            entry = read_entry(item, make_id)
            has_owners |= any(entry.stored.owners)
            if not staging.add(entry.stored.id, entry):
                raise CommandError("An earlier game in the file has the same id.")
        progress.report(number)
    for number, item in enumerate(find_list(document, "deleted"), 1):
        with _name_failure(f"Deleted game {number}", item):
            deleted = read_deleted(item)
            staging.add(f"{deleted.series} {deleted.game_id}", deleted)
    for number, item in enumerate(find_list(document, "devices"), 1):
        with _name_failure(f"Device {number}", item):
            device = read_device(item)
            staging.add(f"device {device.hash}", device)
    return found.length, has_owners


@contextmanager
def _name_failure(name: str, item: Any) -> Iterator[None]:
    game_id = item.get("id", item.get("_id")) if isinstance(item, dict) else None
    try:
        yield
    except (RefusalError, CommandError) as error:
        named = f" (id {game_id!a:.70})" if game_id else ""
        raise CommandError(f"{name}{named}: {error}") from None
