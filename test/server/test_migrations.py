import json

import pytest

from harness import ROOT, execute, game, load_dump, run
from tictactoe_server.cli import open_database
from tictactoe_server.storage.migrations import MIGRATIONS, migrate
from tictactoe_server.transfer.format import VERSION
from tictactoe_server.util.errors import CommandError

SAMPLES = ROOT / "test" / "fixtures" / "formats"


def load_sample(database, version):
    load_dump(database, SAMPLES / f"database-{version}.sql")


@pytest.mark.parametrize("version", MIGRATIONS)
def test_a_sample_of_each_version_opens_whole(start, database, version):
    load_sample(database, version)
    server = start(database, "--share-all")
    expected = json.loads((SAMPLES / f"export-{min(version, VERSION)}.json").read_bytes())["games"]
    assert json.loads(run("export", "--database", database).stdout)["games"] == expected
    assert len(server.jsonapi("GET", "?filter[player]=zoe").json["data"]) == 1
    assert server.add() in server.games()


@pytest.mark.parametrize(
    ("players", "names"),
    [
        (["O’Neil", " Łukasz  “Zoë” "], "oneil\nlukasz zoe"),
        ([{"name": "İ\0\u2013कि"}, "\u200b"], "i कि\nplayer 2"),
        (["J.J. Lee, Jr.", "Anne-Marie"], "jj lee jr\nannemarie"),
        (["É" * 70, None], "e" * 60 + "\nplayer 2"),
    ],
)
def test_migrations_fold_the_names_from_before(database, players, names):
    load_sample(database, 2)
    attributes = json.dumps(game(players=players))
    execute(database, f"UPDATE games SET attributes = '{attributes}' WHERE id = 'checked'")
    migrate(open_database(str(database)))
    assert execute(database, "SELECT names FROM games WHERE id = 'checked'") == [(names,)]
    assert execute(database, "SELECT names FROM games WHERE status = 'waiting'") == [("ann\n",)]


def test_a_migration_that_fails_changes_nothing(database, monkeypatch):
    load_sample(database, 1)
    monkeypatch.setitem(MIGRATIONS, max(MIGRATIONS) + 1, ("DELETE FROM games", "NONSENSE"))
    with pytest.raises(CommandError):
        migrate(open_database(str(database)))
    assert execute(database, "SELECT version FROM tictactoe_schema") == [(1,)]
    assert execute(database, "SELECT id FROM games")


def refusal(database):
    """Why the server will not start. A file must be left as it was."""
    is_file = not isinstance(database, str)
    before = is_file and database.read_bytes()
    result = run("--port=0", "--database", database)
    assert before == (is_file and database.read_bytes())
    (line,) = result.stderr.splitlines()
    assert result.returncode == 1 and str(database).rpartition("/")[2] in line
    return line


def test_refuses_a_newer_database(database):
    load_sample(database, 1)
    execute(database, "UPDATE tictactoe_schema SET version = 99")
    assert "newer release (schema 99)" in refusal(database)


def test_refuses_another_programs_database(database):
    execute(database, "CREATE TABLE games (title TEXT)")
    assert "another program" in refusal(database)


def test_refuses_a_damaged_file(sqlite):
    load_sample(sqlite, 1)
    whole = sqlite.read_bytes()
    sqlite.write_bytes(whole[:8192] + b"\xff" * (len(whole) - 8192))
    assert "damaged" in refusal(sqlite)
    sqlite.write_text("Dear diary, " * 100)
    assert "not a database" in refusal(sqlite)
