"""`/api/games` and `/api/games/<id>`, in both dialects."""

import json
import secrets
from collections.abc import Callable

from tornado.iostream import StreamClosedError

from .. import plain
from ..errors import ApiError
from ..jsonapi import documents, media, queries, writes
from ..reading import Attributes
from ..storage.games import Content, Games, Query, Record
from .base import ApiHandler

CHUNK = 500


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

    def send_game(self, record: Record) -> None:
        self.set_header("ETag", f'"{record.version}"')
        if self.is_jsonapi:
            self.send({"data": documents.resource(record, self.fields)})
        elif self.request.method == "POST":
            self.send(plain.resource(record))
        else:
            self.send(f'{{"data":{plain.resource(record)}}}')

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
        if self.is_jsonapi:
            game_id, changes = writes.parse_document(self.json_body())
            attributes = writes.create(changes)
        else:
            sent_id, attributes = plain.parse_game(self.json_body())
            game_id = plain.check_id(None if sent_id == "" else sent_id, "/_id")
        content = Content.of(attributes)

        def create(games: Games) -> Record:
            old = games.find(game_id) if game_id else None
            if old and self.is_jsonapi:
                raise ApiError(409, "id-taken", "A game has this id already.", pointer="/data/id")
            self.check_version(old)
            if old:
                return games.replace(old, content)
            return games.add(game_id or secrets.token_hex(16), content)

        record = await self.store.write(create)
        self.set_status(201)
        self.set_header("Location", f"/api/games/{record.id}")
        self.send_game(record)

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
        """Streams the list, so that its length costs no memory and blocks no other request."""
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
        except ApiError:
            if query.after:  # The 200 has gone out: only a cut connection can say "incomplete".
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
            self.check_version(record)
            games.delete(record)

        await self.store.write(delete)
        self.set_status(204)

    async def _update(self, game_id: str, change: Callable[[Record], Attributes]) -> None:
        def update(games: Games) -> Record:
            old = games.get(game_id)
            self.check_version(old)
            return games.replace(old, Content.of(change(old)))

        self.send_game(await self.store.write(update))
