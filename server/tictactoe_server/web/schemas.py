"""The JSON Schemas of the OpenAPI document."""

from typing import Any

from ..game.checks import MAX_MESSAGE
from ..game.names import MAX_NAME
from ..game.reading import LEVELS, STATUSES
from ..game.variants import MOST_SQUARES, VARIANTS
from ..online.referee import TOKEN
from ..util import ids

Schema = dict[str, Any]


def ref(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def text(shortest: int, longest: int) -> Schema:
    return {"type": "string", "minLength": shortest, "maxLength": longest}


def described(schema: Schema, description: str) -> Schema:
    return schema | {"description": description}


def _list(items: Schema, length: int | None = None) -> Schema:
    limits = {"minItems": length, "maxItems": length} if length else {}
    return {"type": "array", "items": items, **limits}


def _object(required: Schema, **optional: Schema) -> Schema:
    return {"type": "object", "required": list(required), "properties": required | optional}


ID = {"type": "string", "pattern": f"^{ids.ID.pattern}$"}
VARIANT = {"enum": list(VARIANTS)}
_STRING = {"type": "string"}
_MAYBE_STRING = {"type": ["string", "null"]}
_PLAYER = {"enum": [0, 1, None]}
_SQUARE = {"type": "integer", "minimum": 0, "maximum": MOST_SQUARES - 1}
_TIME = {"type": "string", "format": "date-time"}
_ANY_BOARD = _list({"type": ["null", "boolean", "number", "string"]}, 9)
_ANY_SIZE = {"minItems": 9, "maxItems": MOST_SQUARES}
_WRITABLE: dict[str, Schema] = {
    "players": _list(text(1, MAX_NAME) | _MAYBE_STRING, 2),
    "online": {"type": "boolean", "description": "One of the players is then null."},
    "variant": described(VARIANT, "Fixed at creation, and left out for classic."),
    "board": _list(_PLAYER) | _ANY_SIZE,
    "firstPlayer": _PLAYER,
    "moves": _list(_SQUARE) | {"maxItems": MOST_SQUARES},
    "computer": _list({"enum": [None, *LEVELS]}, 2),
    "earlierScore": described(
        _list({"type": "integer", "minimum": 0}, 3),
        "X's wins, O's wins and draws in the games of its series before it.",
    ),
    "givenMoves": described(_SQUARE, "The moves that were set up, and earn no credit."),
}
_READABLE: dict[str, Schema] = {
    **_WRITABLE,
    "resigned": described(_PLAYER, "Who resigned, or lost by a claim."),
    "claimed": {"type": "boolean"},
    "rematch": described(_list({"type": "boolean"}, 2), "Who has offered one."),
    "seriesId": ID,
    "nextId": _MAYBE_STRING,
    "previousId": _MAYBE_STRING,
    "messageCount": {"type": "integer"},
    "board": described(_ANY_BOARD | _ANY_SIZE, "Null, 0 and 1, unless the game is unplayable."),
    "status": {"enum": STATUSES},
    "turn": _PLAYER,
    "winner": _PLAYER,
    "createdAt": _TIME,
    "updatedAt": _TIME,
}
_GAME_NAME: dict[str, Schema] = {"type": {"const": "games"}, "id": ID}
_LAN_URL = described(_MAYBE_STRING, "Only on localhost: where other devices find the server.")
_PRESENCE: dict[str, Schema] = {
    "lanUrl": _LAN_URL,
    "seat": described(_PLAYER, "The player whose token was sent."),
    "present": described(
        _list({"type": "boolean"}, 2),
        "Who has a socket open with their token, or used it within --ping-seconds and 5 seconds.",
    ),
    "claimAt": described(_TIME, "--claim-seconds after the last move."),
    "starting": described(
        {"const": True}, "A server refuses claims for six seconds, while players find it again."
    ),
}
_EXAMPLE = {"players": ["Ann", "Bo"], "board": [0, None, None, None, 1, None, None, None, None]}
_EXAMPLES = [_EXAMPLE, {"players": ["Ann", "Bo"], "variant": "ultimate", "moves": [40, 30]}]
_PLAIN_RULES = """It comes back as it was sent. The app and JSON:API read it like this:

- `"x"`, `"0"` and `0` are X, and `"o"`, `"1"` and `1` are O, in any case. Blanks are empty. So a
  client that stores its first player as `1` is read with the marks exchanged.
- A player is a string, or an object with a `name`, or else "Player 1" or "Player 2". Accents are
  composed (NFC), and a name of only invisible characters is blank. A free seat is `""`.
- Whoever has more marks started. With equal counts it is whoever did not just win, else
  `firstPlayer`, else X.
- `moves` that do not lead to the board are ignored, as are a bad `earlierScore` and a `variant`.
- A board that no game reaches has the status `unplayable`, with the reason in `meta.problem`."""

SCHEMAS = {
    "PlainGame": _object({"players": _list({}, 2), "board": _ANY_BOARD}, _id=ID)
    | {"examples": [_EXAMPLE], "description": _PLAIN_RULES},
    "PlainResource": _object({"type": {"const": "Game"}, "id": ID, "attributes": ref("PlainGame")}),
    "PlainDocument": _object({"data": ref("PlainResource")}),
    "PlainList": _object({"data": _list(ref("PlainResource"))}),
    "Game": _object(
        {
            **_GAME_NAME,
            "attributes": _object({}, **_READABLE),
            "meta": _object(
                {"version": {"type": "integer"}},
                problem=_STRING,
                yours={"type": "boolean"},
                seat=_PLAYER,
            ),
        }
    ),
    "GameDocument": _object(
        {"data": ref("Game")}, meta=_object({}, seatToken=_STRING, invitation=_STRING, **_PRESENCE)
    ),
    "Series": _object(
        {
            "type": {"const": "series"},
            "id": ID,
            "attributes": _object({"messageCount": {"type": "integer"}}),
            "relationships": _object({"current": _object({"data": _object(_GAME_NAME)})}),
        }
    ),
    "SeriesDocument": _object(
        {"data": ref("Series"), "included": _list(ref("Game"), 1), "meta": _object({}, **_PRESENCE)}
    ),
    "GameList": _object({"data": _list(ref("Game")), "links": _object({"next": _MAYBE_STRING})}),
    "GameWrite": _object(
        {"data": _object({"type": {"const": "games"}}, id=ID, attributes=_object({}, **_WRITABLE))}
    )
    | {"examples": [{"data": {"type": "games", "attributes": each}} for each in _EXAMPLES]},
    "Join": _object(
        {"invitation": _STRING, "name": text(1, MAX_NAME)},
        seatToken={"type": "string", "pattern": f"^{TOKEN.pattern}$"},
    ),
    "Move": _object({"square": _SQUARE, "number": {"type": "integer", "minimum": 1}}),
    "Say": _object({"text": text(1, MAX_MESSAGE)}, key=ID),
    "Message": _object(
        {"player": _PLAYER, "text": _STRING, "key": _MAYBE_STRING, "createdAt": _TIME}
    ),
    "Messages": _object({"data": _list(_object({"id": _STRING, "attributes": ref("Message")}))}),
    "About": _object({"variants": _list(VARIANT)}, lanUrl=_LAN_URL, public={"const": True}),
    "Visitor": _object({name: {"type": "integer"} for name in ("games", "otherDevices", "keys")}),
    "Key": _object({"key": _STRING}),
    "Link": _object({"code": _STRING, "expiresAt": _TIME}, lanUrl=_LAN_URL),
    "Redeem": _object({"code": _STRING}, merge={"type": "boolean"}),
    "Health": _object({"status": {"const": "ok"}}),
    "Errors": _object(
        {"errors": _list(_object(dict.fromkeys(["status", "code", "title", "detail"], _STRING)))}
    ),
}
