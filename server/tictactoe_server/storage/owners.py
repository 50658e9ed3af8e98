"""The SQL of whose games are whose. None of these changes is a new version of a game."""

import json

from ..game.seats import hash_secret
from ..util.ids import make_random_id
from ..util.jsontext import encode
from .database import Change, Connection

COLUMNS = ("owner_x", "owner_o")
#: The ids of the games on a visitor's list. It takes the visitor twice.
LISTED = """SELECT id FROM games WHERE owner_x = ? AND removed & 1 = 0
    UNION SELECT id FROM games WHERE owner_o = ? AND removed & 2 = 0"""


class Owners:
    def __init__(self, connection: Connection, changes: list[Change]) -> None:
        self._connection = connection
        self._execute = connection.execute
        self._changes = changes

    def count_games(self, visitor: str) -> int:
        sql = f"SELECT COUNT(*) FROM ({LISTED}) AS listed"
        return int(self._execute(sql, [visitor, visitor]).fetchone()[0])

    def bind_seat(self, series: str, seat: int, visitor: str) -> None:
        """Gives a visitor a seat that is nobody's yet, in every game of a series."""
        unbound = f"series = ? AND {COLUMNS[seat]} IS NULL"
        listed = f"SELECT id, version FROM games WHERE {unbound} AND removed & {1 << seat} = 0"
        rows = self._execute(listed, [series]).fetchall()
        self._execute(f"UPDATE games SET {COLUMNS[seat]} = ? WHERE {unbound}", [visitor, series])
        self._changes += [Change(game_id, version, series, [visitor]) for game_id, version in rows]

    def hand_over(self, visitor: str, to: str) -> None:
        for column in COLUMNS:
            self._execute(f"UPDATE games SET {column} = ? WHERE {column} = ?", [to, visitor])

    def revoke_tokens(self, visitor: str) -> None:
        """From now on, only the visitor's own secrets hold their seats."""
        unknown = hash_secret(make_random_id())
        for seat, column in enumerate(COLUMNS):
            sql = f"SELECT online, id FROM games WHERE {column} = ? AND online IS NOT NULL"
            rows = []
            for text, game_id in self._execute(sql, [visitor]).fetchall():
                online = json.loads(text)
                online["seats"][seat] = unknown
                rows.append([encode(online), game_id])
            self._connection.executemany("UPDATE games SET online = ? WHERE id = ?", rows)

    def disconnect(self, *visitors: str) -> None:
        """Has every server close these visitors' sockets, whose secrets must be checked again."""
        self._changes.append(Change(None, None, None, visitors))
