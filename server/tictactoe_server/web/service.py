"""The routes that are about the server itself."""

from ..game.variants import VARIANTS
from ..storage.games import Query
from .access import Who, allow
from .base import ApiHandler
from .openapi import DOCUMENT


class DescribingHandler(ApiHandler):
    def admit(self) -> None:
        super().admit()
        self.is_jsonapi = False


class HealthHandler(DescribingHandler):
    sets_cookie = False

    @allow(Who.ANYONE)  # A load balancer has no key.
    async def get(self) -> None:
        await self.store.read(lambda games: games.read_part(Query(1)))
        self.send({"status": "ok"})


class AboutHandler(DescribingHandler):
    @allow(Who.READER)
    def get(self) -> None:
        mode = {"public": True} if self.context.settings.public else {}
        self.send({"variants": list(VARIANTS), **mode, **self.describe_lan()})


class OpenApiHandler(DescribingHandler):
    @allow(Who.READER)
    def get(self) -> None:
        self.send(DOCUMENT)
