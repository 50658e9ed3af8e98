"""What release 5c26689 stored, and what its server answered about that. Only add to this."""

import json
import re

import pytest

from harness import ROOT, load_dump, run

SAMPLES = ROOT / "test" / "fixtures" / "release-5c26689"
TIME = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+Z")
#: A later release may list more variants in a refusal.
ADDED_VARIANTS = re.compile(r"(?<=classic, ultimate, )([\w-]+, )+(?=and NxN-K)")


def ask(server, request):
    """The answer to a request of answers.json, without what depends on the clock or the port."""
    send = server.plain if request.get("plain") else server.jsonapi
    headers = {"Authorization": f"Bearer {request['token']}"} if "token" in request else {}
    reply = send(request["method"], request["path"], request.get("body"), headers)
    text = reply.body.decode().replace(f":{server.port}/", ":PORT/")
    if request["method"] != "GET":
        text = TIME.sub("TIME", text)
    body = json.loads(ADDED_VARIANTS.sub("", text))
    body.get("meta", {}).pop("present", None)
    return {"status": reply.status, "etag": reply.headers["ETag"], "body": body}


def without_additions(actual, sample):
    """`actual` with only the keys that `sample` has, since a later release may add more."""
    if isinstance(actual, dict) and isinstance(sample, dict):
        return {key: without_additions(actual[key], sample[key]) for key in sample if key in actual}
    if isinstance(actual, list) and isinstance(sample, list) and len(actual) == len(sample):
        return list(map(without_additions, actual, sample))
    return actual


@pytest.mark.parametrize("source", ["database", "export"])
def test_what_it_stored_opens_whole_and_gets_the_same_answers(start, database, source):
    if source == "database":
        load_dump(database, SAMPLES / "database.sql")
    else:
        assert run("import", SAMPLES / "export.json", "--database", database).returncode == 0
    stored = json.loads((SAMPLES / "export.json").read_bytes())["games"]
    again = json.loads(run("export", "--database", database).stdout)["games"]
    assert without_additions(again, stored) == stored

    server = start(database)
    for exchange in json.loads((SAMPLES / "answers.json").read_bytes()):
        request, answer = exchange["request"], exchange["answer"]
        assert without_additions(ask(server, request), answer) == answer, request
