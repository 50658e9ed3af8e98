"""Visitors send every route all kinds of requests, and none gets at another's games."""

import json
import random
import re
from collections import Counter
from contextlib import ExitStack
from unittest.mock import Mock

import pytest
from tornado.web import RequestHandler

from harness import JSON_API, document, game
from match import Match
from tictactoe_server.web.access import find_who
from tictactoe_server.web.app import make_app
from tictactoe_server.web.base import ApiHandler
from tictactoe_server.web.openapi import DOCUMENT
from visitors import OPERATOR, PUBLIC, Browser, next_event

ROUTES = [
    (method.upper(), path)
    for path, operations in DOCUMENT["paths"].items()
    for method in sorted(operations.keys() - {"parameters"})
]
RULES = [
    rule for rule in make_app(Mock()).wildcard_router.rules if issubclass(rule.target, ApiHandler)
]
QUERIES = [
    "",
    "sort=-updatedAt",
    "filter[player]=ann",
    "filter[variant]=all",
    "filter[online]=true",
]


def test_every_route_is_described_and_says_who_may_use_it():
    paths = [path.replace("{id}", "x") for _, path in ROUTES] + ["/api/openapi.json"]
    for rule in RULES:
        assert any(rule.matcher.regex.fullmatch(path) for path in paths), rule.matcher.regex
        for name in ("get", "head", "post", "patch", "put", "delete"):
            method = getattr(rule.target, name)
            assert method is getattr(RequestHandler, name) or find_who(method), (rule.target, name)


def unmarked(handler):
    handler.send({"secret": True})


def test_a_route_that_does_not_say_is_closed(start, sqlite):
    server = start(sqlite, patches={"web.service.AboutHandler.get": unmarked})
    assert server.request("GET", "/api/about").error == (403, "closed")


class Visitor(Browser):
    heard = ""

    def __init__(self, server):
        super().__init__(server)
        #: The games that it has made, and the series that it has a seat in.
        self.own = set()

    def request(self, *request):
        reply = super().request(*request)
        self.heard += reply.body.decode() + str(reply.headers)
        return reply


def make_request(rng, method, path, game_id, series):
    """A request that would work for the game's owner or player, but has no secret of theirs."""
    is_jsonapi = rng.random() < 0.6
    whole = game("X........", _id=game_id) if rng.random() < 0.5 else game()
    bodies = {
        "games": document(game(), rng.choice([game_id, None])) if is_jsonapi else whole,
        "{id}": document({"players": ["Cy", "Di"]}, game_id) if method == "PATCH" else whole,
        "moves": {"square": rng.randrange(9), "number": rng.randrange(1, 4)},
        "messages": {"text": "Private"},
        "join": {"invitation": game_id, "name": "Cy"},
        "redeem": {"code": game_id, "merge": True},
    }
    query = rng.choice([*QUERIES, f"filter[series]={series}"]) if path == "/api/games" else ""
    headers = {"Accept": JSON_API} if is_jsonapi or method == "PATCH" else {}
    headers |= rng.choice([{}, {}, {"Seat-Token": game_id}, {"If-Match": "*"}])
    body = bodies.get(path.rpartition("/")[2]) if method in ("POST", "PATCH") else None
    return method, f"{path.replace('{id}', game_id)}?{query * (method == 'GET')}", body, headers


@pytest.mark.parametrize("seed", [1, 2])
def test_no_visitor_changes_anothers_game_or_learns_of_it(start, database, seed):
    rng = random.Random(seed)
    server = start(database, *PUBLIC)
    visitors = [Visitor(server) for _ in range(4)]
    outcomes = Counter()

    def read_all():
        reply = server.jsonapi("GET", "?filter[variant]=all&page[size]=200", None, OPERATOR)
        return {each["id"]: each for each in reply.json["data"]}

    def find_series(game_id):
        return games.get(game_id, {}).get("attributes", {}).get("seriesId", game_id)

    def check_events(visitor):
        last = visitor.add()
        visitor.own.add(last)
        events = []
        while last not in json.dumps(events[-1:]):
            events.append(next_event(sockets[visitor]))
        told = {change["id"] for event in events for change in event["changes"]}
        assert {find_series(each) for each in told & games.keys()} <= visitor.own

    def move_to_new_device(old):
        """The old device goes on as a stranger."""
        check_events(old)
        new = Visitor(server)
        new.redeem_from(old)
        new.visitor("DELETE", "/others")
        new.own, old.own = old.own, set()
        assert old.ids() == set()
        visitors.append(new)
        sockets.update({each: stack.enter_context(each.socket()) for each in (old, new)})

    with ExitStack() as stack:
        sockets = {each: stack.enter_context(each.socket()) for each in visitors}
        games = {}
        for step in range(500):
            visitor, other = rng.sample(visitors, 2)
            if step % 200 == 175:
                move_to_new_device(visitor)
            if step % 25 == 0:
                match = Match(visitor, join=False)
                match.join(via=other)
                visitor.own.add(match.series_id)
                other.own.add(match.series_id)
                other.own.add(other.add())
                games = read_all()
            # Signing out ends the sockets, so it is done only above.
            method, path = rng.choice([it for it in ROUTES if it[0] != "DELETE" or "{" in it[1]])
            game_id = rng.choice(list(games))
            series = find_series(game_id)
            visitor.heard = ""
            reply = visitor.request(*make_request(rng, method, path, game_id, series))
            outcomes[
                series in visitor.own, method != "GET" and "{" in path and reply.status < 300
            ] += 1

            before, games = games, read_all()
            for new in games.keys() - before.keys():
                visitor.own.add(find_series(new))
            for old, stored in before.items():
                old_series = stored["attributes"].get("seriesId", old)
                assert games.get(old) == stored or old_series in visitor.own, (method, path)
            is_list = (method, path) == ("GET", "/api/games")
            allowed = visitor.own if is_list else visitor.own | {series}
            for told in games.keys() & set(re.findall("[0-9a-f]{32}", visitor.heard)):
                assert find_series(told) in allowed, (method, path)
            assert "Private" not in visitor.heard or series in visitor.own

        for visitor in visitors:
            check_events(visitor)
            assert visitor.visitor("GET").json["games"] == len(visitor.ids())
    assert outcomes[True, True] > 20 and outcomes[False, False] > 100 and not outcomes[False, True]
