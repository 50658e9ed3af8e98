"""The actions of an online game. Each runs inside one write, so of two at once, one sees the other.

A repeated action succeeds and changes nothing, which makes it safe to retry.
"""

import math
import re
from typing import Any

from ..game.checks import check_first_player, check_message, check_name, check_variant, reject
from ..game.reading import Attributes
from ..game.rules import Rules
from ..game.seats import DRAWS, OnlineState, hash_secret
from ..game.stored import StoredGame, make_game
from ..storage.chat import Message
from ..storage.games import Games
from ..util.errors import Code, RefusalError
from ..util.ids import make_random_id
from ..util.jsontext import encode, is_index
from ..util.times import SECOND, now

MAX_CHAT = 200
TOKEN = re.compile(r"[A-Za-z0-9_-]{32,128}")


def host_game(sent: Attributes, token: str, invitation: str) -> StoredGame:
    """A new game with one seat taken."""
    players = sent.get("players")
    if not isinstance(players, list) or len(players) != 2 or players.count(None) != 1:
        raise reject("players", "An online game begins with one name and one null.")
    first_player = check_first_player(sent.get("firstPlayer") or 0)
    rules = check_variant(sent.get("variant"))
    blank = {"board": rules.make_board(), "moves": [], "computer": [None, None]}
    for name in sent.keys() - {"online", "players", "firstPlayer", "variant"}:
        if name not in blank or sent[name] not in (None, blank[name]):
            raise reject(name, "Leave this out: an online game begins on an empty board.")
    seat = 1 - players.index(None)
    players[seat] = check_name(players[seat], f"/data/attributes/players/{seat}")
    seats = [hash_secret(token) if name else None for name in players]
    online = OnlineState(seats, hash_secret(invitation))
    return _make_empty_game(players, first_player, rules, online)


