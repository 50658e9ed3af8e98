"""Makes sense of a stored game, whichever client wrote it. The twin of src/api/reading.ts."""

from typing import Any, Literal, NamedTuple, get_args

from ..util.jsontext import is_index
from .classic import CLASSIC, BoardError, leads_to, read_bare_board
from .names import MAX_NAME, UNPRINTABLE, tidy_name
from .rules import Rules

#: A game as a client sent it, which may be spelled in any way and have any extras.
Attributes = dict[str, Any]
Status = Literal["waiting", "playing", "won", "drawn", "unplayable"]

LEVELS = ("easy", "medium", "hard", "perfect")
STATUSES = get_args(Status)

_MARKS = {"": None, "x": 0, "0": 0, "o": 1, "1": 1}


class Game(NamedTuple):
    """What a game's attributes mean."""

    players: list[str | None]
    computer: list[str | None]
    #: None, 0 and 1, unless the game is unplayable.
    board: list[Any]
    moves: list[int]
    status: Status
    first_player: int | None = None
    turn: int | None = None
    winner: int | None = None
    #: Why the game is unplayable.
    problem: str | None = None
    #: The score of its series before it, unless it is online.
    earlier_score: list[int] | None = None
    #: How many moves were on the board when its players took over.
    given_moves: int = 0


def read_game(attributes: Attributes, rules: Rules) -> Game:
    """Beyond classic, the moves were checked when they were stored, and so are taken on trust."""
    players: list[str | None] = [read_name(attributes["players"][seat], seat) for seat in (0, 1)]
    computer = _read_levels(attributes.get("computer"))
    board = attributes["board"]
    moves = attributes.get("moves", [])
    first_player = int(is_index(attributes.get("firstPlayer"), 2) and attributes["firstPlayer"])
    if rules is CLASSIC:
        board = [read_cell(cell) for cell in board]
        try:
            if not all(map(is_cell, board)):
                raise BoardError("A board has nine squares, each X, O or empty.")
            first_player, ending = read_bare_board(board, first_player)
        except BoardError as error:
            return Game(players, computer, board, [], "unplayable", problem=str(error))
        moves = moves if leads_to(moves, board, first_player) else []
    else:
        ending = rules.find_ending(board, moves[-1]) if moves else None

    score = attributes["earlierScore"] if is_score(attributes.get("earlierScore")) else None
    game = Game(players, computer, board, moves, "playing", first_player, earlier_score=score)
    if is_index(attributes.get("givenMoves"), len(board)):
        game = game._replace(given_moves=attributes["givenMoves"])
    if ending:
        status: Status = "drawn" if ending.winner is None else "won"
        return game._replace(status=status, winner=ending.winner)
    return game._replace(turn=(first_player + len(board) - board.count(None)) % 2)


def is_computer(value: object) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(v in (None, *LEVELS) for v in value)


def is_score(value: object) -> bool:
    """X's wins, O's wins and draws."""
    return isinstance(value, list) and len(value) == 3 and all(is_index(n, 10**9) for n in value)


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
