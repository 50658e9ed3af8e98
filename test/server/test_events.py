import json
import socket as sockets
from contextlib import ExitStack, suppress

import psycopg
import pytest
from websocket import ABNF, WebSocketBadStatusException

from harness import at_once, game, until
from launcher import add_hurried_timeout
from match import Match


def hear(socket):
    return json.loads(socket.recv())


def status_of(server, *arguments, **options):
    try:
        with server.socket(*arguments, **options):
            return 101
    except WebSocketBadStatusException as refusal:
        return refusal.status_code


def test_a_socket_follows_one_game_or_all(server):
    mine = server.add()
    with server.socket(f"?game={mine}") as one, server.socket() as every:
        other = server.add()
        while not (changes := hear(every)["changes"]):
            pass
        assert changes == [{"id": other, "version": 1}]
        server.plain("POST", f"/{mine}", game())
        server.plain("DELETE", f"/{mine}")
        heard = []
        while len(heard) < 2:
            heard += hear(one)["changes"]
        assert heard == [{"id": mine, "version": 2}, {"id": mine, "version": None}]


def test_players_on_two_servers_hear_each_other_also_after_a_lost_connection(start, postgres):
    database = postgres.new_database()
    first, second = start(database), start(database)
    match = Match(first)
    with second.socket(f"?game={match.id}") as socket:
        match.move(0, 4, 1)
        until(lambda: {"id": match.id, "version": 3} in hear(socket)["changes"])
        with psycopg.connect(database) as admin:
            admin.execute(
                """SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                WHERE datname = current_database() AND pid <> pg_backend_pid()"""
            )
        until(lambda: hear(socket) == {"changes": [], "more": True})
        match.move(1, 0, 2)
        assert until(lambda: hear(socket)["changes"]) == [{"id": match.id, "version": 4}]


def test_a_socket_is_guarded_like_a_write(start, sqlite):
    server = start(sqlite, "--api-keys=key")
    key = {"API-Key": "key"}
    match = Match(server, headers=key)
    invited = ["tictactoe", f"secret.{match.invitation.encode().hex()}"]
    assert status_of(server) == status_of(server, subprotocols=invited) == 401
    assert status_of(server, header=key) == 101
    assert status_of(server, subprotocols=["tictactoe", f"key.{b'key'.hex()}"]) == 101
    assert status_of(server, f"?game={match.id}", subprotocols=invited) == 101
    assert status_of(server, header=key, origin="http://evil.example") == 403
    assert server.request("GET", "/api/events", None, key).error == (400, "not-a-socket")


def test_the_number_of_sockets_and_the_size_of_a_message_are_limited(start, sqlite):
    server = start(sqlite, "--max-sockets=102", "--trust-proxy")
    remote = {"X-Forwarded-For": "192.0.2.1"}
    with ExitStack() as stack:
        for _ in range(100):
            stack.enter_context(server.socket(header=remote))
        assert status_of(server, header=remote) == 429
        _, talker = (stack.enter_context(server.socket()) for _ in range(2))
        assert status_of(server) == 503
        talker.send("x" * 2000)
        assert talker.recv_frame().opcode == ABNF.OPCODE_CLOSE
        until(lambda: status_of(server) == 101)


def test_a_live_socket_gets_signs_of_life_and_a_dead_one_is_dropped(start, sqlite):
    hurried = {"tornado.ioloop.IOLoop.add_timeout": add_hurried_timeout}
    server = start(sqlite, "--max-sockets=1", "--ping-seconds=1", patches=hurried)
    with server.socket() as socket:
        assert hear(socket) == {"changes": [], "more": False}  # Reading answers pings.
        until(lambda: status_of(server) == 101)


@pytest.mark.skipif(not hasattr(sockets, "TCP_CORK"), reason="relies on Linux's buffer sizes")
def test_a_socket_that_does_not_read_is_dropped(start, sqlite):
    server = start(sqlite, "--max-sockets=1", patches={"web.events.MAX_UNSENT": 4096})
    small_buffer = [(sockets.SOL_SOCKET, sockets.SO_RCVBUF, 1024)]
    with suppress(OSError), server.socket(sockopt=small_buffer) as socket:

        def is_dropped():
            socket.pong()  # Alive, only slow.
            at_once(25, lambda number: server.add(game(_id=f"{number:064}")))
            return status_of(server) == 101

        until(is_dropped)
    assert status_of(server) == 101


def test_a_socket_that_closes_in_its_handshake_is_forgotten(start, sqlite):
    server = start(sqlite, "--max-sockets=1")
    headers = ["Host: localhost", "Upgrade: websocket", "Connection: Upgrade"]
    headers += ["Sec-WebSocket-Version: 13", "Sec-WebSocket-Key: " + "a" * 22 + "=="]
    for _ in range(10):
        with sockets.create_connection(("127.0.0.1", int(server.port))) as raw:
            raw.sendall("\r\n".join(["GET /api/events HTTP/1.1", *headers, "", ""]).encode())
    until(lambda: status_of(server) == 101)
    assert "Traceback" not in server.log


def test_open_sockets_do_not_hold_up_a_stop(start, sqlite):
    server = start(sqlite)
    with server.socket():
        server.process.terminate()
        assert (server.process.wait(60), len(server.log.splitlines())) == (0, 2), server.log
