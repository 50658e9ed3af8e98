"""The classic board. A client may store only its marks, so a game is worked out from them."""

from functools import cache

from ..util.jsontext import is_index
from .in_a_row import InARow
from .rules import Board, Ending

CLASSIC = InARow("classic", 3, 3)


class BoardError(Exception):
    """No game reaches the board."""


@cache  # The cache is bounded, as nine cells can be filled in only 19,683 ways.
def find_winners(cells: tuple[int | None, ...]) -> frozenset[int]:
    endings = [CLASSIC.find_ending(list(cells), at) for at in range(9) if cells[at] is not None]
    return frozenset(each.winner for each in endings if each and each.winner is not None)


def read_bare_board(board: Board, first_player: int) -> tuple[int, Ending | None]:
    """Who started, and how it ended. `first_player` counts only where the marks leave it open."""
    x_count = board.count(0)
    o_count = board.count(1)
    if abs(x_count - o_count) > 1:
        raise BoardError(f"Players take turns, but X has {x_count} and O has {o_count}.")
    winners = find_winners(tuple(board))
    if len(winners) > 1:
        raise BoardError("Both players have three in a row.")
    winner = min(winners, default=None)

    if x_count != o_count:
        first_player = 0 if x_count > o_count else 1
        if winner is not None and winner != first_player:
            raise BoardError(f"Play went on after {'XO'[winner]} had won.")
    elif winner is not None:
        first_player = 1 - winner
    return first_player, Ending(winner) if winners or None not in board else None


def leads_to(moves: object, board: Board, first_player: int) -> bool:
    """Whether `moves` are the last moves of a game that reaches `board`."""
    if not isinstance(moves, list) or not all(is_index(move, 9) for move in moves):
        return False
    earlier = list(board)
    for square in map(int, reversed(moves)):
        mover = (first_player + 8 - earlier.count(None)) % 2
        if earlier[square] != mover:
            return False
        earlier[square] = None
        if find_winners(tuple(earlier)):
            return False
    return True
