"""The export file, and the other shapes of JSON that import takes."""

import hashlib
import json
from collections import Counter
from typing import Any, NamedTuple

from .. import jsontext, plain
from ..errors import ApiError, CommandError
from ..storage.games import Content, Record
from ..times import format_time, now, parse_time

NAME = "lumino-tictactoe"
VERSION = 1
HEADER = f'{{"format":"{NAME}","version":{VERSION},"games":['
FOOTER = "\n]}\n"


class Entry(NamedTuple):
    record: Record
    content: Content


def write_entry(record: Record) -> str:
    facts = {
        "id": record.id,
        "version": record.version,
        "createdAt": format_time(record.created_at),
        "updatedAt": format_time(record.updated_at),
    }
    return f'{jsontext.encode(facts)[:-1]},"attributes":{record.attributes}}}'


def games_in(document: Any) -> list[Any]:
    """The games of an export, a reply of `GET /api/games`, a list of games, or one game."""
    if isinstance(document, dict) and "players" not in document:
        if document.get("format") == NAME:
            if document.get("version") != VERSION:
                raise CommandError("It is from a newer release, so upgrade first.")
            document = document.get("games")
        else:
            document = document.get("data", document)
    if not isinstance(document, dict | list):
        raise CommandError("It holds neither a game nor a list of games.")
    return document if isinstance(document, list) else [document]


class EntryReader:
    def __init__(self) -> None:
        self._twins = Counter[str]()
        self._ids: set[str] = set()

    def read(self, item: Any) -> Entry:
        is_resource = isinstance(item, dict) and "attributes" in item and "players" not in item
        facts = item if is_resource else {}
        sent_id, attributes = plain.parse_game(item["attributes"] if is_resource else item)
        jsontext.check_depth(attributes)
        # What a server once took may have grown a little since, and must still move.
        if "version" not in facts and _size(attributes) > jsontext.MAX_BODY:
            raise _bad(f"A game may be at most {jsontext.MAX_BODY // 1024} KiB.")
        content = Content.of(attributes)

        game_id = plain.check_id(facts.get("id", sent_id or None), "") or self._make_id(content)
        if game_id in self._ids:
            raise _bad("An earlier game in the file has the same id.")
        self._ids.add(game_id)
        version = facts.get("version", 1)
        if type(version) is not int or not 1 <= version < 2**53:
            raise _bad("version must be a whole number from 1.")
        created = _time(facts, "createdAt", now())
        updated = _time(facts, "updatedAt", created)
        return Entry(Record(game_id, content.attributes, version, created, updated), content)

    def _make_id(self, content: Content) -> str:
        """The same id at every import, so that a repeat adds nothing. Equal games stay apart."""
        self._twins[content.attributes] += 1
        text = f"{self._twins[content.attributes]} {content.attributes}"
        return hashlib.sha256(text.encode()).hexdigest()[:32]


def _size(value: object) -> int:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return len(text.encode(errors="replace"))


def _time(facts: dict[str, Any], name: str, default: int) -> int:
    try:
        return parse_time(facts[name]) if name in facts else default
    except (TypeError, ValueError):
        raise _bad(f"{name} must be a time such as 2026-01-31T12:00:00Z.") from None


def _bad(detail: str) -> ApiError:
    return ApiError(400, "bad-game", detail)
