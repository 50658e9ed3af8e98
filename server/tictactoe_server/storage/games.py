"""The SQL of games and their messages."""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import NamedTuple

from ..game.classic import CLASSIC
from ..game.names import fold, search_terms
from ..game.reading import Attributes, Game, read_game
from ..game.rules import Rules
from ..game.seats import OnlineFacts
from ..game.variants import VARIANTS
from ..util.errors import Code, RefusalError
from ..util.jsontext import encode
from ..util.times import format_time, now
from .database import Changes, Connection, Database, transaction

MAX_PART = 256 * 1024
MAX_STEP = 200


class Record(NamedTuple):
    id: str
    #: JSON text, as the client sent it.
    attributes: str
    version: int
    created_at: int
    updated_at: int
    #: An online game's `OnlineFacts`, as JSON text.
    online: str | None = None
    #: None for classic.
    variant: str | None = None
    status: str = ""

    @property
    def rules(self) -> Rules:
        return VARIANTS[self.variant or CLASSIC.variant]

    def read(self) -> Game:
        return read_game(json.loads(self.attributes), self.rules)


class Message(NamedTuple):
    number: int
    player: int
    text: str
    #: Chosen by the sender, so that a retry does not say it twice.
    key: str | None
    created_at: int

    def attributes(self) -> Attributes:
        time = format_time(self.created_at)
        return {"player": self.player, "text": self.text, "key": self.key, "createdAt": time}


class Columns(NamedTuple):
    """A game's attributes as they are stored, with what lists filter on."""

    attributes: str
    status: str
    names: str
    online: str | None
    variant: str | None

    @classmethod
    def of(
        cls, attributes: Attributes, online: OnlineFacts | None = None, rules: Rules = CLASSIC
    ) -> "Columns":
        variant = None if rules is CLASSIC else rules.variant
        game = read_game(attributes, rules)
        if online:
            game = online.apply(game)
        # Folding can make a name far longer, and an index entry has a limit.
        names = "\n".join(fold(name or "")[:240] for name in game.players)
        return cls(
            encode(attributes), game.status, names, online.write() if online else None, variant
        )


class Query(NamedTuple):
    size: int = sys.maxsize
    column: str = "created_at"
    descending: bool = False
    after: tuple[int, str] | None = None
    player: str = ""
    statuses: Sequence[str] = ()
    #: None for all.
    variants: Sequence[str] | None = None
    #: How many rows to ask for at once. PostgreSQL sends them all, so it shrinks for large games.
    step: int = MAX_STEP


class Part(NamedTuple):
    """The next games of a query: about `MAX_PART` bytes of them, and at least one."""

    records: list[Record]
    #: The query for the games after these, if there are any. Its size may be 0.
    rest: Query | None


_SELECT = f"SELECT {', '.join(Record._fields)} FROM games"


class Games:
    def __init__(self, connection: Connection) -> None:
        self._execute = connection.execute
        self.changes: Changes = {}

    def find(self, game_id: str) -> Record | None:
        row = self._execute(f"{_SELECT} WHERE id = ?", [game_id]).fetchone()
        return Record._make(row) if row else None

    def get(self, game_id: str) -> Record:
        record = self.find(game_id)
        if not record:
            raise RefusalError(Code.NOT_FOUND, f"There is no game with the id {game_id}.")
        return record

    def part(self, query: Query) -> Part:
        count, room = min(query.size, query.step), MAX_PART
        records: list[Record] = []
        # One row more than is taken tells whether there is a rest.
        with closing(self._execute(*_select(query, count + 1))) as rows:
            for row in rows:
                if len(records) == count or room <= 0:
                    return Part(records, _after(query, records))
                records.append(Record._make(row))
                room -= len(records[-1].attributes)
        return Part(records, None)

    def __iter__(self) -> Iterator[Record]:
        """Every game, oldest first, with only a part of them in memory at a time."""
        query: Query | None = Query()
        while query:
            records, query = self.part(query)
            yield from records

    def add(self, game_id: str, columns: Columns) -> Record:
        time = now()
        return self.put(Record(game_id, columns.attributes, 1, time, time), columns)

    def replace(self, old: Record, columns: Columns) -> Record:
        record = old._replace(
            version=old.version + 1,
            updated_at=max(now(), old.updated_at + 1),
        )
        return self.put(record, columns)

    def put(self, record: Record, columns: Columns) -> Record:
        attributes, status, names, online, variant = columns
        record = record._replace(
            attributes=attributes, online=online, variant=variant, status=status
        )
        self._execute(
            """INSERT INTO games
                (id, attributes, version, created_at, updated_at, online, variant, status, names)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (id) DO UPDATE SET attributes = excluded.attributes,
                version = excluded.version, updated_at = excluded.updated_at,
                online = excluded.online, status = excluded.status, names = excluded.names""",
            [*record, names],
        )
        self.changes[record.id] = record.version
        return record

    def delete(self, record: Record) -> None:
        self._execute("DELETE FROM games WHERE id = ?", [record.id])
        self.clear_messages(record.id)
        self.changes[record.id] = None

    def clear_messages(self, game_id: str) -> None:
        self._execute("DELETE FROM messages WHERE game_id = ?", [game_id])

    def messages(self, game_id: str) -> list[Message]:
        sql = f"SELECT {', '.join(Message._fields)} FROM messages WHERE game_id = ? ORDER BY number"
        return [Message._make(row) for row in self._execute(sql, [game_id]).fetchall()]

    def add_message(self, game_id: str, message: Message) -> None:
        self._execute(
            """INSERT INTO messages (game_id, number, player, text, key, created_at)
            VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING""",
            [game_id, *message],
        )


@contextmanager
def writing(database: Database, connection: Connection) -> Iterator[Games]:
    """A transaction whose changes other servers hear of."""
    with transaction(database, connection):
        games = Games(connection)
        yield games
        database.publish(connection, games.changes)


def _select(query: Query, count: int) -> tuple[str, list[object]]:
    where = ["TRUE"]
    values: list[object] = []
    if query.after:
        where.append(f"({query.column}, id) {'<' if query.descending else '>'} (?, ?)")
        values += query.after
    if query.statuses:
        where.append(f"status IN ({', '.join('?' * len(query.statuses))})")
        values += query.statuses
    if query.variants is not None:
        where.append(f"COALESCE(variant, 'classic') IN ({', '.join('?' * len(query.variants))})")
        values += query.variants
    if query.player:
        patterns = _name_patterns(query.player)
        where.append("(" + " OR ".join("names LIKE ? ESCAPE '!'" for _ in patterns) + ")")
        values += patterns
    way = "DESC" if query.descending else "ASC"
    order = f"ORDER BY {query.column} {way}, id {way}"
    return f"{_SELECT} WHERE {' AND '.join(where)} {order} LIMIT ?", [*values, count]


def _name_patterns(search: str) -> set[str]:
    """The column holds both names, a line each."""
    escaped = (
        [re.sub("[!%_]", r"!\g<0>", t) for t in terms if t] for terms in search_terms(search)
    )
    return {"%" + "%\n%".join(terms) + "%" for terms in escaped}


def _after(query: Query, records: list[Record]) -> Query:
    last, count = records[-1], len(records)
    after = getattr(last, query.column), last.id
    return query._replace(size=query.size - count, after=after, step=min(2 * count, MAX_STEP))
