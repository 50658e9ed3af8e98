"""`/api/games` and `/api/games/<id>`, in both dialects."""

import json
from collections.abc import Callable

from tornado.iostream import StreamClosedError

from .. import plain
from ..game.reading import Attributes
from ..game.seats import OnlineFacts
from ..jsonapi import documents, media, queries, writes
from ..online.referee import host_game, new_secret
from ..storage.games import Columns, Games, Query, Record
from ..util.errors import RefusalError
from ..util.ids import check_id, new_id
from .base import ApiHandler
from .errors import ApiError
from .guard import is_loopback

CHUNK = 100


class GameResourceHandler(ApiHandler):
    def admit(self) -> None:
        super().admit()
        # Read here, so that a bad parameter is refused before anything is written.
        self.parameters: queries.Parameters = {}
        if self.is_jsonapi and self.request.query:
            is_list = not self.path_args and self.request.method in ("GET", "HEAD")
            known = queries.FOR_LIST if is_list else queries.FOR_GAME
            self.parameters = queries.parse(self.request.query, known)
        self.fields = queries.fields(self.parameters)

    def send_game(self, record: Record, **meta: str | None) -> None:
        self.set_header("ETag", f'"{record.version}"')
        if self.is_jsonapi:
            if record.online and is_loopback(self.request.host_name):
                meta["lanUrl"] = self.context.lan_url  # A link to localhost is no use to a guest.
            data = documents.resource(record, self.fields)
            self.send({"data": data, "meta": meta} if meta else {"data": data})
        elif self.request.method == "POST":
            self.send(plain.resource(record))
        else:
            self.send(f'{{"data":{plain.resource(record)}}}')

    def check_write(self, record: Record | None) -> None:
        if record and record.online:
            raise ApiError(403, "online-game", "Only its players’ moves change an online game.")
        self.check_version(record)

    def check_version(self, record: Record | None) -> None:
        header = self.request.headers.get("If-Match")
        if header is None:
            return
        tags = {tag.strip() for tag in header.split(",")}
        if not record or not tags & {"*", f'"{record.version}"'}:
            detail = "The game has changed since. Read it again, and send its ETag."
            raise ApiError(412, "stale-version", detail, header="If-Match")


class GamesHandler(GameResourceHandler):
    async def get(self) -> None:
        await (self._send_page() if self.is_jsonapi else self._send_all())

    head = get

    async def post(self) -> None:
        meta: dict[str, str] = {}
        if self.is_jsonapi:
            game_id, attributes = writes.parse_document(self.json_body())
            if attributes.get("online") is True:
                meta = {"seatToken": new_secret(), "invitation": new_secret()}
                columns = host_game(attributes, meta["seatToken"], meta["invitation"])
            else:
                columns = Columns.of(writes.create(attributes))
        else:
            sent_id, attributes = plain.parse_game(self.json_body())
            game_id = check_id(None if sent_id == "" else sent_id, "/_id")
            columns = Columns.of(attributes)

        def create(games: Games) -> Record:
            old = games.find(game_id) if game_id else None
            if old and self.is_jsonapi:
                raise ApiError(409, "id-taken", "A game has this id already.", pointer="/data/id")
            self.check_write(old)
            if old:
                return games.replace(old, columns)
            return games.add(game_id or new_id(), columns)

        record = await self.store.write(create)
        self.set_status(201)
        self.set_header("Location", f"/api/games/{record.id}")
        self.send_game(record, **meta)

    async def _send_page(self) -> None:
        query = queries.list_query(self.parameters)
        # One row more than is sent tells whether there is a next page.
        found = await self.store.read(lambda games: games.page(query._replace(size=query.size + 1)))
        records = found[: query.size]
        next_link = None
        if len(found) > len(records):
            root = f"{self.request.protocol}://{self.request.host}"
            next_link = f"{root}/api/games?{queries.next_page(self.parameters, query, records[-1])}"
        data = [documents.resource(record, self.fields) for record in records]
        self.send({"data": data, "links": {"next": next_link}})

    async def _send_all(self) -> None:
        """Streams the list, so that it is never in memory whole and blocks no other request."""
        self.set_header("Content-Type", plain.MEDIA_TYPE)
        self.write('{"data":[')
        query = Query(CHUNK)
        while True:
            records = await self._read_page(query)
            if records:
                self.write(("," if query.after else "") + ",".join(map(plain.resource, records)))
            if len(records) < CHUNK:
                break
            query = query._replace(after=query.key(records[-1]))
            try:
                await self.flush()
            except StreamClosedError:
                return
        self.finish("]}")

    async def _read_page(self, query: Query) -> list[Record]:
        try:
            return await self.store.read(lambda games: games.page(query))
        except RefusalError:
            if query.after:  # The 200 is sent, so only a cut connection can report the failure.
                self.context.active.discard(self)
                self.detach().close()
            raise


class GameHandler(GameResourceHandler):
    async def get(self, game_id: str) -> None:
        self.send_game(await self.store.read_row(lambda games: games.get(game_id)))

    head = get

    async def post(self, game_id: str) -> None:
        if self.is_jsonapi:
            raise ApiError(405, "bad-method", "In JSON:API, a game is updated with PATCH.")
        _, attributes = plain.parse_game(self.json_body())
        await self._update(game_id, lambda _: attributes)

    async def patch(self, game_id: str) -> None:
        if not self.is_jsonapi:
            detail = f"Send PATCH as {media.MEDIA_TYPE}, or POST the whole game."
            raise ApiError(415, "bad-media-type", detail, header="Content-Type")
        sent_id, changes = writes.parse_document(self.json_body())
        if sent_id != game_id:
            detail = "data.id must be the id in the URL."
            raise ApiError(409 if sent_id else 400, "wrong-id", detail, pointer="/data/id")
        await self._update(game_id, lambda old: writes.update(json.loads(old.attributes), changes))

    async def delete(self, game_id: str) -> None:
        def delete(games: Games) -> None:
            record = games.get(game_id)
            if record.online:
                self.require_seat(OnlineFacts.read(record.online))
            self.check_version(record)
            games.delete(record)

        await self.store.write(delete)
        self.set_status(204)

    async def _update(self, game_id: str, change: Callable[[Record], Attributes]) -> None:
        def update(games: Games) -> Record:
            old = games.get(game_id)
            self.check_write(old)
            return games.replace(old, Columns.of(change(old)))

        self.send_game(await self.store.write(update))
