from functools import cached_property
from itertools import product

from .rules import Board, Ending, Rules

_DIRECTIONS = ((0, 1), (1, 0), (1, 1), (1, -1))


class InARow(Rules):
    """The first to have `length` marks in a line wins."""

    def __init__(self, variant: str, size: int, length: int) -> None:
        super().__init__(variant, size)
        self._length = length

    def find_ending(self, board: Board, last: int) -> Ending | None:
        full_line = [board[last]] * self._length
        if full_line in [board[line] for line in self._lines_through[last]]:
            return Ending(board[last])
        return None if None in board else Ending(None)

    @cached_property
    def _lines_through(self) -> list[list[slice]]:
        """The lines through each square, as slices of a board."""
        size = self.size
        reach = self._length - 1
        lines: list[list[slice]] = [[] for _ in range(size**2)]
        for row, column, (down, right) in product(range(size), range(size), _DIRECTIONS):
            if row + down * reach < size and 0 <= column + right * reach < size:
                first = row * size + column
                step = down * size + right
                line = slice(first, first + reach * step + 1, step)
                for through in lines[line]:
                    through.append(line)
        return lines
