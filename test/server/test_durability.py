import asyncio
import itertools
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from http.client import HTTPException
from pathlib import Path

import pytest

from harness import at_once, document, game, until
from tictactoe_server.cli import open_database
from tictactoe_server.game.stored import make_game
from tictactoe_server.storage.database import transaction
from tictactoe_server.storage.migrations import migrate
from tictactoe_server.storage.store import Store


def save_until_stopped(server, stop_signal, tag):
    """Signals the server amid saves by 16 clients, and returns those that it acknowledged."""
    acknowledged = {}

    def save(client):
        with suppress(OSError, HTTPException):
            for number in itertools.count():
                sent = game(players=[f"{tag} {client}", "é" * 60], number=number)
                reply = server.plain("POST", "", sent)
                if reply.status != 201:
                    return
                acknowledged[reply.json["id"]] = sent

    with ThreadPoolExecutor(16) as pool:
        saving = pool.map(save, range(16))
        until(lambda: len(acknowledged) > 60)
        server.process.send_signal(stop_signal)
        list(saving)
    server.process.wait()
    return acknowledged


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
def test_every_acknowledged_save_survives_sigkill(server):
    acknowledged = {}
    for attempt in range(8):
        acknowledged |= save_until_stopped(server, signal.SIGKILL, attempt)
        stored = server.start().games()
        assert {game_id: stored.get(game_id) for game_id in acknowledged} == acknowledged


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
@pytest.mark.parametrize("stop_signal", [signal.SIGTERM, signal.SIGINT])
def test_a_stop_answers_every_save_that_it_stores(server, stop_signal):
    acknowledged = save_until_stopped(server, stop_signal, "stop")
    assert (server.process.poll(), len(server.log.splitlines())) == (0, 2), server.log
    assert server.start().games() == acknowledged


def test_of_fifty_writers_with_one_version_one_wins(start, database):
    servers = at_once(2, lambda _: start(database))  # Starting together, they migrate once.
    game_id = servers[0].add()

    def write(number):
        change = document({"players": [str(number), "Bo"]}, game_id)
        return servers[number % 2].jsonapi("PATCH", f"/{game_id}", change, {"If-Match": '"1"'})

    statuses = [reply.status for reply in at_once(50, write)]
    assert sorted(statuses) == [200] + [412] * 49
    for server in servers:
        assert server.games()[game_id]["players"] == [str(statuses.index(200)), "Bo"]


@contextmanager
def lock(location):
    database = open_database(str(location))
    with closing(database.connect()) as other, transaction(database, other):
        yield


def test_reads_go_on_while_a_write_waits_for_a_lock(server):
    game_id = server.add()
    with ThreadPoolExecutor() as pool, lock(server.database):
        saving = pool.submit(server.add)
        assert [list(server.games()) for _ in range(5)] == [[game_id]] * 5
        assert not saving.done()
    assert saving.result() in server.games()


def test_a_database_that_stays_locked_gives_503(start, database):
    server = start(database, patches={"storage.sqlite.LOCK_SECONDS": 0.05})
    with lock(database):
        assert server.plain("POST", "", game()).error == (503, "unavailable")
    assert [server.add()] == list(server.games())


@pytest.mark.skipif(not Path("/proc").exists(), reason="needs Linux")
def test_a_full_disk_gives_503_until_there_is_room(start, sqlite):
    import resource

    server = start(sqlite)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (300_000, -1))
    replies = [server.plain("POST", "", game(extra="x" * 50_000)) for _ in range(20)]
    assert replies[-1].error == (503, "unavailable")
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (-1, -1))
    last = server.add()
    assert list(server.games()) == [*(r.json["id"] for r in replies if r.status == 201), last]


def test_recovers_from_a_lost_connection(start, postgres):
    server = start(postgres.new_database())
    first = server.add()
    postgres.stop()
    try:
        assert server.plain("POST", "", game()).error == (503, "unavailable")
        assert server.plain("GET").error == (503, "unavailable")
        assert server.request("GET", "/health").status == 503
    finally:
        postgres.start()
    second = server.add()
    postgres.stop()
    postgres.start()
    third = server.add()  # A restart between two requests is not even noticed.
    assert list(server.games()) == [first, second, third]
    assert "hunter2" not in server.log


def test_one_bad_write_does_not_fail_those_committed_with_it(database):
    new = make_game(game())

    async def write_together():
        store = Store(opened, on_changes=lambda _: None)
        results = await asyncio.gather(
            store.write(lambda games: games.add("before", new)),
            store.write(lambda games: games.put(new._replace(id="bad", version=None))),
            store.write(lambda games: games.add("after", new)),
            return_exceptions=True,
        )
        stored = await store.read(lambda games: list(games))
        store.close()
        return results, stored

    opened = open_database(str(database))
    migrate(opened)
    (before, bad, after), stored = asyncio.run(write_together())
    assert isinstance(bad, opened.error) and stored == [before, after]
