"""The SQL of games and their messages."""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any, NamedTuple

from ..game.names import fold, list_search_terms
from ..game.seats import OnlineState
from ..game.stored import StoredGame
from ..util.errors import Code, RefusalError
from ..util.jsontext import encode
from ..util.times import format_time, now
from .database import CHANGES, Changes, Connection, Database, transaction

MAX_PART = 256 * 1024
MAX_STEP = 200
#: Folding can make a name far longer, and an index entry has a limit.
MAX_FOLDED_NAME = 240


class Message(NamedTuple):
    number: int
    player: int
    text: str
    #: Chosen by the sender, so that a retry does not say it twice.
    key: str | None
    created_at: int

    def to_json(self) -> dict[str, object]:
        time = format_time(self.created_at)
        return {"player": self.player, "text": self.text, "key": self.key, "createdAt": time}


class Query(NamedTuple):
    size: int = sys.maxsize
    column: str = "created_at"
    descending: bool = False
    after: tuple[int, str] | None = None
    player: str = ""
    statuses: Sequence[str] = ()
    variants: Sequence[str] = ()
    #: How many rows to ask for at once. PostgreSQL sends them all, so it shrinks for large games.
    step: int = MAX_STEP


_VARIANT = "COALESCE(variant, 'classic')"
_SELECT = f"SELECT attributes, {_VARIANT}, online, id, version, created_at, updated_at FROM games"


class Games:
    def __init__(self, connection: Connection) -> None:
        self._execute = connection.execute
        self.changes: Changes = {}

    def find(self, game_id: str) -> StoredGame | None:
        row = self._execute(f"{_SELECT} WHERE id = ?", [game_id]).fetchone()
        return _read_row(*row) if row else None

    def get(self, game_id: str) -> StoredGame:
        stored = self.find(game_id)
        if not stored:
            raise RefusalError(Code.NOT_FOUND, f"There is no game with the id {game_id}.")
        return stored

    def read_part(self, query: Query) -> tuple[list[StoredGame], Query | None]:
        """About `MAX_PART` bytes of games, and the query for any rest. Its size may be 0."""
        count = min(query.size, query.step)
        room = MAX_PART
        part: list[StoredGame] = []
        # One row more than is taken tells whether there is a rest.
        with closing(self._execute(*_build_select(query, count + 1))) as rows:
            for row in rows:
                if len(part) == count or room <= 0:
                    return part, _advance(query, part)
                part.append(_read_row(*row))
                room -= len(part[-1].text)
        return part, None

    def __iter__(self) -> Iterator[StoredGame]:
        """Every game, oldest first, with only a part of them in memory at a time."""
        query: Query | None = Query()
        while query:
            part, query = self.read_part(query)
            yield from part

    def add(self, game_id: str, new: StoredGame) -> StoredGame:
        time = now()
        return self.put(new._replace(id=game_id, version=1, created_at=time, updated_at=time))

    def replace(self, old: StoredGame, new: StoredGame) -> StoredGame:
        changed = old._replace(text=new.text, online=new.online, version=old.version + 1)
        return self.put(changed._replace(updated_at=max(now(), old.updated_at + 1)))

    def put(self, stored: StoredGame) -> StoredGame:
        """Writes a game as it is, and beside it the status and the names that lists filter on."""
        game = stored.read()
        names = "\n".join(fold(name or "")[:MAX_FOLDED_NAME] for name in game.players)
        variant = None if stored.is_classic else stored.variant
        online = stored.online and encode(stored.online.to_json())
        times = stored.created_at, stored.updated_at
        self._execute(
            """INSERT INTO games
                (attributes, variant, online, id, version, created_at, updated_at, status, names)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (id) DO UPDATE SET attributes = excluded.attributes,
                version = excluded.version, updated_at = excluded.updated_at,
                online = excluded.online, status = excluded.status, names = excluded.names""",
            [stored.text, variant, online, stored.id, stored.version, *times, game.status, names],
        )
        self.changes[stored.id] = stored.version
        return stored

    def delete(self, game_id: str) -> None:
        self._execute("DELETE FROM games WHERE id = ?", [game_id])
        self.clear_messages(game_id)
        self.changes[game_id] = None

    def clear_messages(self, game_id: str) -> None:
        self._execute("DELETE FROM messages WHERE game_id = ?", [game_id])

    def read_messages(self, game_id: str) -> list[Message]:
        sql = f"SELECT {', '.join(Message._fields)} FROM messages WHERE game_id = ? ORDER BY number"
        return [Message._make(row) for row in self._execute(sql, [game_id]).fetchall()]

    def add_message(self, game_id: str, message: Message) -> None:
        self._execute(
            """INSERT INTO messages (game_id, number, player, text, key, created_at)
            VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING""",
            [game_id, *message],
        )


@contextmanager
def begin_write(database: Database, connection: Connection) -> Iterator[Games]:
    """A transaction whose changes other servers hear of."""
    with transaction(database, connection):
        games = Games(connection)
        yield games
        database.publish(connection, CHANGES, list(games.changes.items()))


def _read_row(text: str, variant: str, online: str | None, *rest: Any) -> StoredGame:
    state = OnlineState(**json.loads(online)) if online else None
    return StoredGame(text, variant, state, *rest)


def _build_select(query: Query, count: int) -> tuple[str, list[object]]:
    where = ["TRUE"]
    values: list[object] = []
    if query.after:
        where.append(f"({query.column}, id) {'<' if query.descending else '>'} (?, ?)")
        values += query.after
    for field, choices in (("status", query.statuses), (_VARIANT, query.variants)):
        if choices:
            where.append(f"{field} IN ({', '.join('?' * len(choices))})")
            values += choices
    if query.player:
        # This scans, as a trigram index would slow every save and differ between the databases.
        patterns = _build_name_patterns(query.player)
        where.append("(" + " OR ".join("names LIKE ? ESCAPE '!'" for _ in patterns) + ")")
        values += patterns
    way = "DESC" if query.descending else "ASC"
    order = f"ORDER BY {query.column} {way}, id {way}"
    return f"{_SELECT} WHERE {' AND '.join(where)} {order} LIMIT ?", [*values, count]


def _build_name_patterns(search: str) -> set[str]:
    """The column holds both names, a line each."""
    readings = list_search_terms(re.sub("[!%_]", r"!\g<0>", fold(search)))
    return {"%" + "%\n%".join(filter(None, terms)) + "%" for terms in readings}


def _advance(query: Query, part: list[StoredGame]) -> Query:
    after = getattr(part[-1], query.column), part[-1].id
    step = min(2 * len(part), MAX_STEP)
    return query._replace(size=query.size - len(part), after=after, step=step)
