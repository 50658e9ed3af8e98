"""The export file, and the other shapes of JSON that import takes."""

import json
from collections.abc import Callable
from typing import Any, NamedTuple

from .. import plain
from ..game.checks import check_message, check_moves, check_variant
from ..game.classic import CLASSIC
from ..game.reading import Attributes, read_game
from ..game.rules import Rules
from ..game.seats import OnlineFacts, is_online_facts
from ..storage.games import Columns, Games, Message, Record
from ..util import jsontext
from ..util.errors import Code, CommandError, RefusalError
from ..util.ids import check_id
from ..util.jsontext import is_index
from ..util.times import format_time, now, parse_time
from .jsonfile import LongList
from .original import from_original

NAME = "lumino-tictactoe"
VERSION = 3
SIGNATURE = f'{{"format":"{NAME}"'
HEADER = f'{SIGNATURE},"version":{VERSION},"games":['
FOOTER = "\n]}\n"


class Entry(NamedTuple):
    record: Record
    columns: Columns
    messages: list[Message]


def write_entry(games: Games, record: Record) -> str:
    fields: dict[str, object] = {
        "id": record.id,
        **({"variant": record.variant} if record.variant else {}),
        "version": record.version,
        "createdAt": format_time(record.created_at),
        "updatedAt": format_time(record.updated_at),
    }
    if record.online:
        online = OnlineFacts.read(record.online)
        fields["online"] = online.as_json()
        # Messages that came after the record was read are left out, to match its count.
        messages = games.messages(record.id)[: online.messages]
        fields["messages"] = [each.attributes() for each in messages]
    return f'{jsontext.encode(fields)[:-1]},"attributes":{record.attributes}}}'


def games_in(document: Any) -> list[Any] | LongList:
    """The games of an export, a reply of `GET /api/games`, a list of games, or one game."""
    if isinstance(document, dict) and "players" not in document:
        if document.get("format") == NAME:
            if document.get("version") not in range(1, VERSION + 1):
                raise CommandError(
                    f"Its version is not 1 to {VERSION}. Is it from a newer release?"
                )
            document = document.get("games")
        elif "links" in document:
            raise CommandError("It is one page of a JSON:API list. Use export to get all games.")
        else:
            document = document.get("data", document)
    if not isinstance(document, dict | list | LongList):
        raise CommandError("It holds neither a game nor a list of games.")
    if isinstance(document, dict) and any(isinstance(it, LongList) for it in document.values()):
        raise CommandError(
            "Its list of games is not where one is expected: at the top, or in data."
        )
    return [document] if isinstance(document, dict) else document


def read_entry(item: Any, make_id: Callable[[str], str]) -> Entry:
    """`make_id` names a game that has no id, going by its attributes."""
    is_resource = isinstance(item, dict) and "attributes" in item and "players" not in item
    fields = item if is_resource else {}
    rules = check_variant(fields.get("variant"))
    sent_id, attributes = plain.parse_game(
        item["attributes"] if is_resource else item, rules is CLASSIC
    )
    jsontext.check_limits(attributes)
    # An exported game is taken as it is, even if updates have grown it past the limit.
    if "version" not in fields:
        if _size(attributes) > jsontext.MAX_BODY:
            raise _bad(f"A game may be at most {jsontext.MAX_BODY // 1024} KiB.")
        attributes = from_original(attributes) if rules is CLASSIC else attributes
    online = _online_facts(fields, attributes, rules) if "online" in fields else None
    columns = Columns.of(
        attributes if rules is CLASSIC else check_moves(attributes, rules), online, rules
    )

    game_id = check_id(fields.get("id", sent_id or None), "") or make_id(columns.attributes)
    version = fields.get("version", 1)
    if type(version) is not int or not 1 <= version < 2**53:
        raise _bad("version must be a whole number from 1.")
    created = _time(fields, "createdAt", now())
    updated = _time(fields, "updatedAt", created)
    record = Record(
        game_id,
        columns.attributes,
        version,
        created,
        updated,
        columns.online,
        columns.variant,
        columns.status,
    )
    messages = enumerate(fields["messages"] if online else [], 1)
    return Entry(record, columns, [_message(number, each) for number, each in messages])


def _online_facts(fields: dict[str, Any], attributes: Attributes, rules: Rules) -> OnlineFacts:
    jsontext.check_limits(fields["online"])
    game = read_game(attributes if rules is CLASSIC else check_moves(attributes, rules), rules)
    messages = fields.get("messages")
    stored = [attributes.get(name) for name in ("board", "firstPlayer", "moves")]
    expected = None if game.problem else [game.board, game.first_player, game.moves]
    if (
        not is_online_facts(fields["online"])
        or jsontext.encode(stored) != jsontext.encode(expected)
        or not isinstance(messages, list)
        or len(messages) != fields["online"]["messages"]
    ):
        raise _bad("The seats, moves or messages of this online game are damaged.")
    return OnlineFacts(**fields["online"])


def _message(number: int, item: Any) -> Message:
    if not isinstance(item, dict) or not is_index(item.get("player"), 2):
        raise _bad(f"Message {number} needs a player, 0 or 1.")
    text, key = check_message(item.get("text")), check_id(item.get("key"), "")
    return Message(number, int(item["player"]), text, key, _time(item, "createdAt", now()))


def _size(value: object) -> int:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return len(text.encode(errors="replace"))


def _time(fields: dict[str, Any], name: str, default: int) -> int:
    try:
        return parse_time(fields[name]) if name in fields else default
    except (TypeError, ValueError):
        raise _bad(f"{name} must be a time such as 2026-01-31T12:00:00Z.") from None


def _bad(detail: str) -> RefusalError:
    return RefusalError(Code.BAD_GAME, detail)
