"""Games as JSON:API resources."""

import json
from collections.abc import Collection

from ..reading import read_game
from ..storage.games import Record
from ..times import format_time

WRITABLE = ("players", "board", "firstPlayer", "moves", "computer")
READ_ONLY = ("status", "turn", "winner", "createdAt", "updatedAt")


def resource(record: Record, fields: Collection[str] | None = None) -> dict[str, object]:
    game = read_game(json.loads(record.attributes))
    position = game.position
    attributes = {
        "players": game.players,
        "board": game.board,
        "firstPlayer": position and position.first_player,
        "moves": game.moves,
        "computer": game.computer,
        "status": game.status,
        "turn": position and position.turn,
        "winner": position and position.winner,
        "createdAt": format_time(record.created_at),
        "updatedAt": format_time(record.updated_at),
    }
    if fields is not None:
        attributes = {name: value for name, value in attributes.items() if name in fields}
    meta: dict[str, object] = {"version": record.version}
    if game.problem:
        meta["problem"] = game.problem
    return {"type": "games", "id": record.id, "attributes": attributes, "meta": meta}
