import json
from contextlib import closing

import pytest

from harness import ROOT, game, run
from tictactoe_server.cli import open_database
from tictactoe_server.storage.database import transaction
from tictactoe_server.transfer.format import VERSION

SAMPLES = ROOT / "test" / "fixtures" / "formats"
ZOE = game("X...O....", players=["Zoë", "שרה 🎉"])
RESOURCE = {"type": "Game", "id": "abc", "attributes": ZOE}


@pytest.fixture
def load(tmp_path, sqlite):
    def import_file(content, database=sqlite):
        file = tmp_path / "in.json"
        file.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return run("import", file, "--database", database)

    return import_file


def exported(database):
    return json.loads(run("export", "--database", database).stdout)["games"]


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_an_export_of_each_version_imports_whole(load, database, version):
    sample = (SAMPLES / f"export-{version}.json").read_bytes()
    assert load(sample, database).returncode == 0
    assert exported(database) == json.loads(sample)["games"]


def test_moves_every_game_between_running_servers(start, load, sqlite, database, tmp_path):
    load([game(number=number) for number in range(1200)])
    source, target = start(sqlite), start(database)
    source.plain("POST", f"/{source.add()}", game(players=["a\0\ud800", {"name": "🎉"}]))
    file = tmp_path / "games.json"
    assert run("export", file, "--database", sqlite).stderr.endswith("Exported 1,201 games.\n")
    assert "Imported 1,201 games" in run("import", file, "--database", database).stderr
    assert list(target.games().items()) == list(source.games().items())
    assert exported(database) == exported(sqlite)


@pytest.mark.parametrize(
    "content", [{"data": [RESOURCE]}, {"data": RESOURCE}, RESOURCE, [RESOURCE], [ZOE], ZOE]
)
def test_takes_each_shape_and_is_safe_to_repeat(load, sqlite, content):
    assert "Imported 1 game " in load(content).stderr
    assert "Already there: 1." in load(content).stderr
    assert [each["attributes"] for each in exported(sqlite)] == [ZOE]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_reads_files_as_people_save_them(load, sqlite, encoding):
    text = json.dumps([ZOE, ZOE], ensure_ascii=False, indent=2).replace("\n", "\r\n")
    load(text.encode(encoding))
    assert [each["attributes"] for each in exported(sqlite)] == [ZOE, ZOE]


def test_only_a_later_version_replaces_a_stored_game(load, sqlite):
    load(RESOURCE)
    (stored,) = exported(sqlite)
    assert "Kept as stored" in load(RESOURCE | {"attributes": game()}).stderr
    later = stored | {
        "version": 2,
        "updatedAt": "2999-01-01T00:00:00.000000Z",
        "attributes": game(),
    }
    for entry in (later, stored):
        load(entry)
        assert exported(sqlite) == [later]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ([ZOE, RESOURCE | {"attributes": game("X")}], "Game 2 (id 'abc'): board must be"),
        ([ZOE, RESOURCE | {"id": "\x1b[2J"}], r"Game 2 (id '\x1b[2J'): An id is"),
        ([RESOURCE, RESOURCE], "Game 2 (id 'abc'): An earlier game"),
        ([ZOE, RESOURCE | {"createdAt": "today"}], "createdAt must be a time"),
        ([ZOE, 7], "Game 2: A game is an object"),
        ({"format": "lumino-tictactoe", "version": 99}, "newer release"),
        (json.dumps(game(players=["Zoë", "Bo"]), ensure_ascii=False).encode("cp1252"), "not UTF-8"),
        (json.dumps([ZOE, ZOE]).encode()[:-30], "This is not JSON"),
        ([ZOE, game(extra=float("nan"))], "Game 2: Numbers must be finite"),
        ({"data": [RESOURCE], "links": {"next": None}}, "one page of a JSON:API list"),
        (b"", "It is empty"),
    ],
)
def test_a_bad_file_is_explained_and_changes_nothing(load, sqlite, content, reason):
    result = load(content)
    (line,) = result.stderr.splitlines()
    assert result.returncode == 1 and reason in line
    assert not sqlite.exists()


def test_export_needs_no_write(load, database):
    load(ZOE, database)
    opened = open_database(str(database))
    with closing(opened.connect()) as other, transaction(opened, other):
        assert len(exported(database)) == 1


def test_export_overwrites_nothing_but_an_export(load, sqlite, tmp_path):
    assert "does not exist" in run("export", "--database", sqlite).stderr
    load(ZOE)
    assert "is not an export" in run("export", sqlite, "--database", sqlite).stderr
    notes = tmp_path / "README.md"
    notes.write_text("# lumino-tictactoe")
    assert "is not an export" in run("export", notes, "--database", sqlite).stderr
    for _ in range(2):
        assert run("export", tmp_path / "out.json", "--database", sqlite).returncode == 0
