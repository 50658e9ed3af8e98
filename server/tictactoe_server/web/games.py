"""`/api/games` and `/api/games/<id>`, in both dialects."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress

from tornado.iostream import StreamClosedError
from tornado.web import Finish

from .. import plain
from ..game.classic import CLASSIC
from ..game.seats import OnlineState
from ..game.stored import StoredGame, make_game
from ..jsonapi import documents, media, queries, writes
from ..online.referee import Referee, host_game
from ..storage.games import Games, Query
from ..util.errors import Code, RefusalError
from ..util.headers import has_tag
from ..util.ids import check_id, make_random_id
from ..util.jsontext import encode
from ..util.times import SECOND, format_time
from .access import Who, allow
from .base import ApiHandler

#: A client that takes no part of a list for this long is cut off.
READER_SECONDS = 60

log = logging.getLogger(__name__)


class GameResourceHandler(ApiHandler):
    read_parameters: tuple[str, ...] = queries.FOR_GAME

    def admit(self) -> None:
        super().admit()
        # The parameters are read here, so that a bad one is refused before anything is written.
        self.parameters: queries.Parameters = {}
        if self.is_jsonapi and self.request.query:
            known = self.read_parameters if self.is_read else queries.FOR_GAME
            self.parameters = queries.parse(self.request.query, known)
        self.fields = queries.parse_fields(self.parameters)

    def send_game(self, stored: StoredGame, **meta: object) -> None:
        self.set_header("ETag", stored.etag)
        if self.is_jsonapi:
            if stored.online:
                meta |= self.report_presence(stored, stored.online)
            data = self.write_resource(stored)
            self.send({"data": data, "meta": meta} if meta else {"data": data})
        elif self.request.method == "POST":
            self.send(plain.write_resource(stored))
        else:
            self.send(f'{{"data":{plain.write_resource(stored)}}}')

    def write_resource(self, stored: StoredGame) -> dict[str, object]:
        """On a public server, a game says what it is to the caller."""
        if not self.context.settings.public:
            return documents.write_resource(stored, self.fields)
        seat = {"seat": self.caller.find_seat(stored)} if stored.online else {}
        return documents.write_resource(stored, self.fields, yours=self.caller.owns(stored), **seat)

    async def bind_seat(self, stored: StoredGame) -> StoredGame:
        """Gives a seat that is no visitor's yet to the one who brings its token."""
        visitor, series = self.caller.visitor, stored.series
        seat = self.caller.find_token_seat(stored) if visitor and None in stored.owners else None
        if not (visitor and series) or seat is None or stored.owners[seat]:
            return stored

        def bind(games: Games) -> None:
            with self.quota(games).add_to_list():
                games.owners.bind_seat(series, seat, visitor)

        # Past a limit, the token still holds the seat.
        with suppress(RefusalError):
            await self.commit(bind)
            return stored.with_owner(seat, visitor)
        return stored

    def report_presence(
        self, stored: StoredGame, online: OnlineState, seconds: int | None = None
    ) -> dict[str, object]:
        """Counts the caller as here, if they have a seat, and gives the `meta` of a reply."""
        presence = self.context.presence
        seat = self.caller.find_seat(stored)
        if seat is not None and seconds:
            presence.see_for((online.series, seat), seconds)
        elif seat is not None:
            presence.see((online.series, seat))
        claim_at = stored.moved_at + SECOND * self.context.settings.claim_seconds
        return {
            **self.describe_lan(),
            "seat": seat,
            "present": presence.list_present(online.series),
            "claimAt": format_time(claim_at),
            **({"starting": True} if presence.is_starting else {}),
        }

    def check_dialect(self, stored: StoredGame | None) -> None:
        if stored and not stored.is_classic and not self.is_jsonapi:
            detail = f"That game is not classic. Use {media.MEDIA_TYPE} for it."
            code = Code.NOT_CLASSIC_TO_READ if self.is_read else Code.NOT_CLASSIC_TO_WRITE
            raise RefusalError(code, detail)

    def check_write(self, stored: StoredGame | None) -> None:
        self.check_dialect(stored)
        if stored:
            self.caller.require_owner(stored)
        if stored and stored.online:
            raise RefusalError(Code.ONLINE_GAME, "Only its players’ moves change an online game.")
        self.check_conditions(stored.etag if stored else None)

    def check_conditions(self, tag: str | None) -> bool:
        """Holds a resource's ETag, or None, to the request. False means that it is a 304."""
        wanted = self.request.headers.get("If-Match")
        if wanted is not None and not has_tag(wanted, tag):
            detail = "The game has changed since. Read it again, and send its ETag."
            raise RefusalError(Code.STALE_VERSION, detail, header="If-Match")
        if not has_tag(self.request.headers.get("If-None-Match", ""), tag):
            return True
        if not self.is_read:
            detail = "The game exists, at a version that If-None-Match rules out."
            raise RefusalError(Code.GAME_EXISTS, detail, header="If-None-Match")
        self.set_status(304)
        return False


