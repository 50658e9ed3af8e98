from base64 import urlsafe_b64encode
from urllib.parse import quote

import pytest

from harness import JSON_API, REFERENCE, board, document, game, official_schema


@pytest.mark.skipif(
    not REFERENCE, reason="set TICTACTOE_REFERENCE_DATA to check the JSON:API schema"
)
def test_the_official_schema_is_in_force(shared):
    assert official_schema().is_valid(shared.jsonapi("GET").json)
    assert not official_schema().is_valid(shared.plain("POST", "", game()).json)


def test_creates_reads_updates_and_deletes(shared):
    sent = game("O...X....", players=[" Zoë ", "שרה"], moves=[4, 0], computer=[None, "hard"])
    created = shared.jsonapi("POST", "", document(sent | {"status": "won"}, "crud"))
    assert (created.status, created.headers["Location"]) == (201, "/api/games/crud")
    assert (created.headers["Content-Type"], created.headers["ETag"]) == (JSON_API, '"1"')
    expected = sent | {"players": ["Zoë", "שרה"], "status": "playing", "turn": 0, "winner": None}
    assert expected.items() <= created.attributes.items()
    assert shared.jsonapi("POST", "", document(sent, "crud")).error == (409, "id-taken")

    echoed = shared.jsonapi("PATCH", "/crud", created.json)
    assert echoed.json["data"]["meta"] == {"version": 2}
    patched = shared.jsonapi("PATCH", "/crud", document({"board": board("XXXOO....")}, "crud"))
    assert [patched.attributes[name] for name in ("moves", "status", "winner")] == [[], "won", 0]
    assert patched.attributes["updatedAt"] > created.attributes["updatedAt"]
    assert shared.jsonapi("GET", "/crud").json == patched.json

    assert shared.jsonapi("DELETE", "/crud", document({}, "crud")).status == 204
    assert shared.jsonapi("GET", "/crud").error == (404, "not-found")


def test_a_stale_version_changes_nothing(shared):
    game_id = shared.add()
    path, change = f"/{game_id}", document(game("X........"), game_id)
    assert shared.jsonapi("PATCH", path, change, {"If-Match": '"1"'}).status == 200
    stale = {"If-Match": '"1"'}
    assert shared.jsonapi("PATCH", path, change, stale).error == (412, "stale-version")
    assert shared.jsonapi("DELETE", path, None, stale).error == (412, "stale-version")
    assert shared.plain("POST", path, game(), stale).error == (412, "stale-version")
    assert shared.games()[game_id] == game("X........")


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"players": ["Ann"]}, "players"),
        ({"players": ["Ann", None]}, "players/1"),
        ({"players": [" ", "Bo"]}, "players/0"),
        ({"players": ["é" * 61, "Bo"]}, "players/0"),
        ({"players": ["a\0", "Bo"]}, "players/0"),
        ({"players": ["\ud800", "Bo"]}, "players/0"),
        ({"board": [True] + [None] * 8}, "board"),
        ({"board": ["X"] + [None] * 8}, "board"),
        ({"board": board("XX.......")}, "board"),
        ({"board": board("X........"), "firstPlayer": 1}, "firstPlayer"),
        ({"moves": [4]}, "moves"),
        ({"moves": "4"}, "moves"),
        ({"computer": [None, "genius"]}, "computer"),
        ({"computer": [[], {}]}, "computer"),
        ({"a/b": 1}, "a~1b"),
    ],
)
def test_an_invalid_attribute_is_pointed_at(shared, changes, pointer):
    reply = shared.jsonapi("POST", "", document(game() | changes))
    assert reply.error == (422, "invalid-attribute")
    assert reply.json["errors"][0]["source"] == {"pointer": f"/data/attributes/{pointer}"}


def test_types_ids_and_media_types(shared):
    path = f"/{shared.add()}"
    body = document(game())
    assert shared.jsonapi("POST", "", {"data": body["data"] | {"type": "Game"}}).status == 201
    assert shared.jsonapi("POST", "", {"data": {"type": "cats"}}).error == (409, "wrong-type")
    assert shared.jsonapi("POST", "", game()).error == (400, "bad-document")
    assert shared.jsonapi("PATCH", path, document({}, "other")).error == (409, "wrong-id")
    charset = f"{JSON_API}; charset=utf-8"
    assert shared.jsonapi("POST", "", body, {"Content-Type": charset}).status == 415
    assert shared.jsonapi("GET", "", None, {"Accept": charset}).status == 406
    assert shared.jsonapi("GET", "", None, {"Accept": f"{charset}, {JSON_API}"}).status == 200
    assert shared.jsonapi("GET", "", None, {"Accept": f'{JSON_API};profile="a;b"'}).status == 200


