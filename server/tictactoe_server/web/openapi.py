"""The OpenAPI document, built from the same constants as the checks that it describes."""

from typing import Any

from ..game.names import MAX_SEARCH
from ..game.reading import STATUSES
from ..jsonapi.media import MEDIA_TYPE
from ..jsonapi.queries import MAX_PAGE
from .caller import COOKIE
from .schemas import ID, SCHEMAS, VARIANT, Schema, described, ref, text
from .series import MAX_OFFSET, MAX_PRESENT_SECONDS


def _content(plain: str | None, jsonapi: str | None) -> Schema:
    names = {"application/json": plain, MEDIA_TYPE: jsonapi}
    return {"content": {kind: {"schema": ref(name)} for kind, name in names.items() if name}}


def _operation(summary: str, replies: dict[int, Schema], body: Schema | None = None) -> Schema:
    responses = {str(status): {"description": summary, **each} for status, each in replies.items()}
    responses["4XX"] = {"description": "Refused. Nothing changed.", **_content("Errors", "Errors")}
    responses["503"] = {"description": "Try again.", **_content("Errors", "Errors")}
    request = {"requestBody": {"required": True, **body}} if body else {}
    return {"summary": summary, **request, "responses": responses}


def _action(summary: str, body: str | None = None) -> Schema:
    sent = _content(body, None) if body else None
    return {**_PATH_ID, "post": _operation(summary, {200: _content(None, "GameDocument")}, sent)}


def _parameters(place: str, schemas: dict[str, Schema]) -> dict[str, Any]:
    return {
        "parameters": [
            {"name": name, "in": place, "required": place == "path", "schema": schema}
            for name, schema in schemas.items()
        ]
    }


def _number(least: int, most: int) -> Schema:
    return {"type": "integer", "minimum": least, "maximum": most}


_PATH_ID = _parameters("path", {"id": ID})
_TAG = {"type": "string", "examples": ['"1"']}
_CONDITIONS = _parameters("header", {"If-Match": _TAG, "If-None-Match": _TAG})
_FIELDS = {"fields[games]": {"type": "string", "examples": ["players,status"]}}
_PRESENT_FOR = described(_number(1, MAX_PRESENT_SECONDS), "A seat is here for so many seconds.")
_EVENTS = """Digests have up to 50 games, and come every 0.1 seconds, or less often past 50 sockets.
A sign of life comes every --ping-seconds, and for a series at least every 8 seconds. With
`presence`, a player has come or gone, or `starting` has ended. The events of a series that a
socket has asked to follow name it in `series`, and the first has `more`."""
_LISTING: dict[str, Schema] = {
    **_FIELDS,
    "sort": {"enum": ["createdAt", "-createdAt", "updatedAt", "-updatedAt"]},
    "page[size]": _number(1, MAX_PAGE),
    "page[after]": {"type": "string", "description": "From links.next."},
    "filter[player]": described(
        text(0, MAX_SEARCH),
        'Parts of the names in any order, or "Ann vs Bo". Case and accents are ignored.',
    ),
    "filter[status]": described({"enum": STATUSES}, "Or several, with commas."),
    "filter[variant]": described(
        {"enum": ["all", *VARIANT["enum"]]}, "Or several, with commas. The default is classic."
    ),
    "filter[online]": {"enum": ["true"]},
    "filter[series]": described(ID, "Or up to 200, with commas. Gives the current game of each."),
}

_PATHS = {
    "/api/games": {
        "get": _operation("List games", {200: _content("PlainList", "GameList")})
        | _parameters("query", _LISTING),
        "post": _operation(
            "Create a game",
            {201: _content("PlainResource", "GameDocument")},
            _content("PlainGame", "GameWrite"),
        ),
    },
    "/api/games/{id}": {
        **_PATH_ID,
        "get": _operation("Read a game", {200: _content("PlainDocument", "GameDocument"), 304: {}})
        | _parameters("query", _FIELDS),
        "post": _operation(
            "Replace a game", {200: _content("PlainResource", None)}, _content("PlainGame", None)
        )
        | _CONDITIONS,
        "patch": _operation(
            "Change a game", {200: _content(None, "GameDocument")}, _content(None, "GameWrite")
        )
        | _CONDITIONS,
        "delete": _operation("Delete a game", {204: {}}) | _CONDITIONS,
    },
    "/api/games/{id}/join": _action("Take the free seat", "Join"),
    "/api/games/{id}/moves": _action("Move", "Move"),
    "/api/games/{id}/resign": _action("Resign"),
    "/api/games/{id}/claim": _action("Claim the win against an absent player"),
    "/api/games/{id}/rematch": _action("Offer or accept a rematch"),
    "/api/games/{id}/withdraw": _action("Take back the offer of a rematch"),
    "/api/games/{id}/messages": _action("Say something", "Say")
    | {"get": _operation("Read a game’s messages", {200: _content(None, "Messages")})},
    "/api/series/{id}": {
        **_PATH_ID,
        "get": _operation(
            "Read a series, with its latest game that still exists",
            {200: _content(None, "SeriesDocument")},
        )
        | _parameters("query", _FIELDS | {"presentFor": _PRESENT_FOR}),
    },
    "/api/series/{id}/messages": {
        **_PATH_ID,
        "get": _operation(
            "Read the chat in order of arrival, 1,000 at a time", {200: _content(None, "Messages")}
        )
        | _parameters("query", {"page[offset]": _number(0, MAX_OFFSET)}),
        "post": _operation(
            "Say something", {200: _content(None, "SeriesDocument")}, _content("Say", None)
        ),
    },
    "/api/events": {
        "get": described(
            _operation("A WebSocket that says which games changed", {101: {}}), _EVENTS
        )
        | _parameters("query", {"game": ID, "series": ID})
    },
    "/api/visitor": {
        "get": _operation("Count your games, devices and keys", {200: _content("Visitor", None)}),
        "delete": _operation("Sign this device or key out", {204: {}}),
    },
    "/api/visitor/others": {
        "delete": _operation("Sign all the others out, and void your seat tokens", {204: {}})
    },
    "/api/visitor/keys": {"post": _operation("Make an API key", {201: _content("Key", None)})},
    "/api/visitor/links": {
        "post": _operation(
            "Make a code for the link /#device=CODE, which works once, for ten minutes",
            {201: _content("Link", None)},
        )
    },
    "/api/visitor/redeem": {
        "post": _operation(
            "Join the maker of a code. Your games go along if you say merge",
            {204: {}},
            _content("Redeem", None),
        )
    },
    "/api/about": {"get": _operation("Describe the server", {200: _content("About", None)})},
    "/health": {"get": _operation("Check the server", {200: _content("Health", None)})},
}

DOCUMENT = {
    "openapi": "3.1.0",
    "info": {
        "title": "lumino-tictactoe",
        "version": "1",
        "description": f"A request that names {MEDIA_TYPE} gets JSON:API, any other plain JSON.",
    },
    "security": [{}, {"key": []}, {"seat": []}, {"seatToken": []}, {"visitor": []}],
    "paths": _PATHS,
    "components": {
        "schemas": SCHEMAS,
        "securitySchemes": {
            "key": {"type": "apiKey", "in": "header", "name": "API-Key"},
            "visitor": {"type": "apiKey", "in": "cookie", "name": COOKIE},
            "seat": {"type": "http", "scheme": "bearer"},
            "seatToken": {"type": "apiKey", "in": "header", "name": "Seat-Token"},
        },
    },
}
