"""What an online game has beyond its board: seats, offers and the running score."""

import hashlib
import hmac
import json
import re
from typing import Any, NamedTuple

from ..errors import ApiError
from ..ids import ID
from ..jsontext import encode
from ..reading import Reading
from ..rules import Position, is_index


class Table(NamedTuple):
    #: The hash of each seat's token, or None while the seat is free.
    seats: list[str | None]
    #: The hash of the invitation.
    invitation: str
    #: Games won by X, games won by O, and draws, before this game.
    score: list[int]
    #: Who has asked for a rematch.
    rematch: list[bool]
    resigned: int | None = None
    next_id: str | None = None
    previous_id: str | None = None
    messages: int = 0

    @classmethod
    def read(cls, text: str) -> "Table":
        return cls(**json.loads(text))

    def write(self) -> str:
        return encode(self._asdict())

    def settle(self, position: Position) -> Position:
        """The position, as a free seat or a resignation changes it."""
        if None in self.seats:
            return position._replace(status="waiting", turn=None)
        if self.resigned is not None:
            return position._replace(status="won", turn=None, winner=1 - self.resigned)
        return position

    def apply(self, game: Reading) -> Reading:
        """The game as it stands at this table, with None for the name of a free seat."""
        players = [
            name if seat else None for seat, name in zip(self.seats, game.players, strict=True)
        ]
        return game._replace(players=players, position=game.position and self.settle(game.position))

    def find_seat(self, token: str) -> int | None:
        found = [seat for seat, stored in enumerate(self.seats) if _matches(token, stored)]
        return found[0] if found else None

    def seat_of(self, token: str | None) -> int:
        seat = self.find_seat(require_token(token))
        if seat is None:
            raise wrong_token()
        return seat

    def invites(self, secret: str) -> bool:
        return _matches(secret, self.invitation)


def hashed(secret: str) -> str:
    """A secret is long and random, so a fast hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def require_token(token: str | None) -> str:
    if not token:
        detail = "Only a player may do this. Send Authorization: Bearer and your seat token."
        raise ApiError(401, "token-required", detail, header="Authorization")
    return token


def wrong_token() -> ApiError:
    return ApiError(403, "wrong-token", "That token holds no seat here.", header="Authorization")


def is_table(value: Any) -> bool:
    """Whether JSON from a file is a table."""
    if not isinstance(value, dict) or value.keys() != set(Table._fields):
        return False
    table = Table(**value)
    return (
        _is_list(table.seats, 2, str, type(None))
        and any(table.seats)
        and all(_is_hash(each) for each in table.seats if each is not None)
        and _is_hash(table.invitation)
        and _is_list(table.score, 3, int)
        and _is_list(table.rematch, 2, bool)
        and (
            table.resigned is None or (type(table.resigned) is int and is_index(table.resigned, 2))
        )
        and all(each is None or _fits(ID, each) for each in (table.next_id, table.previous_id))
        and type(table.messages) is int
    )


def _matches(secret: str, stored: str | None) -> bool:
    return hmac.compare_digest(hashed(secret), stored or "")


def _is_list(value: object, length: int, *types: type) -> bool:
    return isinstance(value, list) and len(value) == length and all(type(v) in types for v in value)


def _is_hash(value: object) -> bool:
    return _fits(re.compile("[0-9a-f]{64}"), value)


def _fits(pattern: re.Pattern[str], value: object) -> bool:
    return isinstance(value, str) and bool(pattern.fullmatch(value))
