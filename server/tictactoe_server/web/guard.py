"""Decides who may ask what: hosts, origins, API keys, the rate of writes, and sockets."""

import hmac
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from ipaddress import ip_address

from tornado.httputil import HTTPServerRequest, split_host_and_port

from ..settings import Settings, origin_of
from ..util.errors import Code, RefusalError
from .caller import Caller

MAX_SOCKETS_EACH = 100


class Guard:
    def __init__(self, settings: Settings, is_loopback_only: bool) -> None:
        self._is_loopback_only = is_loopback_only
        self._origins = settings.allow_origin
        hosts = [split_host_and_port(each.partition("://")[2])[0] for each in self._origins]
        self._names = {settings.host.lower(), *hosts}
        self._keys = [key.encode() for key in settings.api_keys]
        self._rate_limit = settings.rate_limit
        self._writes = Counter[str]()
        self._second_ends = 0.0
        self._max_sockets = settings.max_sockets
        self._sockets = Counter[str]()

    def check_host(self, request: HTTPServerRequest) -> None:
        """Stops DNS rebinding, in which another site points its own name at loopback."""
        name = request.host_name
        if self._is_loopback_only and not is_loopback(name) and name not in self._names:
            detail = "Use localhost, or start the server with --allow-origin for this address."
            raise RefusalError(Code.FOREIGN_HOST, detail, header="Host")

    def allows(self, origin: str) -> bool:
        return origin in self._origins or "*" in self._origins

    def check_origin(self, request: HTTPServerRequest) -> None:
        origin = request.headers.get("Origin")
        if not origin or self.allows(origin):
            return
        if origin_of(origin) != origin_of(f"{origin.partition(':')[0]}://{request.host}"):
            detail = "This page is on another site. Start the server with --allow-origin for it."
            raise RefusalError(Code.FOREIGN_ORIGIN, detail, header="Origin")

    def find_key_refusal(self, caller: Caller) -> RefusalError | None:
        key = (caller.key or "").encode()
        if not self._keys or sum(hmac.compare_digest(key, known) for known in self._keys):
            return None
        if key:
            return RefusalError(Code.WRONG_KEY, "That API key is not right.", header="API-Key")
        return RefusalError(Code.KEY_REQUIRED, "This server needs an API key.", header="API-Key")

    def count_write(self, caller: Caller) -> None:
        if not self._rate_limit or is_loopback(caller.address):
            return
        if time.monotonic() >= self._second_ends:
            self._second_ends = time.monotonic() + 1
            self._writes.clear()
        self._writes[caller.address] += 1
        if self._writes[caller.address] > self._rate_limit:
            detail = f"Write at most {self._rate_limit} times a second."
            raise RefusalError(Code.TOO_MANY_WRITES, detail)

    @contextmanager
    def count_socket(self, caller: Caller) -> Iterator[None]:
        """Counts a socket for as long as it is open."""
        if self._sockets.total() >= self._max_sockets:
            raise RefusalError(Code.SERVER_FULL, "The server is full. Try again.")
        if self._sockets[caller.address] >= MAX_SOCKETS_EACH and not is_loopback(caller.address):
            raise RefusalError(Code.TOO_MANY_SOCKETS, f"Open at most {MAX_SOCKETS_EACH} sockets.")
        self._sockets[caller.address] += 1
        try:
            yield
        finally:
            self._sockets[caller.address] -= 1
            if not self._sockets[caller.address]:
                del self._sockets[caller.address]


@lru_cache(maxsize=32)  # Every request asks, and parsing an address is slow.
def is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]").removeprefix("::ffff:")).is_loopback
    except ValueError:
        return f".{host}".rstrip(".").endswith(".localhost")
