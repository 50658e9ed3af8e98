import gzip
import re

from harness import ENVIRONMENT, at_once, game


def test_refuses_a_foreign_host_on_loopback(start, sqlite):
    server = start(sqlite, "--allow-origin", "https://games.example")
    for path in ("/", "/api/games"):
        for host in ("evil.example", "localhost.evil.example", "127.0.0.1.evil.example"):
            assert server.request("GET", path, None, {"Host": host}).error == (403, "foreign-host")
        for host in ("localhost:1", "127.0.0.1", "[::1]:8080", "games.example"):
            assert server.request("GET", path, None, {"Host": host}).status == 200


def test_refuses_a_write_from_another_site(start, sqlite):
    server = start(sqlite)
    for origin in ("http://evil.example", "null", "http://127.0.0.1:1"):
        reply = server.plain("POST", "", game(), {"Origin": origin})
        assert reply.error == (403, "foreign-origin")
        assert "Access-Control-Allow-Origin" not in reply.headers
    assert server.games() == {}
    own = {"Origin": f"http://127.0.0.1:{server.port}"}
    assert server.plain("POST", "", game(), own).status == 201


def test_an_allowed_origin_gets_cors(start, sqlite):
    allowed = ["--allow-origin=http://a.example/", "--allow-origin=http://b.example"]
    server = start(sqlite, *allowed, "--api-keys=k")
    for origin in ("http://a.example", "http://b.example"):
        preflight = server.plain("OPTIONS", "/x", None, {"Origin": origin})
        assert "PATCH" in preflight.headers["Access-Control-Allow-Methods"]
        refused = server.plain("POST", "", game(), {"Origin": origin})
        saved = server.plain("POST", "", game(), {"Origin": origin, "API-Key": "k"})
        for reply, status in ((preflight, 204), (refused, 401), (saved, 201)):
            assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (status, origin)


def test_an_origin_is_read_as_a_browser_would_send_it(start, sqlite):
    given = "https://G.test:443, http://h.test:80/ttt/ https://bücher.test http://k.test:443"
    server = start(sqlite, "--allow-origin", given)
    sent = ["https://g.test", "http://h.test", "https://xn--bcher-kva.test", "http://k.test:443"]
    statuses = [
        server.plain("POST", "", game(), {"Origin": it}).status for it in [*sent, "http://k.test"]
    ]
    assert statuses == [201, 201, 201, 201, 403]


def test_api_keys(start, sqlite):
    server = start(sqlite, "--debug", env=ENVIRONMENT | {"TICTACTOE_API_KEYS": "first, second"})
    for send in (server.plain, server.jsonapi):
        assert send("GET").error == (401, "key-required")
        for wrong in ("firs", "first, second", "é"):
            assert send("GET", "", None, {"API-Key": wrong}).error == (403, "wrong-key")
        assert send("GET", "", None, {"API-Key": "second"}).status == 200
    assert server.request("GET", "/").status == 200
    assert server.request("GET", "/health").json == {"status": "ok"}
    assert "second" not in server.log


def test_limits_the_writes_of_each_remote_client(start, sqlite):
    server = start(sqlite, "--trust-proxy", "--rate-limit=2")

    def write(headers):
        return server.plain("POST", "", game(), headers)

    remote = {"X-Forwarded-For": "192.0.2.1"}
    refused = [reply for reply in at_once(30, lambda _: write(remote)) if reply.status != 201]
    assert {(*reply.error, reply.headers["Retry-After"]) for reply in refused} == {
        (429, "too-many-writes", "1")
    }
    assert len(server.games()) == 30 - len(refused) >= 2
    assert write({"X-Forwarded-For": "192.0.2.2"}).status == 201
    assert server.plain("GET", "", None, remote).status == 200
    assert {write({}).status for _ in range(10)} == {201}


def test_the_page_is_strict_and_fresh_and_its_assets_are_cached(start, sqlite):
    server = start(sqlite)
    page = server.request("GET", "/")
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    assert page.headers["Cache-Control"] == "no-store"

    script = "/" + re.search(r"static/main\.\w+\.js", page.body.decode())[0]
    packed = server.request("GET", script, None, {"Accept-Encoding": "gzip"})
    assert gzip.decompress(packed.body) == server.request("GET", script).body
    assert "immutable" in packed.headers["Cache-Control"]
    for path in ("/static/../cli.py", "/static/..", "/static/%2e%2e%2fcli.py", "/static/none.js"):
        assert server.request("GET", path).status in (403, 404)