class GamesHandler(GameResourceHandler):
    read_parameters = queries.FOR_LIST

    @allow(Who.READER)
    async def get(self) -> None:
        if not self.check_conditions("*"):  # The list exists, and has no ETag.
            return
        if self.is_jsonapi:
            query = queries.parse_query(self.parameters)
            rest = await self._stream(query, lambda it: encode(self.write_resource(it)))
            url = f"{self.request.protocol}://{self.request.host}{self.prefix}/api/games"
            link = rest and f"{url}?{queries.write_next_page(self.parameters, rest)}"
            self.finish(f'],"links":{encode({"next": link})}}}')
        else:
            await self._stream(Query(variants=[CLASSIC.variant]), plain.write_resource)
            self.finish("]}")

    @allow(Who.OWNER)
    async def post(self) -> None:
        meta: dict[str, str] = {}
        if self.is_jsonapi:
            game_id, attributes = writes.parse_document(self.read_json())
            if attributes.get("online") is True:
                meta = {"seatToken": make_random_id(), "invitation": make_random_id()}
                new = host_game(attributes, meta["seatToken"], meta["invitation"])
            else:
                new = writes.create(attributes)
        else:
            sent_id, attributes = plain.parse_game(self.read_json())
            game_id = check_id(None if sent_id == "" else sent_id, "/_id")
            new = make_game(attributes)

        seat = new.online.find_seat(meta["seatToken"]) if new.online else 0
        new = new.with_owner(seat or 0, self.caller.visitor)

        def create(games: Games) -> StoredGame:
            old = games.find(game_id) if game_id else None
            # The plain dialect replaces a game, as the original server did, unless we are public.
            if old and (self.is_jsonapi or self.context.settings.public):
                pointer = "/data/id" if self.is_jsonapi else "/_id"
                raise RefusalError(Code.ID_TAKEN, "A game has this id already.", pointer=pointer)
            self.check_write(old)
            if old:
                return games.replace(old, new)
            quota = self.quota(games)
            with quota.add_visitor(), quota.add_game(new.owners):
                return games.add(game_id or make_random_id(), new)

        stored = await self.commit(create)
        self.set_status(201)
        self.set_header("Location", f"{self.prefix}/api/games/{stored.id}")
        self.send_game(stored, **meta)

    async def _stream(self, query: Query, render: Callable[[StoredGame], str]) -> Query | None:
        """Begins a list, and sends its games a part at a time, so that it takes little memory and
        holds up no other request. Returns the query for the games that did not fit."""
        if not self.caller.sees_all:
            query = query._replace(owner=self.caller.visitor or "")

        def read(games: Games) -> tuple[str, Query | None]:
            part, rest = games.read_part(query)
            return ",".join(map(render, part)), rest

        self.set_header("Content-Type", media.MEDIA_TYPE if self.is_jsonapi else plain.MEDIA_TYPE)
        text, rest = await self.store.read(read)
        self.write('{"data":[' + text)
        try:
            while rest and rest.size:
                await asyncio.wait_for(self.flush(), READER_SECONDS)
                query = rest
                text, rest = await self.store.read(read)
                self.write(text and "," + text)
        except (RefusalError, StreamClosedError, asyncio.TimeoutError):
            log.debug("A list was cut short: the database failed, or its client stopped reading.")
            # The 200 is sent, so only a cut connection can report the failure.
            self.detach().close()
            raise Finish from None
        return rest


class GameHandler(GameResourceHandler):
    @allow(Who.READER)
    async def get(self, game_id: str) -> None:
        stored = await self.store.read_row(lambda games: games.get(game_id))
        self.check_dialect(stored)
        stored = await self.bind_seat(stored)
        if self.check_conditions(stored.etag):
            self.send_game(stored)
        else:
            self.set_header("ETag", stored.etag)
            if stored.online:
                self.report_presence(stored, stored.online)

    @allow(Who.OWNER)
    async def post(self, game_id: str) -> None:
        if self.is_jsonapi:
            raise RefusalError(Code.BAD_METHOD, "In JSON:API, a game is updated with PATCH.")
        _, attributes = plain.parse_game(self.read_json())
        await self._update(game_id, lambda _: make_game(attributes))

    @allow(Who.OWNER)
    async def patch(self, game_id: str) -> None:
        if not self.is_jsonapi:
            detail = f"Send PATCH as {media.MEDIA_TYPE}, or POST the whole game."
            raise RefusalError(Code.BAD_MEDIA_TYPE, detail, header="Content-Type")
        sent_id, changes = writes.parse_document(self.read_json())
        if sent_id != game_id:
            detail = "data.id must be the id in the URL."
            code = Code.WRONG_ID if sent_id else Code.MISSING_ID
            raise RefusalError(code, detail, pointer="/data/id")
        await self._update(game_id, lambda old: writes.update(old, changes))

    @allow(Who.PLAYER)
    async def delete(self, game_id: str) -> None:
        def delete(games: Games) -> None:
            stored = games.get(game_id)
            if not stored.online:
                self.check_dialect(stored)
                self.caller.require_owner(stored)
            seat = self.caller.require_seat(stored) if stored.online else None
            if seat is None or not self.context.settings.public:
                self.check_conditions(stored.etag)
                games.delete(stored)
            elif not stored.is_removed(seat):
                self.check_conditions(stored.etag)
                Referee(games, stored).leave(seat)

        await self.commit(delete)
        self.set_status(204)

    async def _update(self, game_id: str, change: Callable[[StoredGame], StoredGame]) -> None:
        def update(games: Games) -> StoredGame:
            old = games.get(game_id)
            self.check_write(old)
            return games.replace(old, change(old))

        self.send_game(await self.commit(update))
