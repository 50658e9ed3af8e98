"""No client and no database can make the server wait, or grow, without end."""

import json
import socket
import sys
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from harness import NO_PAUSE, at_once, game, run, until
from tictactoe_server.cli import open_database
from tictactoe_server.storage.games import MAX_PART, Games, Query


def connect(server):
    return socket.create_connection(("127.0.0.1", int(server.port)), timeout=60)


@pytest.fixture
def large_games(database, tmp_path):
    games = [game(_id=f"g{n}", extra="x" * (60_000 if n > 20 else 0)) for n in range(230)]
    (tmp_path / "in.json").write_text(json.dumps(games))
    run("import", tmp_path / "in.json", "--database", database, patches=NO_PAUSE)
    return [each["_id"] for each in games]


def test_large_games_are_read_in_small_parts_and_listed_whole(server, large_games):
    connection = open_database(str(server.database)).connect()
    part, rest = Games(connection).read_part(Query())
    connection.close()
    assert rest and sum(len(each.text) for each in part[:-1]) < MAX_PART

    assert list(server.games()) == large_games
    first = server.jsonapi("GET", "?page[size]=200").json
    second = server.jsonapi("GET", "?" + first["links"]["next"].partition("?")[2]).json
    assert (len(first["data"]), second["links"]["next"]) == (200, None)
    assert [each["id"] for each in first["data"] + second["data"]] == large_games


def test_a_reader_that_stops_is_cut_off(start, database, large_games):
    server = start(database, "--debug", patches={"web.games.READER_SECONDS": 0.1})
    with connect(server) as reader:
        reader.sendall(b"GET /api/games HTTP/1.1\r\nHost: localhost\r\n\r\n")
        until(lambda: "stopped reading" in server.log)
        assert not reader.makefile("rb").read().endswith(b"0\r\n\r\n")


def test_a_body_that_never_finishes_is_cut_off(start, sqlite):
    server = start(sqlite, patches={"web.listener.BODY_SECONDS": 0.1})
    with connect(server) as client:
        client.sendall(b"POST /api/games HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{")
        assert client.recv(1) == b""
    assert server.games() == {}


def test_on_windows_connections_stay_under_what_select_can_wait_for(start, sqlite):
    server = start(sqlite, patches={"web.listener.sys": SimpleNamespace(platform="win32")})
    with ExitStack() as stack:
        clients = [stack.enter_context(connect(server)) for _ in range(511)]
        assert clients[-1].recv(1) == b""
        clients[0].sendall(b"GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert clients[0].recv(12) == b"HTTP/1.1 200"

    def is_healthy():
        try:
            return server.request("GET", "/health").status == 200
        except OSError:
            return False

    until(is_healthy)


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
def test_a_stalled_database_gives_503_and_no_late_write(start, postgres):
    server = start(postgres.new_database())
    first = server.add()
    server.games()
    requests = [("POST", "/api/games", game()), ("GET", "/api/games"), ("GET", "/health")] * 4
    with postgres.stalled():
        replies = at_once(len(requests), lambda number: server.request(*requests[number]))
    assert {reply.error for reply in replies} == {(503, "unavailable")}
    second = server.add()
    assert list(server.games()) == [first, second]
