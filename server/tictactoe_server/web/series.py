"""`/api/series/<id>` and its chat. The id is the series' own, or that of any game it has had."""

from ..game.stored import StoredGame
from ..jsonapi import documents, queries
from ..online.referee import Referee
from ..storage.chat import Message
from ..storage.games import Games, Series
from ..util.ids import check_id
from .access import Who, allow
from .online import OnlineHandler

MAX_PRESENT_SECONDS = 90
MAX_OFFSET = 999_999_999


class SeriesResourceHandler(OnlineHandler):
    async def read_subject(self) -> StoredGame:
        return (await self.read_series()).current

    async def read_series(self) -> Series:
        return await self.store.read_row(lambda games: games.get_series(self.path_args[0]))

    def send_series(self, series: Series, present_for: int | None = None) -> None:
        meta = self.report_presence(series.current, series.online, present_for)
        current = self.write_resource(series.current)
        self.send(documents.write_series(series, current) | {"meta": meta})


class SeriesHandler(SeriesResourceHandler):
    read_parameters = (*queries.FOR_GAME, "presentFor")

    @allow(Who.READER)
    async def get(self, _: str) -> None:
        seconds = queries.parse_number(self.parameters, "presentFor", 1, MAX_PRESENT_SECONDS)
        series = await self.read_series()
        self.send_series(series._replace(current=await self.bind_seat(series.current)), seconds)


class ChatHandler(SeriesResourceHandler):
    read_parameters = ("page[offset]",)

    @allow(Who.PLAYER)
    async def get(self, any_id: str) -> None:
        self.caller.require_secret()
        offset = queries.parse_number(self.parameters, "page[offset]", 0, MAX_OFFSET) or 0

        def read(games: Games) -> list[Message]:
            series = games.get_series(any_id)
            self.caller.require_seat(series.current)
            return games.chat(series.online.series).read_after(offset)

        self.send(documents.write_messages(await self.store.read(read)))

    @allow(Who.PLAYER)
    async def post(self, any_id: str) -> None:
        self.caller.require_secret()
        sent = self.read_fields()
        key = check_id(sent.get("key"), "/key")

        def say(games: Games) -> Series:
            series = games.get_series(any_id)
            seat = self.caller.require_seat(series.current)
            Referee(games, series.current).say(seat, sent.get("text"), key, once_in_series=True)
            return games.get_series(series.online.series)

        self.send_series(await self.commit(say))
