import json
import subprocess
import sys
from contextlib import closing

import pytest

from harness import COMMAND, ENVIRONMENT, NO_PAUSE, ROOT, game, run
from match import Match
from tictactoe_server.cli import open_database
from tictactoe_server.storage.database import transaction
from tictactoe_server.transfer.format import VERSION

SAMPLES = ROOT / "test" / "fixtures" / "formats"
ZOE = game("X...O....", players=["Zoë", "שרה 🎉"])
SMALL_WINDOW = {"transfer.jsonfile.WINDOW": 1000}
RESOURCE = {"type": "Game", "id": "abc", "attributes": ZOE}
EXPORT = {"format": "lumino-tictactoe", "version": VERSION, "games": [RESOURCE]}


@pytest.fixture
def load(tmp_path, sqlite):
    def import_file(content, database=sqlite, *flags, **options):
        file = tmp_path / "in.json"
        file.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return run("import", file, "--database", database, *flags, **options)

    return import_file


def exported(database):
    return json.loads(run("export", "--database", database).stdout)["games"]


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_an_export_of_each_version_imports_whole(load, database, version):
    sample = (SAMPLES / f"export-{version}.json").read_bytes()
    assert load(sample, database).returncode == 0
    again = json.loads(run("export", "--database", database).stdout)
    assert again == {"deleted": [], "devices": []} | json.loads(sample) | {"version": VERSION}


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
        (EXPORT | {"deleted": {}}, "deleted must be a list"),
        (EXPORT | {"deleted": [{"id": "abc"}]}, "Deleted game 1 (id 'abc'): It needs"),
        ({"format": "lumino-tictactoe", "version": 99}, "newer release"),
        (b'[{"players": ["\x81", "Bo"]}]', "encoding is damaged or unknown"),
        (b'[\n  {},\n  {"a" 1}]', "Expecting ':': line 3, column 8"),
        (b"[{},,]", "Expecting value: line 1, column 5"),
        (b"{} {}", "Extra data"),
        (b"[" * 30_000, "nested at most"),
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


def test_a_mistake_far_into_a_file_has_its_line_and_column(load):
    text = "[" + "{},\n" * 700 + "{}, " * 700 + "?]"
    assert "line 701, column 2801" in load(text.encode(), patches=SMALL_WINDOW).stderr


@pytest.mark.parametrize(("limit", "status"), [(2, 0), (1, 1)])
def test_a_file_has_a_limit(load, limit, status):
    result = load(b"[]", patches={"transfer.importing.MAX_FILE": limit})
    assert (result.returncode, "may be at most" in result.stderr) == (status, bool(status))


def test_reads_a_pipe(sqlite):
    command = [*COMMAND, "import", "-", "--database", sqlite]
    subprocess.run(command, env=ENVIRONMENT, input=json.dumps(ZOE).encode(), check=True)
    assert [each["attributes"] for each in exported(sqlite)] == [ZOE]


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


def test_names_the_games_that_differ_and_replaces_them_on_request(load, database):
    load(RESOURCE, database)
    corrected = RESOURCE | {"attributes": ZOE | {"players": ["Zoey", "Bo"]}}
    assert "--replace:\n  abc  Zoë vs שרה 🎉\n" in load(corrected, database).stderr
    assert "Replaced: 1." in load(corrected, database, "--replace").stderr
    assert "Already there: 1." in load(corrected, database, "--replace").stderr
    (stored,) = exported(database)
    assert (stored["attributes"], stored["version"]) == (corrected["attributes"], 2)


def test_replacing_keeps_an_online_game_playable(load, start, sqlite):
    match = Match(server := start(sqlite))
    match.act(0, "messages", {"text": "Hi"})
    dump = server.plain("GET").body.replace(b"Ann", b"Anne")
    assert "only an export has the seats" in load(dump, sqlite, "--replace").stderr
    export = run("export", "--database", sqlite).stdout.replace("Ann", "Anne")
    load(export.encode(), sqlite, "--replace")
    match.play(4)
    assert [each["players"][0] for each in server.games().values()] == ["Anne"]
    assert match.chat() == [(0, "Hi")]