class Referee:
    def __init__(self, games: Games, stored: StoredGame) -> None:
        self._games = games
        self._stored = stored
        if not stored.online:
            raise RefusalError(Code.NOT_ONLINE, "This is not an online game.")
        self.online = stored.online
        self._game = stored.read()

    def join(self, invitation: str, name: object, token: object, visitor: str | None) -> StoredGame:
        online = self.online
        if not online.invites(invitation):
            detail = "That is not this game’s invitation. Ask for the link again."
            raise RefusalError(Code.WRONG_INVITATION, detail, pointer="/invitation")
        if not isinstance(token, str) or not TOKEN.fullmatch(token) or token == invitation:
            detail = "seatToken is 32 to 128 random letters, digits, - and _."
            raise RefusalError(Code.INVALID_ATTRIBUTE, detail, pointer="/seatToken")
        if online.find_seat(token) is not None:
            return self._stored
        if None not in online.seats:
            raise RefusalError(Code.SEAT_TAKEN, "Both seats are taken. You may watch.")
        players = self._stored.load_attributes()["players"]
        seat = online.seats.index(None)
        players[seat] = check_name(name, "/name")
        seats = [taken or hash_secret(token) for taken in online.seats]
        new = self._change(online._replace(seats=seats, moved_at=None), players=players)
        return self._games.put(self._stored.change_to(new).with_owner(seat, visitor))

    def leave(self, seat: int) -> None:
        """Takes the game off a player's list, and resigns it. It goes with the last player."""
        stored, online = self._stored, self.online
        owner, other = stored.owners[seat], 1 - seat
        is_own_opponent = owner is not None and owner == stored.owners[other]
        if not online.seats[other] or stored.is_removed(other) or is_own_opponent:
            self._games.delete(stored)
            return
        if self._game.status == "playing":
            online = online._replace(resigned=seat)
        elif not online.next_id:
            online = online._replace(rematch=[False, False])
        new = stored.change_to(self._change(online))._replace(removed=stored.removed | 1 << seat)
        if self._game.status != "playing":  # It stays where it is on the other's list.
            new = new._replace(updated_at=stored.updated_at)
        self._games.put(new, leavers=[owner] if owner else [])

    def move(self, seat: int, square: Any, number: Any) -> StoredGame:
        board = self._game.board
        moves = self._game.moves
        if not is_index(square, len(board)):
            detail = f"square must be 0 to {len(board) - 1}."
            raise RefusalError(Code.OUT_OF_RANGE, detail, pointer="/square")
        if type(number) is not int:
            detail = "number must be the move’s number, counted from 1."
            raise RefusalError(Code.INVALID_ATTRIBUTE, detail, pointer="/number")
        square = int(square)
        if 1 <= number <= len(moves) and moves[number - 1] == square and board[square] == seat:
            return self._stored
        self._require_play()
        if number != len(moves) + 1:
            raise RefusalError(Code.STALE_MOVE, f"The game is at move {len(moves) + 1}.")
        if seat != self._game.turn:
            raise RefusalError(Code.NOT_YOUR_TURN, "It is not your turn.")
        if board[square] is not None:
            raise RefusalError(Code.SQUARE_TAKEN, "That square is taken.")
        self._stored.rules.play(board, moves, square, seat)
        return self._store(self.online._replace(moved_at=None), board=board, moves=moves)

    def resign(self, seat: int) -> StoredGame:
        if self.online.resigned == seat:
            return self._stored
        self._require_play()
        return self._store(self.online._replace(resigned=seat))

    def claim(self, seat: int, is_away: bool, seconds: int) -> StoredGame:
        """Resigns for an opponent who is away, and has not moved for `seconds`."""
        if self.online.claimed and self.online.resigned != seat:
            return self._stored
        self._require_play()
        wait = math.ceil(seconds - (now() - self._stored.moved_at) / SECOND)
        if self._game.turn == seat:
            raise RefusalError(Code.CANNOT_CLAIM, "It is your turn.")
        if not is_away:
            raise RefusalError(Code.CANNOT_CLAIM, "The other player is still here.")
        if wait > 0:
            raise RefusalError(Code.CANNOT_CLAIM, f"The other player has {wait} s left to move.")
        return self._store(self.online._replace(resigned=1 - seat, claimed=True))

    def offer_rematch(self, seat: int) -> StoredGame:
        if self._game.status not in ("won", "drawn"):
            raise RefusalError(Code.NOT_OVER, "A rematch can be offered once the game is over.")
        if self.online.rematch[seat]:
            return self._stored
        if self._stored.is_removed(1 - seat):
            raise RefusalError(Code.GAME_OVER, "The other player has deleted this game.")
        offers = [self.online.rematch[player] or player == seat for player in (0, 1)]
        online = self.online._replace(rematch=offers)
        if not all(offers):
            return self._store(online)

        next_id = make_random_id()
        stored = self._store(online._replace(next_id=next_id))
        score = list(online.score)
        score[DRAWS if self._game.winner is None else self._game.winner] += 1
        again = OnlineState(online.seats, online.invitation, score, previous_id=stored.id)
        players = stored.load_attributes()["players"]
        first_player = 0 if self._game.first_player else 1
        new = _make_empty_game(players, first_player, stored.rules, again)
        self._games.add(next_id, new._replace(owners=stored.owners), after=stored.created_at)
        return stored

    def withdraw_rematch(self, seat: int) -> StoredGame:
        if self.online.next_id or not self.online.rematch[seat]:
            return self._stored
        return self._store(self.online._replace(rematch=[False, False]))

    def say(
        self, seat: int, text: object, key: str | None, *, once_in_series: bool = False
    ) -> StoredGame:
        """A key counts for this game, or with `once_in_series` for all."""
        game_id = self._stored.id
        message = Message(game_id, self.online.messages + 1, seat, check_message(text), key, now())
        chat = self._games.chat(self.online.series)
        earlier = chat.find_by_key(seat, key) if key else []
        if any(once_in_series or each.game_id == game_id for each in earlier):
            return self._stored
        if message.number > MAX_CHAT:
            raise RefusalError(Code.CHAT_FULL, f"A game’s chat holds {MAX_CHAT} messages.")
        chat.append(message)
        moved_at = self._stored.moved_at
        return self._store(self.online._replace(messages=message.number, moved_at=moved_at))

    def _require_play(self) -> None:
        if self._game.status == "waiting":
            raise RefusalError(Code.NOT_YOUR_TURN, "The other player has not joined yet.")
        if self._game.status != "playing":
            raise RefusalError(Code.GAME_OVER, "The game is over.")

    def _change(self, online: OnlineState, **changes: object) -> StoredGame:
        text = encode(self._stored.load_attributes() | changes)
        return self._stored._replace(text=text, online=online)

    def _store(self, online: OnlineState, **changes: object) -> StoredGame:
        return self._games.replace(self._stored, self._change(online, **changes))


def _make_empty_game(
    players: list[Any], first_player: int, rules: Rules, online: OnlineState
) -> StoredGame:
    start = {"board": rules.make_board(), "firstPlayer": first_player, "moves": []}
    return make_game({"players": players, **start}, rules, online)
