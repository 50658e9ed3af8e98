"""Makes sense of a stored game, whichever client wrote it. The twin of src/api/reading.ts."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from .names import MAX_NAME, UNPRINTABLE, tidy_name
from .rules import BoardError, Position, is_index, leads_to, position_of
from .variants import position_after

Attributes = dict[str, Any]

LEVELS = ("easy", "medium", "hard", "perfect")
STATUSES = ("waiting", "playing", "won", "drawn", "unplayable")

_MARKS = {"": None, "x": 0, "0": 0, "o": 1, "1": 1}


class Reading(NamedTuple):
    players: Sequence[str | None]
    board: list[Any]
    moves: list[int]
    computer: list[str | None]
    position: Position | None
    problem: str | None = None

    @property
    def status(self) -> str:
        return self.position.status if self.position else "unplayable"


def read_game(attributes: Attributes, status: str | None = None) -> Reading:
    """`status` is given for a game beyond classic, which was checked when it was stored."""
    players = [read_name(player, index) for index, player in enumerate(attributes["players"])]
    levels = _read_levels(attributes.get("computer"))
    if status:
        board, played = attributes["board"], attributes["moves"]
        known = position_after(board, attributes["firstPlayer"], len(played), status)
        return Reading(players, board, played, levels, known)
    board = [read_cell(cell) for cell in attributes["board"]]
    try:
        position = _read_position(board, attributes.get("firstPlayer"))
    except BoardError as error:
        return Reading(players, board, [], levels, None, str(error))
    moves: Any = attributes.get("moves")
    return Reading(players, board, moves if leads_to(moves, position) else [], levels, position)


def is_computer(value: object) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(v in (None, *LEVELS) for v in value)


def is_cell(value: object) -> bool:
    return value is None or is_index(value, 2)


def read_name(player: object, index: int) -> str:
    name = player.get("name") if isinstance(player, dict) else player
    text = UNPRINTABLE.sub(" ", name) if isinstance(name, str) else ""
    return tidy_name(text)[:MAX_NAME].strip() or f"Player {index + 1}"


def read_cell(cell: object) -> object:
    """A player's index or None. What is neither stays as it is: nothing is repaired."""
    if isinstance(cell, str):
        return _MARKS.get(cell.strip().lower(), cell)
    return int(cell) if isinstance(cell, float) and cell in (0, 1) else cell


def _read_levels(computer: object) -> list[str | None]:
    listed = computer if isinstance(computer, list) else []
    levels = [each.strip().lower() if isinstance(each, str) else each for each in listed]
    return levels if is_computer(levels) else [None, None]


def _read_position(board: list[Any], first_player: object) -> Position:
    if not all(map(is_cell, board)):
        raise BoardError("A board has nine squares, each X, O or empty.")
    return position_of(tuple(board), int(is_index(first_player, 2) and first_player == 1))