def test_remarks_on_what_will_not_be_read_as_meant(load, start, sqlite):
    games = [
        game(_id="level", computer=[None, "Hard"]),
        game(_id="genius", computer=[None, "genius"]),
        game("XXX......", _id="odd", players=["\x1b[2J\u202e", "Bo"]),
        game("X........", _id="moves", moves=[4]),
    ]
    assert load(games).stderr.splitlines()[1:] == [
        'Between two people, as computer is not like [null, "hard"]:',
        "  genius  Ann vs Bo",
        "Unplayable, as no game reaches the board:",
        "  odd  [2J vs Bo  Players take turns, but X has 3 and O has 0.",
        "Without their moves, which do not lead to the board:",
        "  moves  Ann vs Bo",
    ]
    assert start(sqlite).jsonapi("GET", "/level").attributes["computer"] == [None, "hard"]


@pytest.mark.parametrize("count", [1, 300])
@pytest.mark.parametrize("wrapper", ["%s", '{"data": %s, "note": [1,],}'])
def test_reads_what_an_editor_saved(load, sqlite, wrapper, count):
    sent = game(players=["Zoë", "O’Neil,] // €"])
    item = json.dumps(sent, ensure_ascii=False).replace("null]", "null, /* last */]")
    text = wrapper % f"[ // games\r\n{f'{item},' * count}\r\n]"
    result = load(text.encode("cp1252"), patches=SMALL_WINDOW)
    assert 'read as Windows-1252. Check that "Zoë" is right.' in result.stderr
    assert [each["attributes"] for each in exported(sqlite)] == [sent] * count


def test_paths_mean_what_they_would_in_a_shell(load, tmp_path):
    home = {"env": ENVIRONMENT | {"HOME": str(tmp_path), "USERPROFILE": str(tmp_path)}}
    load(ZOE, f"{tmp_path}/new/")
    assert (tmp_path / "new" / "games.sqlite3").is_file()
    for file in ("~/out.json", "~/backup/"):
        assert run("export", file, "--database=~/new", **home).returncode == 0
        assert "Already there: 1." in run("import", file, "--database=~/new/", **home).stderr
    assert (tmp_path / "out.json").is_file() and (tmp_path / "backup" / "games.json").is_file()

    load(ZOE, tmp_path / "file")  # Where the release put the games of `--database file/`.
    assert len(exported(f"{tmp_path}/file/")) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
def test_a_file_larger_than_memory_goes_in_and_out(sqlite, tmp_path):
    file = tmp_path / "large.json"
    file.write_text(json.dumps([game(extra="x" * 60_000, n=n) for n in range(700)]))
    for arguments in (["import", file], ["export", tmp_path / "out.json"]):
        result = run(*arguments, "--database", sqlite, patches=NO_PAUSE, spare_memory=30_000_000)
        assert result.returncode == 0, result.stderr
    assert (tmp_path / "out.json").stat().st_size > 40_000_000


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_an_export_that_cannot_be_written_gets_one_line(load, sqlite):
    load(ZOE)
    full = ["sh", "-c", '"$@" > /dev/full', "sh", *COMMAND, "export", "--database", sqlite]
    result = subprocess.run(full, env=ENVIRONMENT, capture_output=True, text=True)
    assert result.returncode == 1
    assert result.stderr == "Cannot write the output: No space left on device.\n"


def test_one_encoding_holds_for_the_whole_file(load, sqlite):
    sent = game(players=["JOSÉ’s", "„Strauß“"])
    load(json.dumps(sent, ensure_ascii=False).encode("cp1252"))
    assert exported(sqlite)[0]["attributes"] == sent


def test_reads_what_the_app_wrote_to_the_original_server(load, sqlite):
    load({"players": ["Bo (O)", "Computer (Hard)"], "board": [0, 1, 0, *[None] * 6]})
    assert exported(sqlite)[0]["attributes"] == {
        "players": ["Computer", "Bo"],
        "board": [1, 0, 1, *[None] * 6],
        "computer": ["hard", None],
        "firstPlayer": 1,
    }


def test_does_not_advise_replacing_a_game_that_went_on(load, start, sqlite):
    server = start(sqlite)
    game_id = server.add()
    export = run("export", "--database", sqlite).stdout.encode()
    server.plain("POST", f"/{game_id}", ZOE)
    assert "changed after the export" in load(export).stderr
