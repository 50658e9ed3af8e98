"""What tells one variant from another. test/fixtures/traces.json holds it to src/engine/rules."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from ..util.errors import Code, RefusalError

#: The player whose mark is on each square, or None, in reading order.
Board = list[int | None]


class Ending(NamedTuple):
    #: None for a draw.
    winner: int | None


class Refusal(NamedTuple):
    code: Code
    #: Completes the sentence "Move 3 …".
    reason: str


class Rules(ABC):
    """A kind of board. `last` is the square of the move that led to `board`."""

    def __init__(self, variant: str, size: int) -> None:
        self.variant = variant
        self.size = size

    @abstractmethod
    def find_ending(self, board: Board, last: int) -> Ending | None:
        """How the last move has ended the game, or None if it goes on."""

    def find_refusal(self, board: Board, last: int | None, square: int) -> Refusal | None:
        """Why the next mark may not go on a square, or None if it may."""
        is_taken = board[square] is not None
        return Refusal(Code.SQUARE_TAKEN, "is on a square that is taken") if is_taken else None

    def make_board(self) -> Board:
        return [None] * self.size**2

    def play(self, board: Board, moves: list[int], square: int, player: int) -> None:
        """Adds a move to `board` and `moves`, or raises a RefusalError that names the move."""
        last = moves[-1] if moves else None
        is_over = last is not None and self.find_ending(board, last) is not None
        if refusal := _TOO_LATE if is_over else self.find_refusal(board, last, square):
            name = f"{chr(ord('a') + square % self.size)}{square // self.size + 1}"
            detail = f"Move {len(moves) + 1} ({square}, or {name}) {refusal.reason}."
            raise RefusalError(refusal.code, detail)
        board[square] = player
        moves.append(square)


_TOO_LATE = Refusal(Code.GAME_OVER, "comes after the end")