@pytest.mark.parametrize(
    "query",
    [
        "x=1",
        "include=players",
        "sort=name",
        "page[size]=0",
        "page[size]=201",
        "page[after]=forged",
        "page[after]=" + urlsafe_b64encode(b"created_at 99999999999999999999 a").decode(),
        "filter[status]=lost",
        "filter[player]=%00",
        "filter[player]=%ff",
        "fields[games]=secret",
    ],
)
def test_a_bad_parameter_is_400(shared, query):
    assert shared.jsonapi("GET", f"?{query}").error == (400, "bad-parameter")


def listed(server, query):
    ids = []
    while query is not None:
        page = server.jsonapi("GET", f"?{query}").json
        ids += [each["id"] for each in page["data"]]
        query = page["links"]["next"] and page["links"]["next"].partition("?")[2]
    return ids


def test_sorts_and_pages(server):
    ids = [server.add() for _ in range(7)]
    server.plain("POST", f"/{ids[0]}", game())
    assert listed(server, "page[size]=3") == ids
    assert listed(server, "page[size]=3&sort=-createdAt") == ids[::-1]
    assert listed(server, "page[size]=7&sort=updatedAt") == [*ids[1:], ids[0]]
    assert listed(server, "page[size]=1&sort=-updatedAt") == [ids[0], *ids[:0:-1]]
    sparse = server.jsonapi("GET", "?fields[games]=status").json["data"][0]
    assert sparse["attributes"] == {"status": "playing"}


def test_filters(server):
    zoe = server.add(game("XXXOO....", players=["Zoë", "İpek"]))
    signs = server.add(game(players=["100%", "a_b!\\"]))
    oneil = server.add(game(players=["O’Neil", "Bo"]))
    for part, found in {
        "o'neil vs bo": oneil,
        **dict.fromkeys(["ZOE", "oe\u0308", "ipek"], zoe),
        **dict.fromkeys(["%", "_", "!", "\\"], signs),
    }.items():
        assert listed(server, f"filter[player]={quote(part)}") == [found]
    assert listed(server, "filter[player]=eip") == []
    assert listed(server, "filter[status]=won,drawn") == [zoe]


@pytest.mark.parametrize("board_part", [game(), {"players": ["Ann", "Bo"], "variant": "ultimate"}])
def test_a_game_keeps_the_score_of_its_series(shared, board_part):
    created = shared.jsonapi("POST", "", document(board_part | {"earlierScore": [2, 0, 1]}))
    game_id = created.json["data"]["id"]

    def change(attributes):
        return shared.jsonapi("PATCH", f"/{game_id}", document(attributes, game_id))

    assert change({"players": ["Cy", "Bo"]}).attributes["earlierScore"] == [2, 0, 1]
    for wrong in ([1, 2], [1, -1, 0], [1, True, 0], [0.5, 0, 0], ["1", 0, 0], "1-0"):
        assert change({"earlierScore": wrong}).attributes["earlierScore"] == [2, 0, 1]
    assert "earlierScore" not in change({"earlierScore": None}).attributes


def test_a_score_is_ignored_where_it_is_none_or_the_referee_keeps_it(shared):
    plain = shared.plain("POST", "", game(earlierScore="high")).json
    assert plain["attributes"]["earlierScore"] == "high"
    assert "earlierScore" not in shared.jsonapi("GET", f"/{plain['id']}").attributes
    online = document({"online": True, "players": ["Ann", None], "earlierScore": [9, 0, 0]})
    assert shared.jsonapi("POST", "", online).attributes["earlierScore"] == [0, 0, 0]


@pytest.mark.parametrize("board_part", [game(), {"players": ["Ann", "Bo"], "variant": "ultimate"}])
def test_a_game_keeps_how_many_moves_were_given(shared, board_part):
    game_id = shared.jsonapi("POST", "", document(board_part | {"givenMoves": 2})).json["data"][
        "id"
    ]

    def change(attributes):
        return shared.jsonapi("PATCH", f"/{game_id}", document(attributes, game_id))

    assert change({"players": ["Cy", "Bo"]}).attributes["givenMoves"] == 2
    assert {change({"givenMoves": wrong}).status for wrong in (-1, True, "2", 999)} == {422}
    assert "givenMoves" not in change({"givenMoves": None}).attributes
