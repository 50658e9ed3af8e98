"""A server with --public: whose games are whose."""

import json
from contextlib import closing
from http.client import HTTPConnection

import pytest
import websocket

from harness import Server, document, execute, game, run
from match import Match
from tictactoe_server.web.caller import COOKIE
from visitors import OPERATOR, PUBLIC, Browser, next_event


@pytest.fixture(scope="module")
def public(new_database):
    running = Server(new_database(), *PUBLIC).start()
    yield running
    running.dispose()


@pytest.fixture
def ann(public):
    return Browser(public)


@pytest.fixture
def bo(public):
    return Browser(public)


def seat_two(host, guest):
    match = Match(host, join=False)
    match.tokens.append(match.join(via=guest).json["meta"]["seatToken"])
    return match


def test_the_cookie_is_set_renewed_and_never_overwritten(public, ann):
    proxied = {"X-Forwarded-Proto": "https", "X-Forwarded-Prefix": "/play"}
    reply = ann.request("GET", "/api/games", None, proxied)
    assert reply.headers["Set-Cookie"] == (
        f"{COOKIE}={ann.secret}; Path=/play/; Max-Age=34560000; HttpOnly; SameSite=Lax; Secure"
    )
    assert reply.headers["Cache-Control"] == "no-store"
    assert "Secure" not in ann.plain("GET", "/missing").headers["Set-Cookie"]
    for headers in ({"Cookie": f"{COOKIE}=odd"}, {"Sec-Fetch-Site": "cross-site"}, OPERATOR):
        assert "Set-Cookie" not in public.plain("GET", "", None, headers).headers


def test_only_a_hash_is_stored_and_only_from_the_first_write(public, ann):
    def list_devices():
        return execute(public.database, "SELECT * FROM devices")

    before = list_devices()
    ann.ids()
    assert list_devices() == before
    ann.add()
    assert len(list_devices()) == len(before) + 1
    assert ann.secret.removeprefix("visitor_") not in str(list_devices())


def test_a_link_lets_others_look_and_no_more(ann, bo):
    game_id = ann.add()
    assert (ann.ids(), bo.ids(), bo.plain("GET").json["data"]) == ({game_id}, set(), [])
    assert [it.jsonapi("GET", f"/{game_id}").json["data"]["meta"]["yours"] for it in (ann, bo)] == [
        True,
        False,
    ]
    assert {
        bo.plain("POST", f"/{game_id}", game()).error,
        bo.jsonapi("PATCH", f"/{game_id}", document({}, game_id)).error,
        bo.plain("DELETE", f"/{game_id}").error,
    } == {(403, "not-yours")}
    for each in (ann, bo):
        assert each.plain("POST", "", game(_id=game_id)).error == (409, "id-taken")
        assert each.create(game_id).error == (409, "id-taken")


def test_a_program_needs_a_key_to_write_and_any_secret_is_one(public, ann):
    game_id = ann.add()
    assert public.games() == {}
    refused = public.plain("POST", "", game())
    assert refused.error == (401, "key-required") and "Your devices" in refused.body.decode()
    from_page = {"Origin": f"http://127.0.0.1:{public.port}"}
    assert public.plain("POST", "", game(), from_page).error == (401, "cookie-required")
    for key in (ann.secret, ann.visitor("POST", "/keys").json["key"]):
        listed = public.plain("GET", "", None, {"API-Key": key}).json["data"]
        assert [each["id"] for each in listed] == [game_id]
    assert public.plain("GET", "", None, {"API-Key": "f" * 32}).error == (403, "wrong-key")
    assert public.plain("DELETE", f"/{game_id}", None, OPERATOR).status == 204


