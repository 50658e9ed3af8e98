import json
import re

import pytest

from harness import document, game


def test_speaks_the_original_protocol(server):
    created = server.plain("POST", "/?cache=1", game(_id=None))
    game_id = created.json["id"]
    assert re.fullmatch("[0-9a-f]{32}", game_id)
    assert (created.status, created.headers["Location"]) == (201, f"/api/games/{game_id}")
    assert created.json == {"type": "Game", "id": game_id, "attributes": game()}
    assert created.headers["Vary"] == "Accept"

    second = server.add()
    updated = server.plain("POST", f"/{game_id}/", game("X........", _id=second))
    assert (updated.status, updated.json["id"]) == (200, game_id)
    assert server.plain("GET", f"/{game_id}").json == {"data": updated.json}
    assert list(server.games().items()) == [(game_id, game("X........")), (second, game())]


def test_an_id_in_the_body_names_or_replaces_a_game(shared):
    for text in (".........", "X........"):
        assert shared.add(game(text, _id="mine")) == "mine"
        assert shared.games()["mine"] == game(text)


def test_a_missing_game_or_route_is_404(shared):
    for method, path in (("GET", "/none"), ("POST", "/none"), ("GET", "/a%00b"), ("GET", "/a/b/c")):
        assert shared.plain(method, path, game()).error == (404, "not-found")
    refused = shared.plain("PUT", "", game())
    assert refused.error == (405, "bad-method") and "POST" in refused.headers["Allow"]


def test_gives_back_whatever_was_stored(shared):
    odd = {
        "players": [{"name": "a\0b\ud800", "wins": 1.5}, None],
        "board": ["X", "o", "1", "", True, 7, -0.5, "\0", None],
        "status": "won",
        "nested": {"big": 2**70, "text": "🎉"},
    }
    game_id = shared.add(odd)
    assert shared.games()[game_id] == odd
    assert shared.jsonapi("GET", f"/{game_id}").attributes["status"] == "unplayable"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("kind", ["text/plain", "application/x-www-form-urlencoded", "multipart/x"])
def test_reads_json_whatever_its_label(shared, encoding, kind):
    sent = game(players=["Zoë", "🎉"])
    body = json.dumps(sent, ensure_ascii=False).encode(encoding)
    assert shared.plain("POST", "", body, {"Content-Type": kind}).json["attributes"] == sent


def with_extra(text):
    return json.dumps(game())[:-1].encode() + b', "extra": ' + text + b"}"


BAD_BODIES = {
    "empty": (b"", 400, "bad-json"),
    "cut short": (b'{"players": [', 400, "bad-json"),
    "Latin-1": (with_extra(b'"Zo\xeb"'), 400, "bad-encoding"),
    "a list": ([], 400, "bad-game"),
    "one player": (game(players=["Ann"]), 400, "bad-game"),
    "eight cells": (game("........"), 400, "bad-game"),
    "rows": (game(board=[[None] * 3] * 9), 400, "bad-game"),
    "NaN": (with_extra(b"NaN"), 400, "not-finite"),
    "overflow": (with_extra(b"1e999"), 400, "not-finite"),
    "endless digits": (with_extra(b"9" * 5000), 400, "not-finite"),
    "17 deep": (with_extra(b"[" * 16 + b"]" * 16), 400, "too-deep"),
    "30,000 deep": (b"[" * 30_000, 400, "too-deep"),
    "too large": (game(extra="x" * 65_536), 413, "too-large"),
    "far too large": (b" " * 5_000_000, 413, "too-large"),
}


@pytest.mark.parametrize("name", BAD_BODIES)
def test_bad_input_is_refused_and_changes_nothing(shared, name):
    body, *expected = BAD_BODIES[name]
    game_id = shared.add()
    before = shared.games()
    for path in ("", f"/{game_id}"):
        assert list(shared.plain("POST", path, body).error) == expected
    assert shared.games() == before


def test_the_limits_themselves_are_allowed(shared):
    for body in (with_extra(b"[" * 15 + b"]" * 15), with_extra(b"0").ljust(65_536)):
        assert shared.plain("POST", "", body).status == 201
    assert shared.add(game(_id="a" * 64))
    for bad_id in ("a" * 65, "a b", "a\n", 7):
        assert shared.plain("POST", "", game(_id=bad_id)).error == (400, "bad-id")


def test_moves_that_go_on_after_a_win_are_ignored(shared):
    sent = game("XXXOO.XO.", moves=[0, 3, 1, 4, 2, 7, 6])
    assert shared.jsonapi("GET", f"/{shared.add(sent)}").attributes["moves"] == []
    assert shared.jsonapi("POST", "", document(sent)).error == (422, "invalid-attribute")


def test_a_free_seat_is_an_empty_name(shared):
    hosted = shared.jsonapi("POST", "", document({"online": True, "players": ["Ann", None]}))
    game_id = hosted.json["data"]["id"]
    assert hosted.attributes["players"] == ["Ann", None]
    assert shared.games()[game_id]["players"] == ["Ann", ""]
    assert shared.plain("GET", f"/{game_id}").attributes["players"] == ["Ann", ""]


def test_a_renamed_player_keeps_their_shape(shared):
    game_id = shared.add(game(players=[{"name": "Ida", "wins": 2}, None]))
    shared.jsonapi(
        "PATCH", f"/{game_id}", document({"players": ["Zoe\u0308", "Player 2"]}, game_id)
    )
    assert shared.games()[game_id]["players"] == [{"name": "Zoë", "wins": 2}, None]
    blank = shared.jsonapi("PATCH", f"/{game_id}", document({"players": ["\u200b", "Bo"]}, game_id))
    assert blank.error == (422, "invalid-attribute")
