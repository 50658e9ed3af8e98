"""The SQL of games and their series."""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import chain
from typing import Any, NamedTuple

from ..game.names import drop_punctuation, fold, list_sides, list_words
from ..game.seats import OnlineState
from ..game.stored import StoredGame
from ..util.errors import Code, RefusalError
from ..util.jsontext import encode
from ..util.times import now
from .chat import Chat
from .database import CHANGES, Change, Connection, Database, transaction
from .owners import LISTED, Owners
from .visitors import Visitors

MAX_PART = 256 * 1024
MAX_STEP = 200
#: Folding can make a name far longer, and an index entry has a limit.
MAX_FOLDED_NAME = 240


class Series(NamedTuple):
    #: Its latest game that still exists.
    current: StoredGame
    online: OnlineState
    message_count: int


class Query(NamedTuple):
    size: int = sys.maxsize
    column: str = "created_at"
    descending: bool = False
    after: tuple[int, str] | None = None
    player: str = ""
    statuses: Sequence[str] = ()
    variants: Sequence[str] = ()
    #: Only the current game of each of these series.
    series: Sequence[str] = ()
    is_online: bool = False
    #: Only the games on this visitor's list.
    owner: str | None = None
    #: How many rows to ask for at once. PostgreSQL sends them all, so it shrinks for large games.
    step: int = MAX_STEP


_VARIANT = "COALESCE(variant, 'classic')"
_COLUMNS = f"""attributes, {_VARIANT}, online, owner_x, owner_o, removed,
    id, version, created_at, updated_at"""
_SELECT = f"SELECT {_COLUMNS} FROM games"
_IS_CURRENT = """NOT EXISTS (SELECT 1 FROM games AS later WHERE later.series = games.series
    AND (later.created_at, later.id) > (games.created_at, games.id))"""
#: An id is first a series' own, so that no game can take it over. Then it is that of the game that
#: has it now, online or not, and last that of a deleted game.
_SELECT_SERIES = f"""
    SELECT {_COLUMNS}, (SELECT COALESCE(MAX(place), 0) FROM chat WHERE series = games.series)
    FROM games WHERE series = COALESCE(
        (SELECT series FROM series_games WHERE series = ? LIMIT 1),
        (SELECT COALESCE(series, '') FROM games WHERE id = ?),
        (SELECT series FROM series_games WHERE game_id = ? ORDER BY
            (SELECT MAX(created_at) FROM games WHERE series = series_games.series) DESC LIMIT 1)
    ) ORDER BY created_at DESC, id DESC LIMIT 1"""
_PUT = """
    INSERT INTO games (attributes, variant, online, series, id, version, created_at, updated_at,
        status, names, owner_x, owner_o, removed)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
    ON CONFLICT (id) DO UPDATE SET attributes = excluded.attributes,
        version = excluded.version, updated_at = excluded.updated_at,
        online = excluded.online, status = excluded.status, names = excluded.names"""
_PUT_OWNERS = ", owner_x = excluded.owner_x, owner_o = excluded.owner_o, removed = excluded.removed"


