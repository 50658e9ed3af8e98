"""The boards beyond classic. test/fixtures/traces.json holds them to src/engine/rules."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, Protocol

from ..util.errors import Code
from .rules import LINES, Position

Cells = list[int | None]

CLASSIC = "classic"


class MoveError(Exception):
    def __init__(self, code: Code, detail: str) -> None:
        super().__init__(detail)
        self.code = code


class Table(Protocol):
    """One game under a variant's rules, changed in place."""

    board: Cells

    def is_open(self, square: int) -> bool:
        """Whether the next mark may go on this empty square."""

    def mark(self, square: int, player: int) -> str:
        """Makes a legal move, and returns the game's status."""


class InARow:
    def __init__(self, size: int, length: int) -> None:
        self.board: Cells = [None] * size**2
        self._size, self._length, self._left = size, length, size**2
        # One bit for each square, and an empty column between rows, so that no line wraps.
        self._bits = [0, 0]

    def is_open(self, square: int) -> bool:
        return True

    def mark(self, square: int, player: int) -> str:
        size = self._size
        self.board[square] = player
        self._left -= 1
        self._bits[player] |= 1 << (square + square // size)
        for step in (1, size, size + 1, size + 2):
            run = self._bits[player]
            for _ in range(self._length - 1):
                run &= run >> step
            if run:
                return "won"
        return "playing" if self._left else "drawn"


class Ultimate:
    def __init__(self) -> None:
        self.board: Cells = [None] * 81
        self._zones: list[Cells] = [[None] * 9 for _ in range(9)]
        self._winners: Cells = [None] * 9
        self._open = set(range(9))
        self._target: int | None = None

    def is_open(self, square: int) -> bool:
        zone = square // 27 * 3 + square % 9 // 3
        return zone == self._target if self._target in self._open else zone in self._open

    def mark(self, square: int, player: int) -> str:
        zone, self._target = square // 27 * 3 + square % 9 // 3, square // 9 % 3 * 3 + square % 3
        self.board[square] = self._zones[zone][self._target] = player
        if _has_line(self._zones[zone], player):
            self._winners[zone] = player
            if _has_line(self._winners, player):
                return "won"
        if self._winners[zone] is not None or None not in self._zones[zone]:
            self._open.remove(zone)
        return "playing" if self._open else "drawn"


class Variant(NamedTuple):
    size: int
    start: Callable[[], Table]


VARIANTS = {
    "ultimate": Variant(9, Ultimate),
    **{
        f"{size}x{size}-{length}": Variant(size, partial(InARow, size, length))
        for size in range(4, 16)
        for length in range(3, min(size, 6) + 1)
    },
}
KNOWN = "classic, ultimate, and NxN-K with N from 4 to 15 and K from 3 to the lesser of N and 6"


def replay(variant: str, first_player: int, moves: Sequence[Any]) -> Position:
    """The position after `moves`, or a MoveError that names the first one that is not legal."""
    size, start = VARIANTS[variant]
    table, status = start(), "playing"
    board = table.board
    for index, square in enumerate(moves):
        if type(square) is not int or not 0 <= square < len(board):
            raise MoveError(
                Code.OUT_OF_RANGE, f"Move {index + 1} is not a square from 0 to {len(board) - 1}."
            )
        if status != "playing" or board[square] is not None or not table.is_open(square):
            code, why = (
                (Code.GAME_OVER, "comes after the end")
                if status != "playing"
                else (Code.SQUARE_TAKEN, "is on a square that is taken")
                if board[square] is not None
                else (Code.WRONG_BOARD, "is in a small board that cannot be played then")
            )
            name = f"{chr(97 + square % size)}{square // size + 1}"
            raise MoveError(code, f"Move {index + 1} ({square}, or {name}) {why}.")
        status = table.mark(square, (first_player + index) % 2)
    return position_after(board, first_player, len(moves), status)


def position_after(board: Cells, first_player: int, count: int, status: str) -> Position:
    turn = (first_player + count) % 2
    return Position(
        tuple(board),
        first_player,
        status,
        turn if status == "playing" else None,
        1 - turn if status == "won" else None,
    )


def _has_line(cells: Cells, player: int) -> bool:
    return any(cells[a] == cells[b] == cells[c] == player for a, b, c in LINES)
