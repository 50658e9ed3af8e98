"""Every flag and route of release 3a68d02, and what it stored. Only add to this."""

import json

import pytest

from harness import ENVIRONMENT, ROOT, document, game, load_dump, run
from match import Match

SAMPLES = ROOT / "test" / "fixtures" / "release-3a68d02"
ALICE = {"Authorization": "Bearer a71e42bc17098428cf76691d1a3457f8"}
FIRST, REMATCH = "643728989ee8eb465fdb0181766b738c", "7989568c11db6c83f0e45a3035ba1894"
SETTINGS = {
    "host": "127.0.0.1",
    "allow-origin": "https://games.test",
    "api-keys": "one,two",
    "rate-limit": "1",
    "max-sockets": "0",
    "ping-seconds": "5",
}


@pytest.mark.parametrize("source", ["database", "export"])
def test_what_it_stored_opens_whole(start, database, tmp_path, source):
    if source == "database":
        load_dump(database, SAMPLES / "database.sql")
    else:
        assert run("import", SAMPLES / "export.json", "--database", database).returncode == 0
    server = start(database)
    assert run("export", tmp_path / "again.json", "--database", database).returncode == 0
    stored, again = (
        json.loads(file.read_bytes())["games"]
        for file in (SAMPLES / "export.json", tmp_path / "again.json")
    )
    assert [{name: b[name] for name in a} for a, b in zip(stored, again, strict=True)] == stored

    assert len(server.jsonapi("GET", "?filter[player]=zoe&filter[status]=won").json["data"]) == 1
    (message,) = server.plain("GET", f"/{FIRST}/messages", headers=ALICE).json["data"]
    assert message["attributes"]["text"] == "Good luck 🍀"
    moved = server.plain("POST", f"/{REMATCH}/moves", {"square": 4, "number": 2}, ALICE)
    assert (moved.attributes["moves"], moved.attributes["earlierScore"]) == ([0, 4], [1, 0, 0])


def test_an_odd_score_that_it_took_still_imports(sqlite, tmp_path):
    text = (SAMPLES / "export.json").read_text().replace('"score":[1,0,0]', '"score":[-1,0,0]')
    (tmp_path / "odd.json").write_text(text)
    assert run("import", tmp_path / "odd.json", "--database", sqlite).returncode == 0
    assert '"score":[-1,0,0]' in run("export", "--database", sqlite).stdout


@pytest.mark.parametrize("way", ["flags", "variables"])
def test_its_settings(start, sqlite, way):
    if way == "flags":
        flags = [f"--{name}={value}" for name, value in SETTINGS.items()]
        server = start(sqlite, "serve", *flags, "--trust-proxy", "--debug")
    else:
        named = SETTINGS | {"trust-proxy": "1", "debug": "1"}
        variables = {f"TICTACTOE_{k.upper().replace('-', '_')}": v for k, v in named.items()}
        server = start(sqlite, env=ENVIRONMENT | variables)

    assert server.url.startswith("http://127.0.0.1:")
    assert server.plain("GET").error == (401, "key-required")
    headers = {"API-Key": "two", "Origin": "https://games.test", "X-Real-Ip": "203.0.113.7"}
    replies = [server.plain("POST", "", game(), headers) for _ in range(10)]
    assert replies[0].headers["Access-Control-Allow-Origin"] == "https://games.test"
    assert {reply.status for reply in replies} == {201, 429}
    upgrade = {"API-Key": "one", "Upgrade": "websocket"}
    assert server.request("GET", "/api/events", headers=upgrade).error == (503, "too-many-sockets")
    assert "POST /api/games" in server.log


def test_its_routes(server):
    for path in ("/", "/health", "/api/openapi.json", "/api/games/"):
        assert [server.request(method, path).status for method in ("GET", "HEAD")] == [200, 200]
    assert server.plain("OPTIONS").status == 204

    resource = {"type": "Game", "id": "plain", "attributes": game("X........", note=1)}
    assert server.plain("POST", "", game(_id="plain")).status == 201
    assert server.plain("POST", "/plain", resource["attributes"]).json == resource
    assert server.plain("GET", "/plain").json == {"data": resource}
    assert server.plain("GET").json == {"data": [resource]}

    sent = game("....O....", firstPlayer=1, moves=[4], computer=[None, "hard"])
    created = server.jsonapi("POST", "", document(sent, "checked"))
    assert (sent | {"status": "playing", "turn": 0}).items() <= created.attributes.items()
    change = document({"board": game("X...O....")["board"], "moves": [4, 0]}, "checked")
    with server.socket("?game=checked") as socket:
        changed = server.jsonapi("PATCH", "/checked", change, {"If-Match": created.headers["ETag"]})
        assert changed.json["data"]["meta"] == {"version": 2}
        assert json.loads(socket.recv())["changes"] == [{"id": "checked", "version": 2}]
    page = server.jsonapi("GET", "?sort=-updatedAt&page[size]=1&fields[games]=turn").json
    assert [each["attributes"] for each in page["data"]] == [{"turn": 1}]
    rest = server.jsonapi("GET", "?" + page["links"]["next"].partition("?")[2]).json
    assert [each["id"] for each in rest["data"]] == ["plain"]
    assert server.jsonapi("DELETE", "/checked").status == 204
    assert server.jsonapi("GET", "/checked").error == (404, "not-found")

    match = Match(server)
    match.play(4)
    match.act(1, "messages", {"text": "Hi", "key": "k"})
    assert match.chat() == [(1, "Hi")]
    assert match.act(1, "resign").attributes["winner"] == 0
    assert match.act(0, "rematch").attributes["rematch"] == [True, False]
    assert match.act(1, "rematch").attributes["nextId"] in server.games()
