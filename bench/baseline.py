"""What our server is measured against: the plain routes, in memory, with no checks and no disk."""

import asyncio
import json
import secrets
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.web import Application, RequestHandler

games: dict[str, dict[str, Any]] = {}


class Games(RequestHandler):
    def get(self, game_id: str) -> None:
        self.write({"data": games[game_id] if game_id else list(games.values())})

    def post(self, game_id: str) -> None:
        self.set_status(200 if game_id else 201)
        self.write(store(game_id, json.loads(self.request.body)))


def store(game_id: str, attributes: object) -> dict[str, Any]:
    game_id = game_id or secrets.token_hex(16)
    games[game_id] = {"type": "Game", "id": game_id, "attributes": attributes}
    return games[game_id]


async def main() -> None:
    parser = ArgumentParser()
    parser.add_argument("--games", type=Path)
    file = parser.parse_known_args()[0].games
    for attributes in json.loads(file.read_bytes()) if file else []:
        store("", attributes)
    sockets = bind_sockets(0, "localhost")
    app = Application([(r"/api/games/?(.*)", Games)], log_function=lambda _: None)
    HTTPServer(app).add_sockets(sockets)
    print(f"Play at http://localhost:{sockets[0].getsockname()[1]} (baseline)", flush=True)
    await asyncio.Event().wait()


if __name__ == "__main__":
    asyncio.run(main())
