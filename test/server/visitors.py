import json
import re

import websocket

from harness import Server, document, game
from tictactoe_server.web.caller import COOKIE

PUBLIC = ("--public", "--trust-proxy", "--api-keys=boss")
OPERATOR = {"API-Key": "boss"}


class Browser:
    """A client with a cookie jar, which has the methods of `Server`."""

    plain, jsonapi, add = Server.plain, Server.jsonapi, Server.add

    def __init__(self, server, address=None):
        self.server = server
        self.secret = None
        self._address = {"X-Real-Ip": address} if address else {}
        self.request("GET", "/api/about")

    def request(self, method, path, body=None, headers=None):
        cookie = {"Cookie": f"{COOKIE}={self.secret}"} if self.secret else {}
        reply = self.server.request(method, path, body, cookie | self._address | (headers or {}))
        if found := re.match(f"{COOKIE}=([^;]+)", reply.headers.get("Set-Cookie", "")):
            self.secret = found[1]
        return reply

    def visitor(self, method, path="", body=None):
        return self.request(method, f"/api/visitor{path}", body)

    def socket(self, query="", **options):
        return self.server.socket(query, cookie=f"{COOKIE}={self.secret}", **options)

    def ids(self, query=""):
        listed = self.jsonapi("GET", f"?filter[variant]=all&page[size]=200{query}").json["data"]
        return {each["id"] for each in listed}

    def create(self, game_id=None):
        return self.jsonapi("POST", "", document(game(), game_id))

    def redeem_from(self, other, **more):
        code = other.visitor("POST", "/links").json["code"]
        return self.visitor("POST", "/redeem", {"code": code, **more})


def next_event(socket):
    """None once the server has closed the socket."""
    try:
        while text := socket.recv():
            if (event := json.loads(text)) != {"changes": [], "more": False}:
                return event
    except (websocket.WebSocketConnectionClosedException, ConnectionError):
        pass
    return None
