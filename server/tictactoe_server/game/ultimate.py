from operator import itemgetter

from ..util.errors import Code
from .classic import find_winners
from .rules import Board, Ending, Refusal, Rules

#: The small board that holds each square, and the one to which a move there sends the opponent.
_ZONES = [row // 3 * 3 + column // 3 for row in range(9) for column in range(9)]
_TARGETS = [row % 3 * 3 + column % 3 for row in range(9) for column in range(9)]
_GET_CELLS = [itemgetter(*(at for at in range(81) if _ZONES[at] == zone)) for zone in range(9)]
_WRONG_BOARD = Refusal(Code.WRONG_BOARD, "is in a small board that cannot be played then")


class Ultimate(Rules):
    """Nine small boards, or zones, of which three in a line win."""

    def find_ending(self, board: Board, last: int) -> Ending | None:
        if _is_open(board, _ZONES[last]):
            return None
        zone_winners = (min(find_winners(get(board)), default=None) for get in _GET_CELLS)
        if find_winners(tuple(zone_winners)):
            return Ending(board[last])
        return None if any(_is_open(board, zone) for zone in range(9)) else Ending(None)

    def find_refusal(self, board: Board, last: int | None, square: int) -> Refusal | None:
        if last is not None and _is_open(board, _TARGETS[last]):
            is_allowed = _ZONES[square] == _TARGETS[last]
        else:
            is_allowed = _is_open(board, _ZONES[square])
        return super().find_refusal(board, last, square) or (None if is_allowed else _WRONG_BOARD)


def _is_open(board: Board, zone: int) -> bool:
    cells = _GET_CELLS[zone](board)
    return None in cells and not find_winners(cells)