class Games:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._execute = connection.execute
        self.changes: list[Change] = []

    @property
    def owners(self) -> Owners:
        return Owners(self._connection, self.changes)

    @property
    def visitors(self) -> Visitors:
        return Visitors(self._connection)

    def find(self, game_id: str) -> StoredGame | None:
        row = self._execute(f"{_SELECT} WHERE id = ?", [game_id]).fetchone()
        return _read_row(*row) if row else None

    def find_all(self, ids: Sequence[str]) -> dict[str, StoredGame]:
        found: list[StoredGame] = []
        for start in range(0, len(ids), MAX_STEP):
            part = ids[start : start + MAX_STEP]
            rows = self._execute(f"{_SELECT} WHERE id IN ({', '.join('?' * len(part))})", part)
            found += [_read_row(*row) for row in rows]
        return {each.id: each for each in found}

    def get(self, game_id: str) -> StoredGame:
        stored = self.find(game_id)
        if not stored:
            raise RefusalError(Code.NOT_FOUND, f"There is no game with the id {game_id}.")
        return stored

    def find_series(self, any_id: str) -> Series | None:
        """By its own id, or that of any game that it has had."""
        row = self._execute(_SELECT_SERIES, [any_id] * 3).fetchone()
        current = _read_row(*row[:-1]) if row else None
        return Series(current, current.online, row[-1]) if current and current.online else None

    def get_series(self, any_id: str) -> Series:
        series = self.find_series(any_id)
        if not series:
            raise RefusalError(Code.NOT_FOUND, f"No series or online game has the id {any_id}.")
        return series

    def chat(self, series: str) -> Chat:
        return Chat(self._connection, series)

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

    def merge_visitors(self, visitor: str, heir: str) -> None:
        self.owners.hand_over(visitor, heir)
        self.visitors.merge(visitor, heir)

    def count_older(self, time: int) -> list[tuple[str, int]]:
        """For each status, how many games last changed before a time."""
        sql = "SELECT status, COUNT(*) FROM games WHERE updated_at < ? GROUP BY status"
        return list(self._execute(sql, [time]).fetchall())

    def list_deleted(self) -> Iterator[tuple[str, str]]:
        """The series and the id of each deleted game whose series goes on."""
        sql = """SELECT series, game_id FROM series_games WHERE (series, game_id) > (?, ?)
            AND NOT EXISTS (SELECT 1 FROM games WHERE id = game_id AND series = series_games.series)
            ORDER BY series, game_id LIMIT ?"""
        rows = [("", "")]
        while rows := self._execute(sql, [*rows[-1], MAX_STEP]).fetchall():
            yield from rows

    def add(self, game_id: str, new: StoredGame, after: int = 0) -> StoredGame:
        """It is made later than `after`, even if that time is from a clock that is ahead."""
        time = max(now(), after + 1)
        if new.series:
            self.add_to_series(new.series, [game_id])
        return self.put(new._replace(id=game_id, version=1, created_at=time, updated_at=time))

    def add_to_series(self, series: str, ids: Sequence[str]) -> None:
        sql = "INSERT INTO series_games VALUES (?, ?) ON CONFLICT DO NOTHING"
        self._connection.executemany(sql, [[series, each] for each in ids])

    def replace(self, old: StoredGame, new: StoredGame) -> StoredGame:
        """Stores the next version of a game, with the content of `new`."""
        return self.put(old.change_to(new), has_new_owners=False)

    def put(
        self, stored: StoredGame, *, has_new_owners: bool = True, leavers: Sequence[str] = ()
    ) -> StoredGame:
        """Writes a game as it is, and beside it the status and the names that lists filter on.
        A game that is stored keeps its variant and its series."""
        game = stored.read()
        folded = (fold(name or "")[:MAX_FOLDED_NAME] for name in game.players)
        names = drop_punctuation("\n".join(folded))
        variant = None if stored.is_classic else stored.variant
        online = stored.online and encode(stored.online.to_json())
        numbers = stored.version, stored.created_at, stored.updated_at
        values = [stored.text, variant, online, stored.series, stored.id, *numbers]
        # SQLite rewrites the index of each column that is set, even to the value that it has.
        self._execute(
            _PUT + _PUT_OWNERS if has_new_owners else _PUT,
            [*values, game.status, names, *stored.owners, stored.removed],
        )
        change = Change(stored.id, stored.version, stored.series, stored.listers, leavers)
        self.changes.append(change)
        return stored

    def delete(self, *games: StoredGame) -> None:
        """A game's id and messages stay in its series, and go with the last game of that."""
        self._connection.executemany("DELETE FROM games WHERE id = ?", [[it.id] for it in games])
        series = [[each, each] for each in {it.series for it in games} if each]
        is_over = "NOT EXISTS (SELECT 1 FROM games WHERE series = ?)"
        for table in ("series_games", "chat"):
            sql = f"DELETE FROM {table} WHERE series = ? AND {is_over}"
            self._connection.executemany(sql, series)
        self.changes += [Change(it.id, None, it.series, it.listers) for it in games]


@contextmanager
def begin_write(database: Database, connection: Connection) -> Iterator[Games]:
    """A transaction whose changes other servers hear of."""
    with transaction(database, connection):
        games = Games(connection)
        yield games
        database.publish(connection, CHANGES, games.changes)


def _read_row(*row: Any) -> StoredGame:
    text, variant, online, owner_x, owner_o, removed, game_id, version, created, updated = row
    state = OnlineState(**json.loads(online)) if online else None
    owners = owner_x, owner_o
    return StoredGame(text, variant, state, game_id, version, created, updated, owners, removed)


def _build_select(query: Query, count: int) -> tuple[str, list[object]]:
    where = ["TRUE"]
    values: list[object] = []
    if query.owner is not None:
        where.append(f"id IN ({LISTED})")
        values += [query.owner, query.owner]
    if query.is_online:
        where.append("online IS NOT NULL")
    if query.after:
        where.append(f"({query.column}, id) {'<' if query.descending else '>'} (?, ?)")
        values += query.after
    filters = {"status": query.statuses, _VARIANT: query.variants, "series": query.series}
    for field, choices in filters.items():
        if choices:
            where.append(f"{field} IN ({', '.join('?' * len(choices))})")
            values += choices
    if query.series:
        where.append(_IS_CURRENT)
    if query.player:
        # This scans, as a trigram index would slow every save and differ between the databases.
        readings = _build_name_patterns(query.player)
        tests = (" AND ".join("names LIKE ? ESCAPE '!'" for _ in each) for each in readings)
        where.append(f"({' OR '.join(tests)})")
        values += chain(*readings)
    way = "DESC" if query.descending else "ASC"
    order = f"ORDER BY {query.column} {way}, id {way}"
    return f"{_SELECT} WHERE {' AND '.join(where)} {order} LIMIT ?", [*values, count]


def _build_name_patterns(search: str) -> list[list[str]]:
    """For each way to read a search, the patterns that must all match. A name has a line."""
    text = re.sub("[!%_]", r"!\g<0>", fold(search))
    titles = [[f"%{x}%\n%{o}%"] for x, o in list_sides(text)]
    return [[f"%{word}%" for word in list_words(text)], *titles]


def _advance(query: Query, part: list[StoredGame]) -> Query:
    after = getattr(part[-1], query.column), part[-1].id
    step = min(2 * len(part), MAX_STEP)
    return query._replace(size=query.size - len(part), after=after, step=step)
