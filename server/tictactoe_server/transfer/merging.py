"""What an import makes of a game from a file, given what is stored."""

from ..game.stored import StoredGame
from ..storage.database import Change
from ..storage.games import Games
from ..storage.visitors import Device
from .format import Deleted, Entry
from .remarks import Remarks

ADDED = "Added"
REPLACED = "Replaced"
SAME = "Already there"
KEPT = "Kept as stored, which differs"


def merge_game(games: Games, entry: Entry, replace: bool, remarks: Remarks) -> str:
    """Stores a game that is new, a later version of a stored one, or one that is to replace it."""
    new, messages = entry
    x, o = [each and games.visitors.find_heir(each) for each in new.owners]
    new = filed = new._replace(owners=(x, o))
    old = games.find(new.id)
    said = games.chat(new.series).read_game(new.id) if new.series else []
    if new.online and not old and len(said) > len(messages):
        # A deleted game comes back, and its series has kept more of its chat than the file has.
        new, messages = new._replace(online=new.online._replace(messages=len(said))), said

    if not old or (_is_later(new, old) and old.updated_at < new.updated_at):
        outcome = ADDED
    elif _is_same(old, new) and said == messages:
        return SAME
    elif reason := _find_reason_to_keep(old, new, replace):
        remarks.add(reason, old)
        return KEPT
    else:
        new = old.change_to(new)
        outcome = REPLACED

    if old and old.series != new.series:
        games.delete(old)
        new = new._replace(owners=filed.owners, removed=filed.removed)
    elif old:
        # The file may be from before a seat had its visitor.
        x, o = (own or other for own, other in zip(old.owners, filed.owners, strict=True))
        new = new._replace(owners=(x, o))
    games.put(new)
    if online := new.online:
        # An older export knows a deleted game only by its neighbors.
        ids = new.id, online.previous_id, online.next_id
        games.add_to_series(online.series, [each for each in ids if each])
        if said != messages:
            games.chat(online.series).replace_game(new.id, messages)
    remarks.check(new)
    return outcome


def merge_deleted(games: Games, deleted: Deleted) -> None:
    """Adds to what a series knows of a deleted game. It never deletes one."""
    series, game_id, messages = deleted
    found, stored = games.find_series(series), games.find(game_id)
    if not found or found.online.series != series or (stored and stored.series == series):
        return
    games.add_to_series(series, [game_id])
    chat = games.chat(series)
    if messages and len(messages) > len(chat.read_game(game_id)):
        chat.replace_game(game_id, messages)
        current = found.current
        games.changes.append(Change(current.id, current.version, series, current.listers))


def merge_device(games: Games, device: Device, replace: bool) -> None:
    """A sign-out or a merge that either side knows of holds."""
    stored = games.visitors.find(device.hash)
    heir = device.visitor and games.visitors.find_heir(device.visitor)
    if device.kind == "merged":
        if heir and heir != device.hash and not stored:
            games.visitors.add(device._replace(visitor=heir))
            games.merge_visitors(device.hash, heir)
    elif not stored:
        games.visitors.add(device._replace(visitor=heir))
    elif stored.visitor and stored.visitor != heir and (replace or not heir):
        games.visitors.assign(device.hash, heir)
        games.owners.disconnect(stored.visitor)


def _is_same(old: StoredGame, new: StoredGame) -> bool:
    """A file that is no export has no seats, and so says nothing against the stored ones."""
    is_same_online = not new.online or old.online == new.online
    is_same_board = old.variant == new.variant and old.load_attributes() == new.load_attributes()
    return is_same_online and is_same_board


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
