"""`/api/games/<id>/<action>`, which always answers in JSON:API."""

from contextlib import nullcontext

from ..game.stored import StoredGame
from ..jsonapi import documents
from ..online.referee import Referee
from ..storage.chat import Message
from ..storage.games import Games
from ..util.errors import Code, RefusalError
from ..util.ids import check_id, make_random_id
from .access import Who, allow
from .games import GameResourceHandler


class OnlineHandler(GameResourceHandler):
    def initialize(self) -> None:
        super().initialize()
        self.is_jsonapi = True


class JoinHandler(OnlineHandler):
    @allow(Who.ANYONE)  # The referee checks the invitation.
    async def post(self, game_id: str) -> None:
        sent = self.read_fields()
        invitation = sent.get("invitation") or self.caller.secret
        if not isinstance(invitation, str):
            detail = "Send the invitation from the link."
            raise RefusalError(Code.INVITATION_REQUIRED, detail, pointer="/invitation")
        # A guest who brings a token can ask again if this reply is lost, and keeps the seat.
        token = sent.get("seatToken") or make_random_id()

        def join(games: Games) -> StoredGame:
            referee = Referee(games, games.get(game_id))
            name, visitor = sent.get("name"), self.caller.visitor
            if None not in referee.online.seats:
                return referee.join(invitation, name, token, None)
            try:
                with self.quota(games).add_to_list():
                    return referee.join(invitation, name, token, visitor)
            except RefusalError as refusal:
                if refusal.code is not Code.TOO_MANY_NEW:
                    raise
            # An invitation holds past the hour's limit. The token keeps the seat meanwhile.
            return referee.join(invitation, name, token, None)

        self.send_game(await self.commit(join), seatToken=token)


class ActionHandler(OnlineHandler):
    """What a player with a seat can do."""

    @allow(Who.PLAYER)
    async def post(self, game_id: str, action: str) -> None:
        self.caller.require_secret()
        sent = self.read_fields() if action in ("moves", "messages") else {}
        key = check_id(sent.get("key"), "/key") if action == "messages" else None

        def act(games: Games) -> StoredGame:
            stored = games.get(game_id)
            referee = Referee(games, stored)
            seat = self.caller.require_seat(stored)
            if action == "moves":
                return referee.move(seat, sent.get("square"), sent.get("number"))
            if action == "messages":
                return referee.say(seat, sent.get("text"), key)
            if action == "claim":
                is_away = self.context.presence.is_away((referee.online.series, 1 - seat))
                return referee.claim(seat, is_away, self.context.settings.claim_seconds)
            if action == "withdraw":
                return referee.withdraw_rematch(seat)
            if action == "resign":
                return referee.resign(seat)
            offers = referee.online.rematch
            begins_game = offers[1 - seat] and not offers[seat]
            with self.quota(games).add_game(stored.owners) if begins_game else nullcontext():
                return referee.offer_rematch(seat)

        self.send_game(await self.bind_seat(await self.commit(act)))


class MessagesHandler(ActionHandler):
    @allow(Who.PLAYER)
    async def get(self, game_id: str, _: str) -> None:
        self.caller.require_secret()

        def read(games: Games) -> list[Message]:
            stored = games.get(game_id)
            online = Referee(games, stored).online
            self.caller.require_seat(stored)
            return games.chat(online.series).read_game(game_id)

        self.send(documents.write_messages(await self.store.read(read)))
