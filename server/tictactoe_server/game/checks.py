"""Checks of what players write."""

import re
from typing import Any

from ..util.errors import Code, RefusalError
from ..util.jsontext import is_index
from .classic import CLASSIC
from .names import MAX_NAME, UNPRINTABLE, tidy_name
from .reading import Attributes
from .rules import Rules
from .variants import KNOWN, VARIANTS

MAX_MESSAGE = 500


def check_message(text: object) -> str:
    text = text.strip() if isinstance(text, str) else ""
    if not 1 <= len(text) <= MAX_MESSAGE or UNPRINTABLE.search(re.sub("[\r\n\t]", "", text)):
        detail = f"A message is 1 to {MAX_MESSAGE} characters, with no control characters."
        raise RefusalError(Code.INVALID_ATTRIBUTE, detail, pointer="/text")
    return text


def check_name(name: object, pointer: str) -> str:
    text = tidy_name(name) if isinstance(name, str) else ""
    if not 1 <= len(text) <= MAX_NAME or UNPRINTABLE.search(text):
        detail = f"A name is 1 to {MAX_NAME} characters, with no control characters."
        raise RefusalError(Code.INVALID_ATTRIBUTE, detail, pointer=pointer)
    return text


def check_variant(name: object) -> Rules:
    if name is None:
        return CLASSIC
    if not isinstance(name, str) or name not in VARIANTS:
        raise reject("variant", f"The variants are {KNOWN}.")
    return VARIANTS[name]


def check_first_player(value: Any) -> int:
    if not is_index(value, 2):
        raise reject("firstPlayer", "firstPlayer must be 0 or 1.")
    return int(value)


def check_moves(attributes: Attributes, rules: Rules) -> Attributes:
    """Replays a game's moves, and returns the game with the board that they lead to."""
    first_player = check_first_player(attributes.get("firstPlayer", 0))
    moves = attributes.get("moves", [])
    if not isinstance(moves, list):
        raise reject("moves", "moves must be a list of all the squares played, in order.")
    board = rules.make_board()
    played: list[int] = []
    for index, square in enumerate(moves):
        if type(square) is not int or not 0 <= square < len(board):
            raise reject("moves", f"Move {index + 1} is not a square from 0 to {len(board) - 1}.")
        try:
            rules.play(board, played, square, (first_player + index) % 2)
        except RefusalError as refusal:
            raise reject("moves", refusal.detail) from None
    sent = attributes.get("board")
    if sent is not None and (sent != board or bool in map(type, sent)):
        raise reject("board", "board must be what moves lead to, or be left out.")
    return attributes | {"board": board, "firstPlayer": first_player, "moves": moves}


def reject(name: str, detail: str) -> RefusalError:
    token = name.replace("~", "~0").replace("/", "~1")
    return RefusalError(Code.INVALID_ATTRIBUTE, detail, pointer=f"/data/attributes/{token}")
