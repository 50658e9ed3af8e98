"""Writes a change as the game's own client would. The twin of src/api/spelling.ts."""

from typing import Any

from .reading import read_cell, read_name

#: Clients write X and O in these ways.
_ALPHABETS: list[tuple[Any, Any]] = [(0, 1), ("X", "O"), ("x", "o"), ("0", "1")]


def spell_board(board: list[Any], stored: list[Any]) -> list[Any]:
    """A board of null, 0 and 1, with the marks and the blank that the stored board has."""
    blank = next((cell for cell in stored if read_cell(cell) is None), None)
    used = [cell.strip() if isinstance(cell, str) else cell for cell in stored]
    found = (marks for marks in _ALPHABETS if marks[0] in used or marks[1] in used)
    marks = next(found, _ALPHABETS[0 if blank is None else 1])
    return [blank if cell is None else marks[int(cell)] for cell in board]


def spell_player(name: str, index: int, stored: object) -> object:
    """A player who was stored as an object stays one."""
    if name == read_name(stored, index):
        return stored
    return {**stored, "name": name} if isinstance(stored, dict) else name
