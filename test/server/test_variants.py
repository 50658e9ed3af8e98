"""The variants. test/engine/variants.test.ts replays the same traces."""

import json
from contextlib import suppress

import pytest

from harness import ROOT, document, game, run
from match import Match
from tictactoe_server.game.reading import read_game
from tictactoe_server.game.variants import VARIANTS
from tictactoe_server.util.errors import RefusalError

TRACES = json.loads((ROOT / "test" / "fixtures" / "traces.json").read_bytes())


def list_legal_moves(rules, board, moves):
    legal = []
    for square in range(len(board)):
        with suppress(RefusalError):
            rules.play(list(board), list(moves), square, 0)
            legal.append(square)
    return legal


def create(server, variant="ultimate", game_id=None, **more):
    attributes = {"players": ["Ann", "Bo"], "variant": variant, **more}
    return server.jsonapi("POST", "", document(attributes, game_id))


def listed(server, query=""):
    return [each["id"] for each in server.jsonapi("GET", query).json["data"]]


@pytest.mark.parametrize("trace", TRACES, ids=lambda trace: trace["name"])
def test_the_rules_agree_with_the_traces(trace):
    rules = VARIANTS[trace["variant"]]
    board = rules.make_board()
    moves = []
    choices = []
    for index, square in enumerate(trace["moves"]):
        choices.append(len(list_legal_moves(rules, board, moves)))
        rules.play(board, moves, square, (trace["firstPlayer"] + index) % 2)
    assert choices == trace["choices"]
    assert list_legal_moves(rules, board, moves) == trace["legalMoves"]
    end = read_game(game(board=board, moves=moves, firstPlayer=trace["firstPlayer"]), rules)
    assert (end.status, end.winner) == (trace["status"], trace["winner"])


def test_every_trace_is_stored_and_read_back(shared):
    for trace in TRACES:
        sent = {name: trace[name] for name in ("variant", "firstPlayer", "moves")}
        game_id = create(shared, **sent).json["data"]["id"]
        expected = sent | {"status": trace["status"], "winner": trace["winner"]}
        assert expected.items() <= shared.jsonapi("GET", f"/{game_id}").attributes.items()


def test_the_board_is_derived_and_the_variant_is_fixed(shared):
    created = create(shared, "4x4-4", "four", firstPlayer=1, moves=[5]).attributes
    assert (created["turn"], created["board"]) == (0, [None] * 5 + [1] + [None] * 10)

    def patch(**attributes):
        return shared.jsonapi("PATCH", "/four", document(attributes, "four"))

    assert patch(moves=[5, 0]).attributes["board"][0] == 0
    assert patch(players=["Cy", "Bo"], variant="4x4-4").attributes["moves"] == [5, 0]
    kept = patch(firstPlayer=None, moves=None).attributes
    assert (kept["firstPlayer"], kept["moves"]) == (1, [5, 0])
    for name, value in (("board", created["board"]), ("variant", "classic"), ("firstPlayer", "")):
        (error,) = patch(**{name: value}).json["errors"]
        assert (error["status"], error["source"]["pointer"]) == ("422", f"/data/attributes/{name}")
    assert "variant" not in create(shared, "classic", board=[None] * 9).attributes


@pytest.mark.parametrize(
    ("variant", "moves", "detail"),
    [
        ("ultimate", [40, 0], "Move 2 (0, or a1) is in a small board that cannot be played then."),
        ("5x5-4", [3, 4, 3], "Move 3 (3, or d1) is on a square that is taken."),
        ("4x4-3", [0, 4, 1, 5, 2, 6], "Move 6 (6, or c2) comes after the end."),
        ("4x4-4", [0, 16], "Move 2 is not a square from 0 to 15."),
        ("4x4-4", [True], "Move 1 is not a square"),
        ("16x16-5", [], "The variants are classic, ultimate, "),
        (["ultimate"], [], "The variants are"),
    ],
)
def test_a_refusal_names_its_cause(shared, variant, moves, detail):
    reply = create(shared, variant, moves=moves)
    assert reply.error == (422, "invalid-attribute")
    assert reply.json["errors"][0]["detail"].startswith(detail)


def test_lists_are_classic_unless_asked(server):
    server.add(game(_id="plain", variant="ultimate"))
    create(server, "ultimate", "nine")
    create(server, "5x5-4", "five")
    assert listed(server) == listed(server, "?filter[variant]=classic") == ["plain"]
    assert listed(server, "?filter[variant]=all") == ["plain", "nine", "five"]
    assert listed(server, "?filter[variant]=5x5-4,classic") == ["plain", "five"]
    assert "variant" not in server.jsonapi("GET", "/plain").attributes
    assert server.jsonapi("GET", "?filter[variant]=chess").error == (400, "bad-parameter")
    variants = server.request("GET", "/api/about").json["variants"]
    assert {"classic", "ultimate", "4x4-3", "15x15-6"} <= set(variants)
    assert sum(name[0].isdecimal() for name in variants) == 45


def test_the_plain_dialect_cannot_see_or_change_them(server):
    before = create(server, game_id="nine", moves=[40]).attributes
    assert server.games() == {}
    assert server.plain("GET", "/nine").error == (404, "not-classic")
    for reply in (
        server.plain("POST", "/nine", game()),
        server.plain("POST", "", game(_id="nine")),
        server.plain("DELETE", "/nine"),
    ):
        assert reply.error == (409, "not-classic")
    assert server.jsonapi("GET", "/nine").attributes == before


def test_an_import_replays_the_moves(start, sqlite, database):
    create(start(sqlite), game_id="nine", moves=[40, 30])
    export = run("export", "--database", sqlite).stdout
    refused = run("import", "-", "--database", database, input=export.replace("[40,30]", "[40,0]"))
    assert refused.returncode == 1 and "Move 2 (0, or a1)" in refused.stderr
    assert run("import", "-", "--database", database, input=export).returncode == 0
    assert run("export", "--database", database).stdout == export


def test_the_referee_knows_ultimate_and_a_rematch_keeps_it(shared):
    match = Match(shared, variant="ultimate")
    moves = next(t for t in TRACES if (t["variant"], t["status"]) == ("ultimate", "won"))["moves"]
    match.play(moves[0])
    assert match.move(1, (moves[1] + 27) % 81, 2).error == (409, "wrong-board")
    assert match.move(1, 81, 2).error == (422, "out-of-range")
    match.play(*moves)
    assert match.read()["winner"] == (len(moves) - 1) % 2
    match.act(0, "rematch")
    match.id = match.act(1, "rematch").attributes["nextId"]
    assert {"variant": "ultimate", "board": [None] * 81, "turn": 1}.items() <= match.read().items()
