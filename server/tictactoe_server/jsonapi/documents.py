"""Games, messages and errors as JSON:API writes them."""

from collections.abc import Collection
from http.client import responses

from ..game.stored import StoredGame
from ..storage.games import Message
from ..util.errors import RefusalError
from ..util.times import format_time

WRITABLE = ("players", "board", "firstPlayer", "moves", "computer")
_SERIES = ("rematch", "nextId", "previousId", "earlierScore")
_ONLINE = ("online", "resigned", "claimed", *_SERIES, "messageCount")
READ_ONLY = ("status", "turn", "winner", "createdAt", "updatedAt", *_ONLINE)


def write_resource(stored: StoredGame, fields: Collection[str] | None = None) -> dict[str, object]:
    game = stored.read()
    attributes: dict[str, object] = {
        "players": game.players,
        "board": game.board,
        "firstPlayer": game.first_player,
        "moves": game.moves,
        "computer": game.computer,
        "status": game.status,
        "turn": game.turn,
        "winner": game.winner,
        "createdAt": format_time(stored.created_at),
        "updatedAt": format_time(stored.updated_at),
    }
    if not stored.is_classic:
        attributes["variant"] = stored.variant
    if online := stored.online:
        attributes |= {
            "online": True,
            "resigned": online.resigned,
            "rematch": online.rematch,
            "nextId": online.next_id,
            "previousId": online.previous_id,
            "earlierScore": online.score,
            "messageCount": online.messages,
        }
        if online.claimed:
            attributes["claimed"] = True
    if fields is not None:
        attributes = {name: value for name, value in attributes.items() if name in fields}
    meta: dict[str, object] = {"version": stored.version}
    if game.problem:
        meta["problem"] = game.problem
    return {"type": "games", "id": stored.id, "attributes": attributes, "meta": meta}


def write_message(game_id: str, sent: Message) -> dict[str, object]:
    return {"type": "messages", "id": f"{game_id}-{sent.number}", "attributes": sent.to_json()}


def write_errors(refusal: RefusalError) -> dict[str, object]:
    status = refusal.code.status
    kind = {"status": str(status), "code": refusal.code.text, "title": responses[status]}
    source = {"source": refusal.source} if refusal.source else {}
    return {"errors": [{**kind, "detail": refusal.detail, **source}]}
