"""Checks of what players write."""

import re

from ..util.errors import Code, RefusalError
from .names import MAX_NAME, UNPRINTABLE, tidy_name
from .reading import Attributes
from .rules import is_index
from .variants import CLASSIC, KNOWN, VARIANTS, MoveError, replay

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


def check_variant(name: object) -> str | None:
    """A variant as it is stored: None for classic."""
    if name in (None, CLASSIC):
        return None
    if not isinstance(name, str) or name not in VARIANTS:
        raise invalid("variant", f"The variants are {KNOWN}.")
    return name


def check_moves(variant: str, attributes: Attributes) -> tuple[Attributes, str]:
    """A game beyond classic with the board that its moves lead to, and its status."""
    first_player, moves = attributes.get("firstPlayer", 0), attributes.get("moves", [])
    if not is_index(first_player, 2):
        raise invalid("firstPlayer", "firstPlayer must be 0 or 1.")
    if not isinstance(moves, list):
        raise invalid("moves", "moves must be a list of all the squares played, in order.")
    try:
        position = replay(variant, int(first_player), moves)
    except MoveError as error:
        raise invalid("moves", str(error)) from None
    board, sent = list(position.board), attributes.get("board")
    if sent is not None and (sent != board or bool in map(type, sent)):
        raise invalid("board", "board must be what moves lead to, or be left out.")
    derived = {"board": board, "firstPlayer": position.first_player, "moves": moves}
    return attributes | derived, position.status


def invalid(name: str, detail: str) -> RefusalError:
    token = name.replace("~", "~0").replace("/", "~1")
    return RefusalError(Code.INVALID_ATTRIBUTE, detail, pointer=f"/data/attributes/{token}")
