import json

import pytest

from harness import at_once, document, game, run
from match import Match


def test_a_game_from_invitation_to_rematch(shared):
    match = Match(shared, join=False)
    assert {
        "players": ["Ann", None],
        "status": "waiting",
        "turn": None,
    }.items() <= match.read().items()
    assert match.created.json["meta"]["lanUrl"] is None
    assert match.move(0, 4, 1).error == (409, "not-your-turn")
    match.tokens.append(match.join().json["meta"]["seatToken"])
    assert match.join(name="Cy").error == (409, "seat-taken")
    assert match.act(0, "rematch").error == (409, "not-over")

    match.play(0, 3, 1, 4, 2)
    for _ in range(2):
        assert match.act(1, "rematch").attributes["nextId"] is None
    first, match.id = match.id, match.act(0, "rematch").attributes["nextId"]
    expected = {"players": ["Ann", "Bo"], "turn": 1, "earlierScore": [1, 0, 0], "previousId": first}
    assert expected.items() <= match.read().items()

    assert match.move(1, 4, 1).status == 200
    for _ in range(2):
        ended = match.act(0, "resign").attributes
        assert (ended["status"], ended["winner"], ended["resigned"]) == ("won", 1, 0)
    assert match.act(1, "resign").error == match.move(0, 0, 2).error == (409, "game-over")


def test_each_refused_move_has_its_code_and_a_repeat_is_harmless(shared):
    match = Match(shared)
    played = match.move(0, 4, 1)
    assert match.move(0, 0, 2).error == (409, "not-your-turn")
    assert match.move(1, 4, 2).error == (409, "square-taken")
    for square in (9, -1, True, "4", None, [4]):
        assert match.move(1, square, 2).error == (422, "out-of-range")
    for square, number in ((4, 1), (0, 1), (0, 3), (4, 0)):
        assert match.move(1, square, number).error == (409, "stale-move")
    assert match.move(1, 0, None).status == 422
    assert match.move(0, 4, 1).json == played.json


def test_a_guest_whose_reply_was_lost_keeps_the_seat(shared):
    match = Match(shared, join=False)
    assert match.join(invitation="guess").error == (403, "wrong-invitation")
    assert match.join(name=" ").status == match.join(seatToken="short").status == 422
    assert [match.join(seatToken="t" * 32).status for _ in range(2)] == [200, 200]
    assert match.join(seatToken="u" * 32).error == (409, "seat-taken")
    assert match.act("t" * 32, "resign").attributes["resigned"] == 1


@pytest.mark.parametrize(
    "attributes",
    [game(), {"players": [None, None]}, game("X........", players=["Ann", None]), {"players": 7}],
)
def test_an_online_game_begins_empty_with_one_player(shared, attributes):
    reply = shared.jsonapi("POST", "", document(attributes | {"online": True}))
    assert reply.error == (422, "invalid-attribute")


def test_nobody_else_can_change_it(shared):
    match, other = Match(shared), Match(shared)
    before, path = match.read(), f"/{match.id}"
    actions = [("POST", name) for name in ("moves", "resign", "rematch", "messages")]
    for method, action in [*actions, ("GET", "messages"), ("DELETE", "")]:
        body = {"square": 4, "number": 1, "text": "Hi"}
        assert match.act(None, action, body, method=method).error == (401, "token-required")
        for wrong in (other.tokens[0], match.invitation, "Ann"):
            assert match.act(wrong, action, body, method=method).error == (403, "wrong-token")

    seated = {"Authorization": f"Bearer {match.tokens[0]}"}
    for reply in (
        shared.plain("POST", path, game(), seated),
        shared.plain("POST", "", game(_id=match.id)),
        shared.jsonapi("PATCH", path, document(game(), match.id), seated),
    ):
        assert reply.error == (403, "online-game")
    assert match.act(0, "resign", b" " * 70_000).error == (413, "too-large")
    assert match.read() == before
    assert match.act(1, "", method="DELETE").status == 204


