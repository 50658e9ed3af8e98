"""The export file, and the other shapes of JSON that import takes."""

import json
import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from .. import plain
from ..game.checks import check_message, check_variant
from ..game.classic import CLASSIC
from ..game.reading import Attributes, Game
from ..game.seats import OnlineState, is_online_state
from ..game.stored import StoredGame, make_game
from ..storage.chat import Message
from ..storage.games import Games
from ..storage.visitors import Device
from ..util.errors import CommandError
from ..util.ids import check_id
from ..util.jsontext import MAX_BODY, check_limits, encode, is_index
from ..util.times import format_time, now, parse_time
from .jsonfile import LongList
from .original import read_name_tags

NAME = "lumino-tictactoe"
VERSION = 5
SIGNATURE = f'{{"format":"{NAME}"'
HEADER = f'{SIGNATURE},"version":{VERSION},"games":['
FOOTER = "\n]}\n"


class Entry(NamedTuple):
    stored: StoredGame
    messages: list[Message]


class Deleted(NamedTuple):
    """What a series keeps of a deleted game."""

    series: str
    game_id: str
    messages: list[Message]


def write_entry(games: Games, stored: StoredGame) -> str:
    fields: dict[str, object] = {
        "id": stored.id,
        **({} if stored.is_classic else {"variant": stored.variant}),
        "version": stored.version,
        "createdAt": format_time(stored.created_at),
        "updatedAt": format_time(stored.updated_at),
    }
    if any(stored.owners):
        fields["owners"] = stored.owners
    if stored.removed:
        fields["removed"] = [stored.is_removed(seat) for seat in (0, 1)]
    if stored.online:
        fields["online"] = stored.online.to_json()
        # Messages that came after the game was read are left out, to match its count.
        messages = games.chat(stored.online.series).read_game(stored.id)[: stored.online.messages]
        fields["messages"] = [each.to_json() for each in messages]
    return f'{encode(fields)[:-1]},"attributes":{stored.text}}}'


def write_deleted(games: Games, series: str, game_id: str) -> str:
    messages = [each.to_json() for each in games.chat(series).read_game(game_id)]
    return encode({"id": game_id, "seriesId": series, "messages": messages})


def write_device(device: Device) -> str:
    fields = {"hash": device.hash, "visitor": device.visitor, "kind": device.kind}
    return encode(fields | {"createdAt": format_time(device.created_at)})


def find_games(document: Any) -> LongList:
    """The games of an export, a reply of `GET /api/games`, a list of games, or one game."""
    if isinstance(document, dict) and "players" not in document:
        if document.get("format") == NAME:
            if document.get("version") not in range(1, VERSION + 1):
                detail = f"Its version is not 1 to {VERSION}. Is it from a newer release?"
                raise CommandError(detail)
            document = document.get("games")
        elif "links" in document:
            raise CommandError("It is one page of a JSON:API list. Use export to get all games.")
        else:
            document = document.get("data", document)
    if not isinstance(document, dict | list | LongList):
        raise CommandError("It holds neither a game nor a list of games.")
    if isinstance(document, dict) and any(isinstance(it, LongList) for it in document.values()):
        detail = "Its list of games is not where one is expected: at the top, or in data."
        raise CommandError(detail)
    games = [document] if isinstance(document, dict) else document
    return LongList(len(games), iter(games)) if isinstance(games, list) else games


def find_list(document: Any, name: str) -> Iterable[Any]:
    """One of the lists that only an export has."""
    is_export = isinstance(document, dict) and document.get("format") == NAME
    listed = document.get(name, []) if is_export and "players" not in document else []
    if not isinstance(listed, list | LongList):
        raise CommandError(f"{name} must be a list.")
    return listed if isinstance(listed, list) else listed.items


