"""The routes that are about the server itself."""

from ..game.variants import VARIANTS
from ..storage.games import Query
from .base import ApiHandler
from .openapi import DOCUMENT


class DescribingHandler(ApiHandler):
    def admit(self) -> None:
        super().admit()
        self.is_jsonapi = False


class HealthHandler(DescribingHandler):
    needs_key = False  # A load balancer has none.

    async def get(self) -> None:
        await self.store.read(lambda games: games.read_part(Query(1)))
        self.send({"status": "ok"})


class AboutHandler(DescribingHandler):
    def get(self) -> None:
        self.send({"variants": list(VARIANTS), **self.describe_lan()})


class OpenApiHandler(DescribingHandler):
    def get(self) -> None:
        self.send(DOCUMENT)
