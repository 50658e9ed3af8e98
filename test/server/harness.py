"""The real server in a process of its own, and a client for it."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import cache
from http.client import HTTPConnection
from pathlib import Path
from threading import Barrier
from typing import Any, NamedTuple

import jsonschema_rs
import websocket

from launcher import Command
from tictactoe_server.cli import open_database

ROOT = Path(__file__).parent.parent.parent
JSON_API = "application/vnd.api+json"
REFERENCE = os.environ.get("TICTACTOE_REFERENCE_DATA")
NO_PAUSE = {"transfer.importing.PAUSE_SECONDS": 0}
COMMAND = [sys.executable, "-m", "tictactoe_server"]
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if not name.startswith("TICTACTOE_")},
    "PYTHONPATH": str(ROOT / "server"),
}


def board(text="........."):
    return [{"X": 0, "O": 1, ".": None}[mark] for mark in text]


def game(text=".........", **more):
    return {"players": ["Ann", "Bo"], "board": board(text), **more}


def document(attributes, game_id=None):
    return {
        "data": {"type": "games", "attributes": attributes} | ({"id": game_id} if game_id else {})
    }


def run(*arguments, input="", env=ENVIRONMENT, **options):
    """Runs the command to its end."""
    with tempfile.TemporaryDirectory() as folder:
        stdin, stdout, stderr = files = [Path(folder, name) for name in ("in", "out", "err")]
        stdin.write_text(input, "utf-8")
        process = Command(arguments, files, env, **options)
        status = process.wait(120)
        process.kill()
        outputs = stdout.read_text("utf-8"), stderr.read_text("utf-8")
        return subprocess.CompletedProcess(arguments, status, *outputs)


def execute(database, *statements):
    with closing(open_database(str(database)).connect()) as connection:
        for statement in statements:
            cursor = connection.execute(statement)
        return cursor.fetchall() if statement.startswith("SELECT") else None


def load_dump(database, file):
    execute(database, *file.read_text("utf-8").split(";\n")[:-1])


def until(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.01)
    return result


def at_once(count, act):
    """The results of act(0), act(1) and so on, all set off at the same moment."""
    barrier = Barrier(count)

    def wait_and_act(number):
        barrier.wait()
        return act(number)

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(wait_and_act, range(count)))


@cache
def official_schema():
    schema = json.loads(Path(REFERENCE, "jsonapi-schema.json").read_bytes())
    return jsonschema_rs.Draft7Validator(schema, validate_formats=True)


class Reply(NamedTuple):
    status: int
    headers: Any
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def attributes(self):
        return self.json["data"]["attributes"]

    @property
    def error(self):
        """The status and the code."""
        (error,) = self.json["errors"]
        assert error["status"] == str(self.status) and error["title"] and error["detail"]
        return self.status, error["code"]


class Server:
    def __init__(self, database, *arguments, env=ENVIRONMENT, patches=None, command=None, cwd=None):
        """With a `command`, it starts as it does for a user, rather than by a fork."""
        self.database = database
        self._arguments = ["--port=0", "--database", str(database), *arguments]
        self._env = env
        self._patches = patches
        self._command = command
        self._cwd = cwd
        self._log = Path(tempfile.mkdtemp(), "log")

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    def start(self):
        with self._log.open("wb") as log:
            if self._command:
                options = {"env": self._env, "cwd": self._cwd, "stdout": log, "stderr": log}
                self.process = subprocess.Popen([*self._command, *self._arguments], **options)
            else:
                files = [os.devnull, self._log, self._log]
                self.process = Command(self._arguments, files, self._env, self._patches)
        until(lambda: "Ctrl+C" in self.log or self.process.poll() is not None)
        assert self.process.poll() is None, self.log
        self.url, self.port = re.search(r"Play at (\S+:(\d+))", self.log).groups()
        return self

    def dispose(self):
        self.process.kill()
        self.process.wait()
        log = self.log
        self._log.unlink()
        self._log.parent.rmdir()
        assert "Traceback" not in log, log

    def request(self, method, path, body=None, headers=None):
        if body is not None and not isinstance(body, bytes):
            body = json.dumps(body).encode()
        connection = HTTPConnection("127.0.0.1", int(self.port), timeout=60)
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            reply = Reply(response.status, response.headers, response.read())
        finally:
            connection.close()
        # So every JSON:API reply of every test is held to the official schema.
        if REFERENCE and reply.body and reply.headers["Content-Type"] == JSON_API:
            official_schema().validate(json.loads(re.sub(rb"\\ud[89a-f]..", b"?", reply.body)))
        return reply

    def plain(self, method, path="", body=None, headers=None):
        return self.request(method, f"/api/games{path}", body, headers)

    def jsonapi(self, method, path="", body=None, headers=None):
        media = {"Accept": JSON_API, "Content-Type": JSON_API}
        return self.plain(method, path, body, media | (headers or {}))

    def add(self, attributes=None):
        reply = self.plain("POST", "", attributes or game())
        assert reply.status == 201, reply.body
        return reply.json["id"]

    def socket(self, query="", **options):
        url = f"ws://127.0.0.1:{self.port}/api/events{query}"
        return closing(websocket.create_connection(url, timeout=60, **options))

    def games(self):
        return {each["id"]: each["attributes"] for each in self.plain("GET").json["data"]}
