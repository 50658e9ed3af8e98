"""What the app writes after a name on the original server. See src/api/original-games.ts."""

import re

from ..game.reading import LEVELS, Attributes, read_cell

_TAG = "|".join([*map(str.capitalize, LEVELS), "X", "O", "starts"])
_TAGGED = re.compile(rf"(.*) \(((?:{_TAG})(?:, (?:{_TAG}))*)\)")


def read_name_tags(attributes: Attributes) -> Attributes:
    """A game with the tags in its names as attributes. Any other game stays as it is."""
    listed = attributes["players"]
    found = [isinstance(name, str) and _TAGGED.fullmatch(name) for name in listed]
    if set(attributes) != {"players", "board"} or not any(found):
        return attributes
    names = [it[1] if it else name for it, name in zip(found, listed, strict=True)]
    tags = [it[2].lower().split(", ") if it else [] for it in found]
    levels = [next((tag for tag in each if tag in LEVELS), None) for each in tags]
    board = list(map(read_cell, attributes["board"]))
    is_reversed = "o" in tags[0]
    if is_reversed:
        names.reverse()
        levels.reverse()
        board = [1 - cell if type(cell) is int and cell in (0, 1) else cell for cell in board]
    first_player = int(is_reversed != ("starts" in tags[1]))
    return {"players": names, "board": board, "computer": levels, "firstPlayer": first_player}