def test_an_attribute_cannot_make_a_game_online(shared):
    game_id = shared.add(game(online=True))
    assert "online" not in shared.jsonapi("GET", f"/{game_id}").attributes
    assert shared.jsonapi("PATCH", f"/{game_id}", document({"online": True}, game_id)).status == 422


def test_chat_has_limits_and_says_a_repeat_once(shared):
    match = Match(shared)
    for _ in range(2):
        match.act(0, "messages", {"text": " <b>Hi</b> ", "key": "k"})
    match.act(1, "messages", {"text": "🎉" * 500, "key": "k"})
    assert match.chat(1) == [(0, "<b>Hi</b>"), (1, "🎉" * 500)]
    for text in ("", "x" * 501, "\0", "\x1b[2J", "\ud800", 7):
        assert match.act(0, "messages", {"text": text}).status == 422
    statuses = [match.act(0, "messages", {"text": "more"}).status for _ in range(199)]
    assert statuses == [200] * 198 + [409]


@pytest.mark.parametrize("variant", ["classic", "ultimate"])
def test_races_have_one_winner_also_across_servers(start, database, variant):
    servers = [start(database), start(database)]
    match = Match(servers[0], join=False, variant=variant)
    joins = at_once(20, lambda n: match.join(servers[n % 2], name=f"Guest {n}"))
    assert sorted(reply.status for reply in joins) == [200] + [409] * 19
    (seated,) = [reply.json for reply in joins if reply.status == 200]
    match.tokens.append(seated["meta"]["seatToken"])
    assert match.read() == seated["data"]["attributes"]

    statuses = [reply.status for reply in at_once(9, lambda n: match.move(0, n, 1, servers[n % 2]))]
    assert statuses.count(200) == 1 and match.read()["moves"] == [statuses.index(200)]

    match.act(0, "resign")
    at_once(20, lambda n: match.act(n % 2, "rematch", via=servers[n // 10]))
    stored = servers[1].jsonapi("GET", "?filter[variant]=all").json["data"]
    assert [each["id"] for each in stored] == [match.id, match.read()["nextId"]]


def test_a_secret_stands_for_a_key_in_its_own_game(start, sqlite):
    server = start(sqlite, "--api-keys=key")
    match, other = (Match(server, headers={"API-Key": "key"}) for _ in range(2))
    match.play(4, 0)
    for secret in (match.invitation, match.tokens[1]):
        bearer = {"Authorization": f"Bearer {secret}"}
        assert server.plain("GET", f"/{match.id}", None, bearer).status == 200
        assert server.plain("GET", f"/{other.id}", None, bearer).status == 403
        assert server.plain("GET", "/none", None, bearer).status == 403
        assert server.plain("GET", "", None, bearer).status == 401
        assert server.plain("POST", "", game(), bearer).status == 401


def test_seats_and_chat_move_with_an_export_and_no_secret_shows(start, sqlite, database):
    source = start(sqlite, "--debug")
    with source.socket() as socket:
        match = Match(source)
        event = socket.recv()
    match.play(4)
    match.act(1, "messages", {"text": "Hi 🎉"})
    export = run("export", "--database", sqlite).stdout
    replies = [source.plain("GET"), source.jsonapi("GET"), match.join(), match.move(0, 4, 1)]
    files = [path.read_bytes() for path in sqlite.parent.glob("games.sqlite3*")]
    everything = repr([event, export, source.log, [reply.body for reply in replies], files])
    assert not any(secret in everything for secret in (*match.tokens, match.invitation))

    run("import", "-", "--database", database, input=export)
    match.server = start(database)
    assert match.chat() == [(1, "Hi 🎉")]
    assert match.move(1, 0, 2).attributes["moves"] == [4, 0]

    damaged = json.loads(export)
    damaged["games"][0]["online"]["seats"] = [1, 2]
    result = run("import", "-", "--database", database, input=json.dumps(damaged))
    assert "online game are damaged" in result.stderr
