from operator import itemgetter

from ..util.errors import Code, RefusalError
from .classic import find_winners
from .rules import Board, Ending, Rules

#: The small board that holds each square, and the one to which a move there sends the opponent.
_ZONES = [row // 3 * 3 + column // 3 for row in range(9) for column in range(9)]
_TARGETS = [row % 3 * 3 + column % 3 for row in range(9) for column in range(9)]
_GET_CELLS = [itemgetter(*(at for at in range(81) if _ZONES[at] == zone)) for zone in range(9)]


class Ultimate(Rules):
    """Nine small boards, or zones, of which three in a line win."""

    def find_ending(self, board: Board, last: int) -> Ending | None:
        if _is_open(board, _ZONES[last]):
            return None
        zone_winners = (min(find_winners(get(board)), default=None) for get in _GET_CELLS)
        if find_winners(tuple(zone_winners)):
            return Ending(board[last])
        return None if any(_is_open(board, zone) for zone in range(9)) else Ending(None)

    def check_move(self, board: Board, last: int | None, square: int) -> None:
        super().check_move(board, last, square)
        zone = _ZONES[square]
        target = zone if last is None else _TARGETS[last]
        if not _is_open(board, zone) or (zone != target and _is_open(board, target)):
            raise RefusalError(Code.WRONG_BOARD, "is in a small board that cannot be played then")


def _is_open(board: Board, zone: int) -> bool:
    cells = _GET_CELLS[zone](board)
    return None in cells and not find_winners(cells)
