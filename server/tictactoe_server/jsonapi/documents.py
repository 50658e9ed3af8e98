"""Games, series, messages and errors as JSON:API writes them."""

from collections.abc import Collection
from http.client import responses

from ..game.stored import StoredGame
from ..storage.chat import Message
from ..storage.games import Series
from ..util.errors import RefusalError
from ..util.times import format_time

WRITABLE = ("players", "board", "firstPlayer", "moves", "computer", "earlierScore", "givenMoves")
_SERIES = ("seriesId", "rematch", "nextId", "previousId")
_ONLINE = ("online", "resigned", "claimed", *_SERIES, "messageCount")
READ_ONLY = ("status", "turn", "winner", "createdAt", "updatedAt", *_ONLINE)


def write_resource(
    stored: StoredGame, fields: Collection[str] | None = None, **more: object
) -> dict[str, object]:
    """`more` goes into its `meta`."""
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
    if game.earlier_score:
        attributes["earlierScore"] = game.earlier_score
    if game.given_moves:
        attributes["givenMoves"] = game.given_moves
    if online := stored.online:
        attributes |= {
            "online": True,
            "resigned": online.resigned,
            "rematch": online.rematch,
            "nextId": online.next_id,
            "previousId": online.previous_id,
            "earlierScore": online.score,
            "messageCount": online.messages,
            "seriesId": online.series,
        }
        if online.claimed:
            attributes["claimed"] = True
    if fields is not None:
        attributes = {name: value for name, value in attributes.items() if name in fields}
    meta: dict[str, object] = {"version": stored.version, **more}
    if game.problem:
        meta["problem"] = game.problem
    return {"type": "games", "id": stored.id, "attributes": attributes, "meta": meta}


def write_series(series: Series, current: dict[str, object]) -> dict[str, object]:
    data = {
        "type": "series",
        "id": series.online.series,
        "attributes": {"messageCount": series.message_count},
        "relationships": {"current": {"data": {"type": "games", "id": series.current.id}}},
    }
    return {"data": data, "included": [current]}


def write_messages(messages: list[Message]) -> dict[str, object]:
    data = [
        {"type": "messages", "id": f"{each.game_id}-{each.number}", "attributes": each.to_json()}
        for each in messages
    ]
    return {"data": data}


def write_errors(refusal: RefusalError) -> dict[str, object]:
    status = refusal.code.status
    kind = {"status": str(status), "code": refusal.code.text, "title": responses[status]}
    source = {"source": refusal.source} if refusal.source else {}
    return {"errors": [{**kind, "detail": refusal.detail, **source}]}
