"""`/api/games/<id>/<action>`, which always answers in JSON:API."""

from collections.abc import Callable
from typing import Any

from ..game.stored import StoredGame
from ..jsonapi import documents
from ..online.referee import Referee, new_secret
from ..storage.games import Games, Message
from ..util.errors import Code, RefusalError
from ..util.ids import check_id
from .games import GameResourceHandler


class ActionHandler(GameResourceHandler):
    def initialize(self) -> None:
        super().initialize()
        self.is_jsonapi = True

    def sent(self) -> dict[str, Any]:
        body = self.json_body()
        if not isinstance(body, dict):
            raise RefusalError(Code.BAD_DOCUMENT, "Send a JSON object.")
        return body

    async def act(self, game_id: str, action: Callable[[Referee, int], StoredGame]) -> None:
        self.caller.require_secret()

        def job(games: Games) -> StoredGame:
            referee = Referee(games, game_id)
            return action(referee, self.caller.require_seat(referee.online))

        self.send_game(await self.store.write(job))


class JoinHandler(ActionHandler):
    needs_key = False  # The referee checks the invitation instead.

    async def post(self, game_id: str) -> None:
        sent = self.sent()
        invitation = sent.get("invitation") or self.caller.secret
        if not isinstance(invitation, str):
            detail = "Send the invitation from the link."
            raise RefusalError(Code.INVITATION_REQUIRED, detail, pointer="/invitation")
        # A guest who brings a token can ask again if this reply is lost, and keeps the seat.
        token = sent.get("seatToken") or new_secret()
        stored = await self.store.write(
            lambda games: Referee(games, game_id).join(invitation, sent.get("name"), token)
        )
        self.send_game(stored, seatToken=token)


class MovesHandler(ActionHandler):
    async def post(self, game_id: str) -> None:
        self.caller.require_secret()
        square, number = map(self.sent().get, ("square", "number"))
        await self.act(game_id, lambda referee, seat: referee.move(seat, square, number))


class ResignHandler(ActionHandler):
    async def post(self, game_id: str) -> None:
        await self.act(game_id, Referee.resign)


class ClaimHandler(ActionHandler):
    async def post(self, game_id: str) -> None:
        def claim(referee: Referee, seat: int) -> StoredGame:
            is_away = self.context.presence.is_surely_away((referee.online.invitation, 1 - seat))
            return referee.claim(seat, is_away, self.context.claim_seconds)

        await self.act(game_id, claim)


class RematchHandler(ActionHandler):
    async def post(self, game_id: str) -> None:
        await self.act(game_id, Referee.offer_rematch)


class MessagesHandler(ActionHandler):
    async def get(self, game_id: str) -> None:
        self.caller.require_secret()

        def read(games: Games) -> list[Message]:
            self.caller.require_seat(Referee(games, game_id).online)
            return games.read_messages(game_id)

        messages = await self.store.read(read)
        self.send({"data": [documents.message(game_id, each) for each in messages]})

    head = get

    async def post(self, game_id: str) -> None:
        self.caller.require_secret()
        sent = self.sent()
        key = check_id(sent.get("key"), "/key")
        await self.act(game_id, lambda referee, seat: referee.say(seat, sent.get("text"), key))
