"""The few rules that a server needs. test/fixtures/ holds them to the TypeScript engine's."""

from functools import cache
from typing import NamedTuple

Board = tuple[int | None, ...]

LINES = ((0, 1, 2), (3, 4, 5), (6, 7, 8), (0, 3, 6), (1, 4, 7), (2, 5, 8), (0, 4, 8), (2, 4, 6))


class BoardError(Exception):
    """No game reaches the board."""


class Position(NamedTuple):
    board: Board
    first_player: int
    status: str
    turn: int | None
    winner: int | None


def is_index(value: object, count: int) -> bool:
    """Whether a JSON value is a whole number below `count`. To Python, `True` would be 1."""
    return not isinstance(value, bool) and value in range(count)


@cache  # Bounded: it is given only the nine cells of a classic board.
def position_of(board: Board, first_player: int = 0) -> Position:
    """The position on a board. `first_player` counts only where the marks leave it open."""
    x, o = board.count(0), board.count(1)
    if abs(x - o) > 1:
        raise BoardError(f"Players take turns, but X has {x} and O has {o}.")
    winners = {board[a] for a, b, c in LINES if board[a] == board[b] == board[c]} - {None}
    if len(winners) > 1:
        raise BoardError("Both players have three in a row.")
    winner = winners.pop() if winners else None

    if x != o:
        first_player = 0 if x > o else 1
        if winner is not None and winner != first_player:
            raise BoardError(f"Play went on after {'XO'[winner]} had won.")
    elif winner is not None:
        first_player = 1 - winner

    if winner is not None:
        return Position(board, first_player, "won", None, winner)
    if None not in board:
        return Position(board, first_player, "drawn", None, None)
    return Position(board, first_player, "playing", (first_player + x + o) % 2, None)


def with_cell(board: Board, square: int, cell: int | None) -> Board:
    return (*board[:square], cell, *board[square + 1 :])


def leads_to(moves: object, position: Position) -> bool:
    """Whether `moves` are the last moves of a game that reaches `position`."""
    if not isinstance(moves, list) or not all(is_index(move, 9) for move in moves):
        return False
    board = position.board
    for square in map(int, reversed(moves)):
        mover = (position.first_player + 8 - board.count(None)) % 2
        if board[square] != mover:
            return False
        board = with_cell(board, square, None)
        if position_of(board, position.first_player).winner is not None:
            return False
    return True
