"""What tells one variant from another. test/fixtures/traces.json holds it to src/engine/rules."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from ..util.errors import Code, RefusalError

#: The player whose mark is on each square, or None, in reading order.
Board = list[int | None]


class Ending(NamedTuple):
    #: None for a draw.
    winner: int | None


class Rules(ABC):
    """A kind of board. `last` is the square of the move that led to `board`."""

    def __init__(self, variant: str, size: int) -> None:
        self.variant = variant
        self.size = size

    @abstractmethod
    def find_ending(self, board: Board, last: int) -> Ending | None:
        """How the last move has ended the game, or None if it goes on."""

    def check_move(self, board: Board, last: int | None, square: int) -> None:
        """Refuses a square that cannot be played, in words that can follow the name of the move."""
        if last is not None and self.find_ending(board, last):
            raise RefusalError(Code.GAME_OVER, "comes after the end")
        if board[square] is not None:
            raise RefusalError(Code.SQUARE_TAKEN, "is on a square that is taken")

    def make_board(self) -> Board:
        return [None] * self.size**2

    def play(self, board: Board, moves: list[int], square: int, player: int) -> None:
        """Adds a move to `board` and `moves`, or raises a RefusalError that names the move."""
        try:
            self.check_move(board, moves[-1] if moves else None, square)
        except RefusalError as refusal:
            name = f"{chr(ord('a') + square % self.size)}{square // self.size + 1}"
            detail = f"Move {len(moves) + 1} ({square}, or {name}) {refusal.detail}."
            raise RefusalError(refusal.code, detail) from None
        board[square] = player
        moves.append(square)
