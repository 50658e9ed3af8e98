"""Checks what a JSON:API client writes."""

import json

from ..game.checks import check_first_player, check_name, check_variant, reject
from ..game.classic import CLASSIC
from ..game.reading import LEVELS, Attributes, is_cell, is_computer, is_score, read_cell, read_game
from ..game.spelling import spell_board, spell_player
from ..game.stored import StoredGame, make_game
from ..game.variants import MOST_SQUARES
from ..util.errors import Code, RefusalError
from ..util.ids import check_id
from ..util.jsontext import is_index
from .documents import READ_ONLY, WRITABLE

_BLANK = json.dumps({"players": ["Player 1", "Player 2"], "board": [None] * 9})


def parse_document(body: object) -> tuple[str | None, Attributes]:
    """The id and the attributes of a request's resource."""
    data = body.get("data") if isinstance(body, dict) else None
    if not isinstance(data, dict) or not isinstance(data.get("type"), str):
        detail = 'Send {"data": {"type": "games", "attributes": {…}}}.'
        raise RefusalError(Code.BAD_DOCUMENT, detail, pointer="")
    if data["type"] not in ("games", "Game", "Games"):
        raise RefusalError(Code.WRONG_TYPE, 'The type must be "games".', pointer="/data/type")
    if data.get("relationships"):
        detail = "A game has no relationships."
        raise RefusalError(Code.NO_RELATIONSHIPS, detail, pointer="/data/relationships")
    attributes = data.get("attributes", {})
    if not isinstance(attributes, dict):
        detail = "attributes must be an object."
        raise RefusalError(Code.BAD_DOCUMENT, detail, pointer="/data/attributes")
    changes = {k: v for k, v in attributes.items() if k not in READ_ONLY and k[:1] != "@"}
    if attributes.get("online") not in (None, False):
        changes["online"] = attributes["online"]
        changes.pop("earlierScore", None)  # The referee keeps the score of an online game.
    return check_id(data.get("id"), "/data/id"), changes


def create(sent: Attributes) -> StoredGame:
    blank = StoredGame(_BLANK, check_variant(sent.get("variant")).variant, None)
    return update(blank, {"players": None, "board": None, **sent})


def update(old: StoredGame, sent: Attributes) -> StoredGame:
    """What to store after a change."""
    stored = old.load_attributes()
    changes = dict(sent)
    if check_variant(changes.pop("variant", old.variant)) is not old.rules:
        raise reject("variant", f"A game keeps its variant, and this one is {old.variant}.")
    if old.is_classic:
        return make_game(_update_classic(stored, changes))
    attributes = stored | {"board": None}
    for name, value in changes.items():
        if name == "computer" and value is None:
            attributes[name] = [None, None]
        elif name in ("earlierScore", "givenMoves") and value is None:
            attributes.pop(name, None)
        elif name not in ("board", "firstPlayer", "moves"):
            attributes[name] = _check_attribute(name, value, stored)
        elif value is not None:  # The game is replayed from these, so they cannot be cleared.
            attributes[name] = value
    return make_game(attributes, old.rules)


def _update_classic(stored: Attributes, changes: Attributes) -> Attributes:
    """What other clients added or spelled is kept."""
    attributes = dict(stored)
    if "board" in changes and changes["board"] != [read_cell(cell) for cell in stored["board"]]:
        attributes.pop("moves", None)  # The old moves could fit the new board by chance.
    for name, value in changes.items():
        if value is None and name in WRITABLE and name not in ("players", "board"):
            attributes.pop(name, None)
        else:
            attributes[name] = _check_attribute(name, value, stored)
    if changes.keys() & {"board", "firstPlayer", "moves"}:
        _reconcile(attributes, changes)
    return attributes


def _check_attribute(name: str, value: object, stored: Attributes) -> object:
    if name == "players":
        if not isinstance(value, list) or len(value) != 2:
            raise reject(name, "players must be a list of two names.")
        names = [check_name(each, f"/data/attributes/players/{i}") for i, each in enumerate(value)]
        return [spell_player(each, i, stored[name][i]) for i, each in enumerate(names)]
    if name == "board":
        if not (isinstance(value, list) and len(value) == 9 and all(map(is_cell, value))):
            raise reject(name, "board must be a list of nine cells, each null, 0 or 1.")
        return spell_board(value, stored[name])
    if name == "firstPlayer":
        check_first_player(value)
    if name == "computer" and not is_computer(value):
        raise reject(name, f"computer must list, for each player, null or: {', '.join(LEVELS)}.")
    if name == "earlierScore" and not is_score(value):
        return stored.get(name)  # Older releases ignored it, whatever it was.
    if name == "givenMoves" and not is_index(value, MOST_SQUARES):
        raise reject(name, "givenMoves must be a number of moves.")
    if name == "online":
        raise reject(name, "online must be true, and can be set only when a game is created.")
    if name not in WRITABLE:
        known = ", ".join([*WRITABLE, "variant"])
        raise reject(name, f"Leave this attribute out. A game has: {known}.")
    return value


def _reconcile(attributes: Attributes, changes: Attributes) -> None:
    """Refuses what was sent and does not fit the board, and drops what was stored and does not."""
    game = read_game(attributes, CLASSIC)
    if game.problem:
        raise reject("board", f"No game reaches this board. {game.problem}")
    if changes.get("firstPlayer") not in (None, game.first_player):
        raise reject("firstPlayer", f"On this board, player {game.first_player} started.")
    if changes.get("moves") not in (None, game.moves):
        raise reject("moves", "moves must be the squares played, in order, leading to board.")
    for name, fitting in (("firstPlayer", game.first_player), ("moves", game.moves)):
        if attributes.get(name, fitting) != fitting:
            del attributes[name]
