"""The actions of an online game. Each runs inside one write, so of two at once, one sees the other.

A repeated action succeeds and changes nothing, which makes it safe to retry.
"""

import json
import math
import re
import secrets
from typing import Any

from ..game.checks import check_first_player, check_message, check_name, check_variant, invalid
from ..game.reading import Attributes
from ..game.rules import Rules
from ..game.seats import OnlineFacts, hashed
from ..storage.games import Columns, Games, Message, Record
from ..util.errors import Code, RefusalError
from ..util.ids import new_id
from ..util.jsontext import is_index
from ..util.times import SECOND, now

MAX_CHAT = 200
TOKEN = re.compile(r"[A-Za-z0-9_-]{32,128}")


def new_secret() -> str:
    # Hex, because a link that ends in - or _ is often cut short by chat apps.
    return secrets.token_hex(16)


def host_game(sent: Attributes, token: str, invitation: str) -> Columns:
    """A new game with one seat taken."""
    players = sent.get("players")
    if not isinstance(players, list) or len(players) != 2 or players.count(None) != 1:
        raise invalid("players", "An online game begins with one name and one null.")
    first_player = check_first_player(sent.get("firstPlayer") or 0)
    rules = check_variant(sent.get("variant"))
    blank = {"board": rules.make_board(), "moves": [], "computer": [None, None]}
    for name in sent.keys() - {"online", "players", "firstPlayer", "variant"}:
        if name not in blank or sent[name] not in (None, blank[name]):
            raise invalid(name, "Leave this out: an online game begins on an empty board.")
    seat = 1 - players.index(None)
    names = _at([None, None], seat, check_name(players[seat], f"/data/attributes/players/{seat}"))
    seats = _at([None, None], seat, hashed(token))
    online = OnlineFacts(seats, hashed(invitation), [0] * 3, [False] * 2)
    return _new_game(names, first_player, online, rules)


class Referee:
    def __init__(self, games: Games, game_id: str) -> None:
        self._games = games
        self._record = games.get(game_id)
        if not self._record.online:
            raise RefusalError(Code.NOT_ONLINE, "This is not an online game.")
        self.online = OnlineFacts.read(self._record.online)
        self._game = json.loads(self._record.attributes)
        self._position = self.online.apply(self._record.read())

    def join(self, invitation: str, name: object, token: object) -> Record:
        online = self.online
        if not online.invites(invitation):
            detail = "That is not this game’s invitation. Ask for the link again."
            raise RefusalError(Code.WRONG_INVITATION, detail, pointer="/invitation")
        if not isinstance(token, str) or not TOKEN.fullmatch(token) or token == invitation:
            detail = "seatToken is 32 to 128 random letters, digits, - and _."
            raise RefusalError(Code.INVALID_ATTRIBUTE, detail, pointer="/seatToken")
        if online.find_seat(token) is not None:
            return self._record
        if None not in online.seats:
            raise RefusalError(Code.SEAT_TAKEN, "Both seats are taken. You may watch.")
        seat = online.seats.index(None)
        self._game["players"][seat] = check_name(name, "/name")
        return self._store(seats=_at(online.seats, seat, hashed(token)), moved_at=None)

    def move(self, seat: int, square: Any, number: Any) -> Record:
        if not is_index(square, count := len(self._position.board)):
            detail = f"square must be 0 to {count - 1}."
            raise RefusalError(Code.OUT_OF_RANGE, detail, pointer="/square")
        if type(number) is not int:
            detail = "number must be the move’s number, counted from 1."
            raise RefusalError(Code.INVALID_ATTRIBUTE, detail, pointer="/number")
        square, moves, board = int(square), self._game["moves"], self._position.board
        if 1 <= number <= len(moves) and moves[number - 1] == square and board[square] == seat:
            return self._record
        self._require_play()
        if number != len(moves) + 1:
            raise RefusalError(Code.STALE_MOVE, f"The game is at move {len(moves) + 1}.")
        if seat != self._position.turn:
            raise RefusalError(Code.NOT_YOUR_TURN, "It is not your turn.")
        if board[square] is not None:
            raise RefusalError(Code.SQUARE_TAKEN, "That square is taken.")
        self._record.rules.play(board, moves, square, seat)
        self._game |= {"board": board, "moves": moves}
        return self._store(moved_at=None)

    def resign(self, seat: int) -> Record:
        if self.online.resigned == seat:
            return self._record
        self._require_play()
        return self._store(resigned=seat)

    def claim(self, seat: int, is_away: bool, seconds: int) -> Record:
        """Resigns for an opponent who is away, and has not moved for `seconds`."""
        if self.online.claimed and self.online.resigned != seat:
            return self._record
        self._require_play()
        wait = math.ceil(seconds - (now() - self._moved_at) / SECOND)
        for is_wrong, detail in (
            (self._position.turn == seat, "It is your turn."),
            (not is_away, "The other player is still here."),
            (wait > 0, f"The other player has {wait} s left to move."),
        ):
            if is_wrong:
                raise RefusalError(Code.CANNOT_CLAIM, detail)
        return self._store(resigned=1 - seat, claimed=True)

    def rematch(self, seat: int) -> Record:
        online, position = self.online, self._position
        if position.status not in ("won", "drawn"):
            raise RefusalError(Code.NOT_OVER, "A rematch can be offered once the game is over.")
        if online.rematch[seat]:
            return self._record
        offers = _at(online.rematch, seat, True)
        if not all(offers):
            return self._store(rematch=offers)

        result = 2 if position.winner is None else position.winner
        score = _at(online.score, result, online.score[result] + 1)
        again = OnlineFacts(
            online.seats, online.invitation, score, [False] * 2, previous_id=self._record.id
        )
        next_id = new_id()
        record = self._store(rematch=offers, next_id=next_id)
        players, first_player = self._game["players"], int(not position.first_player)
        self._games.add(next_id, _new_game(players, first_player, again, record.rules))
        return record

    def say(self, seat: int, text: object, key: str | None) -> Record:
        checked, game_id = check_message(text), self._record.id
        if key and any((m.key, m.player) == (key, seat) for m in self._games.messages(game_id)):
            return self._record
        number = self.online.messages + 1
        if number > MAX_CHAT:
            raise RefusalError(Code.CHAT_FULL, f"A game’s chat holds {MAX_CHAT} messages.")
        self._games.add_message(game_id, Message(number, seat, checked, key, now()))
        return self._store(messages=number, moved_at=self._moved_at)

    @property
    def _moved_at(self) -> int:
        return self.online.moved_at or self._record.updated_at

    def _require_play(self) -> None:
        if self._position.status == "waiting":
            raise RefusalError(Code.NOT_YOUR_TURN, "The other player has not joined yet.")
        if self._position.status != "playing":
            raise RefusalError(Code.GAME_OVER, "The game is over.")

    def _store(self, **changes: Any) -> Record:
        columns = Columns.of(self._game, self.online._replace(**changes), self._record.rules)
        return self._games.replace(self._record, columns)


def _new_game(players: list[Any], first_player: int, online: OnlineFacts, rules: Rules) -> Columns:
    game = {
        "players": players,
        "board": rules.make_board(),
        "firstPlayer": first_player,
        "moves": [],
    }
    return Columns.of(game, online, rules)


def _at(items: list[Any], index: int, value: object) -> list[Any]:
    return [*items[:index], value, *items[index + 1 :]]