@pytest.mark.parametrize(
    "foreign",
    [
        {"Origin": "https://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_another_sites_page_cannot_use_the_cookie_even_if_it_is_allowed(start, sqlite, foreign):
    ann = Browser(start(sqlite, *PUBLIC, "--allow-origin=*"))
    game_id = ann.add()
    assert ann.plain("GET", "", None, foreign).json["data"] == []
    assert ann.plain("DELETE", f"/{game_id}", None, foreign).status == 401
    with pytest.raises(websocket.WebSocketBadStatusException, match="401"):
        ann.socket(origin="https://other.example")


def test_the_cookie_holds_a_seat_and_chat_stays_with_the_seats(public, ann, bo):
    match = seat_two(ann, bo)
    assert match.act(None, "moves", {"square": 4, "number": 1}, via=ann).status == 200
    assert match.act("stale", "messages", {"text": "Hi"}, via=bo).json["meta"]["seat"] == 1
    assert match.act(None, "messages", via=Browser(public), method="GET").status == 403
    match.play_again()
    assert len(ann.ids()) == 2 and ann.ids() == bo.ids()
    assert bo.ids("&filter[online]=true&filter[status]=playing") == {match.id}


def test_removing_an_online_game_resigns_it_and_leaves_it_to_the_other(ann, bo):
    match = seat_two(ann, bo)
    with ann.socket() as hers, bo.socket() as his:
        assert [ann.plain("DELETE", f"/{match.id}").status for _ in range(2)] == [204, 204]
        assert next_event(hers)["changes"] == [{"id": match.id, "version": None}]
        assert next_event(his)["changes"] == [{"id": match.id, "version": 3}]
    assert (ann.ids(), bo.ids(), match.read()["resigned"]) == (set(), {match.id}, 0)
    assert match.act(1, "rematch").error == (409, "game-over")
    bo.plain("DELETE", f"/{match.id}")
    assert bo.plain("GET", f"/{match.id}").status == 404


def test_one_socket_has_the_list_and_each_series_that_it_follows(public, ann, bo):
    match = seat_two(ann, bo)
    watcher = Browser(public)
    with watcher.socket() as socket:
        socket.send(json.dumps({"follow": match.id}))
        assert next_event(socket) == {"changes": [], "more": True, "series": match.series_id}
        match.move(0, 4, 1)
        changes = [{"id": match.id, "version": 3}]
        assert next_event(socket) == {"changes": changes, "more": False, "series": match.series_id}
        for message in ("[", '{"follow": null}', json.dumps({"unfollow": match.series_id})):
            socket.send(message)
        socket.send(json.dumps({"follow": "none"}))
        assert next_event(socket)["series"] == "none"
        match.move(1, 0, 2)
        own = watcher.add()
        assert next_event(socket) == {"changes": [{"id": own, "version": 1}], "more": False}


def test_a_link_brings_games_and_seats_to_another_device_once(public, ann, bo):
    match, phone = seat_two(ann, bo), Browser(public)
    own = phone.add()
    code = {"code": ann.visitor("POST", "/links").json["code"]}
    assert phone.visitor("POST", "/redeem", code).error == (409, "has-games")
    assert phone.visitor("POST", "/redeem", code | {"merge": True}).status == 204
    assert ann.ids() == phone.ids() == {match.id, own} and ann.secret != phone.secret
    assert match.act(None, "resign", via=phone).attributes["resigned"] == 0
    assert bo.visitor("POST", "/redeem", code | {"merge": True}).error == (403, "wrong-link")
    assert ann.visitor("GET").json == {"games": 2, "otherDevices": 1, "keys": 0}


def test_a_link_expires(start, sqlite):
    server = start(sqlite, *PUBLIC, patches={"web.visitor.LINK_SECONDS": 0})
    assert Browser(server).redeem_from(Browser(server)).error == (403, "wrong-link")


def test_a_device_that_is_signed_out_loses_its_list_its_seats_and_its_socket(public, ann, bo):
    match, phone = seat_two(ann, bo), Browser(public)
    key = {"API-Key": ann.visitor("POST", "/keys").json["key"]}
    phone.redeem_from(ann)
    with ann.socket() as socket:
        assert phone.visitor("DELETE", "/others").status == 204
        assert next_event(socket) is None
    assert (ann.ids(), phone.ids()) == (set(), {match.id})
    assert match.move(0, 4, 1, via=ann).error == (403, "wrong-token")
    assert match.move(0, 4, 1, via=phone).status == 200
    assert public.plain("GET", "", None, key).error == (403, "wrong-key")
    assert ann.add() not in phone.ids()


def test_a_forgotten_device_starts_afresh_and_its_secret_is_dead(public, ann):
    game_id, secret = ann.add(), ann.secret
    assert ann.visitor("DELETE").status == 204
    assert ann.secret != secret and ann.ids() == set()
    assert public.plain("GET", "", None, {"API-Key": secret}).status == 403
    assert public.plain("GET", f"/{game_id}").status == 200


def test_earlier_games_are_the_operators_and_a_token_binds_its_seat(start, database):
    before = start(database)
    game_id, match = before.add(), Match(before)
    ended = match.play_again()
    before.process.kill()
    server = start(database, *PUBLIC)
    ann, bo = Browser(server), Browser(server)
    assert ann.ids() == set() and ann.plain("GET", f"/{game_id}").status == 200
    assert len(server.plain("GET", "", None, OPERATOR).json["data"]) == 3
    for each in (ann, bo):
        each.jsonapi("GET", f"/{match.id}", None, {"Seat-Token": match.tokens[0]})
    assert (ann.ids(), bo.ids()) == ({ended, match.id}, set())


def test_the_flag_cannot_be_left_out_by_mistake_even_after_a_move(start, database, sqlite):
    server = start(database, *PUBLIC)
    ann, bo = Browser(server), Browser(server)
    match = seat_two(ann, bo)
    own, dead = ann.add(), Browser(server)
    bo.plain("DELETE", f"/{match.id}")
    dead.add()
    dead_key = {"API-Key": dead.secret}
    dead.visitor("DELETE")
    run("import", "-", "--database", sqlite, input=run("export", "--database", database).stdout)
    for each in (database, sqlite):
        refused = run("--port=0", "--database", each)
        assert refused.returncode == 1 and "--share-all" in refused.stderr

    ann.server = bo.server = start(sqlite, *PUBLIC)
    assert (ann.ids(), bo.ids()) == ({own, match.id}, set())
    assert ann.server.plain("GET", "", None, dead_key).status == 403
    server.process.kill()
    assert len(start(database, "--share-all").games()) == 3


def test_a_request_that_began_before_a_sign_out_is_refused(public, ann):
    phone = Browser(public)
    phone.redeem_from(ann)
    with closing(HTTPConnection("127.0.0.1", int(public.port))) as slow:
        slow.putrequest("POST", "/api/visitor/keys")
        for name, value in {"API-Key": ann.secret, "Content-Length": "2"}.items():
            slow.putheader(name, value)
        slow.endheaders()
        phone.ids()  # By now, the server has the headers.
        phone.visitor("DELETE", "/others")
        slow.send(b"{}")
        assert slow.getresponse().status in (401, 403)
    assert phone.visitor("GET").json["keys"] == 0


def test_an_import_follows_merges_and_sign_outs_in_either_order(start, database, tmp_path):
    def load(export, target):
        assert run("import", "-", "--database", target, input=export).returncode == 0

    server, copy = start(database, *PUBLIC), tmp_path / "copy.sqlite3"
    ann, phone, lost = Browser(server), Browser(server), Browser(server)
    ids = {ann.add(), phone_game := phone.add()}
    lost.redeem_from(ann)
    older = run("export", "--database", database).stdout
    ann.visitor("DELETE", "/others")
    phone.redeem_from(ann, merge=True)
    newer = run("export", "--database", database).stdout
    ann.plain("DELETE", f"/{phone_game}")
    load(older, database)
    for export in (older, newer):
        load(export, copy)
    for each in (server, start(copy, *PUBLIC)):
        ann.server = phone.server = each
        assert ann.ids() == phone.ids() == ids
        assert each.plain("GET", "", None, {"API-Key": lost.secret}).status == 403

    shared = start(tmp_path / "shared.sqlite3")
    shared.add()
    assert "--share-all" in run("import", "-", "--database", shared.database, input=newer).stderr
    assert len(shared.games()) == 1


def test_a_rematch_needs_room_on_both_lists_and_an_offer_counts_for_nothing(start, sqlite):
    server = start(sqlite, *PUBLIC, "--max-games=2", "--games-per-hour=3")
    ann, bo = Browser(server, "192.0.2.1"), Browser(server, "192.0.2.1")
    match = seat_two(ann, bo)
    match.act(0, "resign")
    for action in ["rematch", "withdraw"] * 3 + ["rematch"]:
        assert match.act(0, action).status == 200
    extra = ann.add()
    assert match.act(1, "rematch", via=bo).error == (409, "too-many-games")
    ann.plain("DELETE", f"/{extra}")
    assert match.act(1, "rematch", via=bo).attributes["nextId"]


def test_limits_refuse_new_games_and_play_goes_on(start, database):
    limits = "--max-games=2", "--games-per-hour=3", "--visitors-per-hour=2"
    server = start(database, *PUBLIC, *limits)
    ann, bo, cy = (Browser(server, f"2001:db8::{number}") for number in (1, 2, 3))
    match = seat_two(ann, bo)
    game_id = ann.add()
    assert ann.create().error == (409, "too-many-games")
    assert cy.create().error == (429, "too-many-new")
    assert Match(Browser(server), join=False).join(via=cy).status == 200
    assert [bo.create().status, Browser(server, "192.0.2.1").create().status] == [201, 201]
    assert ann.plain("DELETE", f"/{game_id}").status == 204
    assert ann.create().error == (429, "too-many-new")
    assert match.move(0, 4, 1).status == 200 and len(bo.ids()) == 2


def test_a_school_behind_one_address_is_limited_by_the_visitor(start, sqlite):
    patches = {"web.guard.MAX_SOCKETS_EACH": 1}
    server = start(sqlite, *PUBLIC, "--rate-limit=2", patches=patches)
    school = [Browser(server, "192.0.2.1") for _ in range(10)]
    assert {each.create().status for each in school} == {201}
    assert 429 in {school[0].create().status for _ in range(20)}
    address = {"header": ["X-Real-Ip: 192.0.2.1"]}
    with (
        school[0].socket(**address),
        school[1].socket(**address),
        pytest.raises(websocket.WebSocketBadStatusException, match="429"),
    ):
        school[0].socket(**address)


def test_prune_shows_what_it_would_delete_before_it_does(server, database):
    old, new = server.add(game(players=["Old\x1b", "Bo"])), server.add()
    execute(database, f"UPDATE games SET updated_at = 1 WHERE id = '{old}'")
    shown = run("prune", "--older-than=30", "--database", database).stderr
    assert f"{old}  1970-01-01  Old vs Bo" in shown and "Nothing was deleted" in shown
    assert set(server.games()) == {old, new}
    assert (
        "Deleted 1 game." in run("prune", "--older-than=30", "--yes", "--database", database).stderr
    )
    assert set(server.games()) == {new}
    assert run("prune", "--database", database).returncode == 2


def test_without_the_flag_there_are_no_visitors(shared):
    assert "Set-Cookie" not in shared.plain("GET").headers
    assert shared.request("POST", "/api/visitor/keys").error == (404, "not-found")


def test_two_servers_share_the_visitors_and_their_limits(start, postgres):
    database = postgres.new_database()
    one, two = (start(database, *PUBLIC, "--games-per-hour=1") for _ in range(2))
    ann, phone = Browser(one, "192.0.2.1"), Browser(two, "192.0.2.1")
    phone.redeem_from(ann)
    with phone.socket() as socket:
        game_id = ann.add()
        while not (event := next_event(socket))["changes"]:
            pass  # The server says that it may have missed something, once it listens.
        assert event["changes"] == [{"id": game_id, "version": 1}]
        assert phone.create().error == (429, "too-many-new")
        ann.visitor("DELETE", "/others")
        assert next_event(socket) is None
    assert phone.ids() == set()
