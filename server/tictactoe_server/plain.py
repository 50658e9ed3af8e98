"""The plain dialect: the original server's protocol, which keeps whatever a client sends."""

from .game.reading import Attributes
from .game.stored import StoredGame
from .util.errors import Code, RefusalError
from .util.jsontext import encode

MEDIA_TYPE = "application/json; charset=UTF-8"


def parse_game(body: object, is_classic: bool = True) -> tuple[object, Attributes]:
    """A game's `_id`, not yet checked, and its attributes."""
    if not isinstance(body, dict):
        raise RefusalError(Code.BAD_GAME, "A game is an object with players and board.")
    players = body.get("players")
    if not isinstance(players, list) or len(players) != 2:
        raise RefusalError(Code.BAD_GAME, "players must be a list of two.", pointer="/players")
    cells = body["board"] if isinstance(body.get("board"), list) else []
    if is_classic and (len(cells) != 9 or any(isinstance(cell, dict | list) for cell in cells)):
        detail = "board must be a flat list of nine cells, such as null, 0 and 1."
        raise RefusalError(Code.BAD_GAME, detail, pointer="/board")
    return body.pop("_id", None), body


def write_resource(stored: StoredGame) -> str:
    text = stored.text
    if stored.online:  # A free seat is null, but some clients crash on a player who is no string.
        attributes = stored.load_attributes()
        text = encode(attributes | {"players": [name or "" for name in attributes["players"]]})
    # An id needs no escaping.
    return f'{{"type":"Game","id":"{stored.id}","attributes":{text}}}'