def read_entry(item: Any, make_id: Callable[[str], str]) -> Entry:
    """`make_id` names a game that has no id, going by its attributes."""
    is_resource = isinstance(item, dict) and "attributes" in item and "players" not in item
    fields = item if is_resource else {}
    rules = check_variant(fields.get("variant"))
    sent_id, attributes = plain.parse_game(fields.get("attributes", item), rules is CLASSIC)
    check_limits(attributes)
    # An exported game is taken as it is, even if updates have grown it past the limit.
    if "version" not in fields:
        compact = json.dumps(attributes, ensure_ascii=False, separators=(",", ":"))
        if len(compact.encode(errors="replace")) > MAX_BODY:
            raise CommandError(f"A game may be at most {MAX_BODY // 1024} KiB.")
        attributes = read_name_tags(attributes) if rules is CLASSIC else attributes
    stored = make_game(attributes, rules)
    online = _read_online(fields, attributes, stored.read()) if "online" in fields else None

    game_id = check_id(fields.get("id", sent_id or None), "") or make_id(stored.text)
    version = fields.get("version", 1)
    if type(version) is not int or not 1 <= version < 2**53:
        raise CommandError("version must be a whole number from 1.")
    created = _read_time(fields, "createdAt", now())
    updated = _read_time(fields, "updatedAt", created)
    stored = StoredGame(stored.text, stored.variant, online, game_id, version, created, updated)
    stored = _read_owners(fields, stored)
    return Entry(stored, _read_messages(game_id, fields["messages"] if online else []))


def read_deleted(item: Any) -> Deleted:
    fields = item if isinstance(item, dict) else {}
    series, game_id = (check_id(fields.get(name), "") for name in ("seriesId", "id"))
    if not (series and game_id and isinstance(fields.get("messages"), list)):
        raise CommandError("It needs an id, a seriesId and a list of messages.")
    return Deleted(series, game_id, _read_messages(game_id, fields["messages"]))


def read_device(item: Any) -> Device:
    fields = item if isinstance(item, dict) else {}
    is_hash = re.fullmatch("([0-9a-f]{32}){1,2}", str(fields.get("hash")))
    if not (is_hash and "visitor" in fields and fields.get("kind") in ("browser", "key", "merged")):
        raise CommandError("It needs a hash, a visitor, and the kind browser, key or merged.")
    visitor = check_id(fields["visitor"], "")
    return Device(
        str(fields["hash"]), visitor, fields["kind"], _read_time(fields, "createdAt", now())
    )


def _read_owners(fields: dict[str, Any], stored: StoredGame) -> StoredGame:
    owners, removed = fields.get("owners", [None, None]), fields.get("removed", [False, False])
    if not (isinstance(owners, list) and len(owners) == 2):
        raise CommandError("owners must list two visitors, each an id or null.")
    if not (isinstance(removed, list) and list(map(type, removed)) == [bool, bool]):
        raise CommandError("removed must list true or false for each seat.")
    x, o = (check_id(each, "") for each in owners)
    return stored._replace(owners=(x, o), removed=removed[0] | removed[1] << 1)


def _read_online(fields: dict[str, Any], attributes: Attributes, game: Game) -> OnlineState:
    check_limits(fields["online"])
    messages = fields.get("messages")
    stored = [attributes.get(name) for name in ("board", "firstPlayer", "moves")]
    expected = None if game.problem else [game.board, game.first_player, game.moves]
    if (
        not is_online_state(fields["online"])
        or encode(stored) != encode(expected)
        or not isinstance(messages, list)
        or len(messages) != fields["online"]["messages"]
    ):
        raise CommandError("The seats, moves or messages of this online game are damaged.")
    return OnlineState(**fields["online"])


def _read_messages(game_id: str, items: list[Any]) -> list[Message]:
    messages = []
    for number, item in enumerate(items, 1):
        if not isinstance(item, dict) or not is_index(item.get("player"), 2):
            raise CommandError(f"Message {number} needs a player, 0 or 1.")
        text = check_message(item.get("text"))
        key = check_id(item.get("key"), "")
        time = _read_time(item, "createdAt", now())
        messages.append(Message(game_id, number, int(item["player"]), text, key, time))
    return messages


def _read_time(fields: dict[str, Any], name: str, default: int) -> int:
    try:
        return parse_time(fields[name]) if name in fields else default
    except (TypeError, ValueError):
        raise CommandError(f"{name} must be a time such as 2026-01-31T12:00:00Z.") from None
