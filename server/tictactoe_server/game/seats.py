"""What an online game has beyond its board: seats, offers and the running score."""

import hashlib
import hmac
import json
import re
from typing import Any, NamedTuple

from ..util.ids import ID
from ..util.jsontext import encode
from .reading import Reading
from .rules import Position, is_index


class OnlineFacts(NamedTuple):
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
    def read(cls, text: str) -> "OnlineFacts":
        return cls(**json.loads(text))

    def write(self) -> str:
        return encode(self._asdict())

    def apply_to_position(self, position: Position) -> Position:
        """The position, as a free seat or a resignation changes it."""
        if None in self.seats:
            return position._replace(status="waiting", turn=None)
        if self.resigned is not None:
            return position._replace(status="won", turn=None, winner=1 - self.resigned)
        return position

    def apply(self, game: Reading) -> Reading:
        """The game with its status decided, and with None for the name of a free seat."""
        players = [
            name if seat else None for seat, name in zip(self.seats, game.players, strict=True)
        ]
        return game._replace(
            players=players, position=game.position and self.apply_to_position(game.position)
        )

    def find_seat(self, token: str) -> int | None:
        return next((seat for seat in (0, 1) if _matches(token, self.seats[seat])), None)

    def invites(self, secret: str) -> bool:
        return _matches(secret, self.invitation)


def hashed(secret: str) -> str:
    """A secret is long and random, so a fast hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def is_online_facts(value: Any) -> bool:
    """Whether JSON from a file has the shape of `OnlineFacts`."""
    if not isinstance(value, dict) or value.keys() != set(OnlineFacts._fields):
        return False
    online = OnlineFacts(**value)
    return (
        _is_list(online.seats, 2, str, type(None))
        and any(online.seats)
        and all(_is_hash(each) for each in online.seats if each is not None)
        and _is_hash(online.invitation)
        and _is_list(online.score, 3, int)
        and _is_list(online.rematch, 2, bool)
        and (
            online.resigned is None
            or (type(online.resigned) is int and is_index(online.resigned, 2))
        )
        and all(each is None or _fits(ID, each) for each in (online.next_id, online.previous_id))
        and type(online.messages) is int
    )


def _matches(secret: str, stored: str | None) -> bool:
    return hmac.compare_digest(hashed(secret), stored or "")


def _is_list(value: object, length: int, *types: type) -> bool:
    return isinstance(value, list) and len(value) == length and all(type(v) in types for v in value)


def _is_hash(value: object) -> bool:
    return _fits(re.compile("[0-9a-f]{64}"), value)


def _fits(pattern: re.Pattern[str], value: object) -> bool:
    return isinstance(value, str) and bool(pattern.fullmatch(value))
