"""The SQL of a public server's visitors: their secrets, and what an address has made this hour."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..util.times import SECOND, now
from .database import Connection

HOUR = 3600 * SECOND

#: A browser's cookie, a program's key, or the code of a link that brings in another device. A
#: "merged" row has a former visitor's id for its hash, and leads an older export to their heir.
Kind = Literal["browser", "key", "link", "merged"]
Made = Literal["visitors", "games"]


class Device(NamedTuple):
    #: The hash of its secret.
    hash: str
    #: None once it is signed out. The row stays, or its secret would pass for a new one.
    visitor: str | None
    kind: Kind
    created_at: int


_SELECT = f"SELECT {', '.join(Device._fields)} FROM devices"
_IS_DEVICE = "kind IN ('browser', 'key')"


class Visitors:
    def __init__(self, connection: Connection) -> None:
        self._execute = connection.execute

    def find(self, secret_hash: str) -> Device | None:
        row = self._execute(f"{_SELECT} WHERE hash = ?", [secret_hash]).fetchone()
        return Device(*row) if row else None

    def list_devices(self, visitor: str) -> list[Device]:
        rows = self._execute(f"{_SELECT} WHERE visitor = ? AND {_IS_DEVICE}", [visitor])
        return list(map(Device._make, rows.fetchall()))

    def __iter__(self) -> Iterator[Device]:
        """Every device. A link is too short-lived to count."""
        sql = f"{_SELECT} WHERE hash > ? AND kind != 'link' ORDER BY hash LIMIT 200"
        last = ""
        while rows := self._execute(sql, [last]).fetchall():
            yield from map(Device._make, rows)
            last = rows[-1][0]

    def add(self, device: Device) -> None:
        """A device that is known stays as it is."""
        self._execute("INSERT INTO devices VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING", device)

    def assign(self, secret_hash: str, visitor: str | None) -> None:
        self._execute("UPDATE devices SET visitor = ? WHERE hash = ?", [visitor, secret_hash])

    def sign_out_all(self, visitor: str) -> None:
        self.end_link(visitor)
        sql = f"UPDATE devices SET visitor = NULL WHERE visitor = ? AND {_IS_DEVICE}"
        self._execute(sql, [visitor])

    def merge(self, visitor: str, heir: str) -> None:
        self.end_link(visitor)
        self._execute("UPDATE devices SET visitor = ? WHERE visitor = ?", [heir, visitor])
        self.add(Device(visitor, heir, "merged", now()))

    def find_heir(self, visitor: str) -> str:
        """The visitor who has this one's games now."""
        merged = self.find(visitor)
        return (merged and merged.visitor) or visitor

    def end_link(self, visitor: str) -> None:
        self._execute("DELETE FROM devices WHERE visitor = ? AND kind = 'link'", [visitor])

    def count_made(self, address: str, what: Made) -> int:
        sql = "SELECT count FROM made WHERE hour = ? AND address = ? AND what = ?"
        row = self._execute(sql, [now() // HOUR, address, what]).fetchone()
        return int(row[0]) if row else 0

    def note_made(self, address: str, what: Made) -> None:
        hour = now() // HOUR
        self._execute("DELETE FROM made WHERE hour < ?", [hour])
        self._execute(
            """INSERT INTO made VALUES (?, ?, ?, 1)
            ON CONFLICT (hour, address, what) DO UPDATE SET count = made.count + 1""",
            [hour, address, what],
        )

    def is_public(self) -> bool:
        """Whether the games were stored on the promise that only their owners would list them."""
        return bool(self._execute("SELECT is_public FROM tictactoe_schema").fetchone()[0])

    def set_public(self, is_public: bool) -> None:
        self._execute("UPDATE tictactoe_schema SET is_public = ?", [int(is_public)])
