"""Decides who may ask what: hosts, origins, API keys, the rate of writes, and sockets."""

import hmac
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from ipaddress import ip_address

from tornado.httputil import HTTPServerRequest, split_host_and_port

from ..settings import Settings, normalize_origin
from ..util.errors import Code, RefusalError
from .caller import Caller

MAX_SOCKETS_EACH = 100


class Guard:
    def __init__(self, settings: Settings, is_loopback_only: bool) -> None:
        self._settings = settings
        self._is_loopback_only = is_loopback_only
        hosts = [split_host_and_port(each.partition("://")[2])[0] for each in settings.allow_origin]
        self._names = {settings.host.lower(), *hosts}
        self._writes = Counter[str]()
        self._second_ends = 0.0
        #: The address of each open socket.
        self._sockets: list[str] = []

    def check_host(self, request: HTTPServerRequest) -> None:
        """Stops DNS rebinding, in which another site points its own name at loopback."""
        name = request.host_name
        if self._is_loopback_only and not is_loopback(name) and name not in self._names:
            detail = "Use localhost, or start the server with --allow-origin for this address."
            raise RefusalError(Code.FOREIGN_HOST, detail, header="Host")

    def allows(self, origin: str) -> bool:
        return origin in self._settings.allow_origin or "*" in self._settings.allow_origin

    def check_origin(self, request: HTTPServerRequest) -> None:
        origin = request.headers.get("Origin")
        if not origin or self.allows(origin):
            return
        if normalize_origin(origin) != normalize_origin(
            f"{origin.partition(':')[0]}://{request.host}"
        ):
            detail = "This page is on another site. Start the server with --allow-origin for it."
            raise RefusalError(Code.FOREIGN_ORIGIN, detail, header="Origin")

    def find_key_refusal(self, caller: Caller) -> RefusalError | None:
        key = (caller.key or "").encode()
        matches = [hmac.compare_digest(key, known.encode()) for known in self._settings.api_keys]
        if not matches or any(matches):
            return None
        if key:
            return RefusalError(Code.WRONG_KEY, "That API key is not right.", header="API-Key")
        return RefusalError(Code.KEY_REQUIRED, "This server needs an API key.", header="API-Key")

    def count_write(self, caller: Caller) -> None:
        if not self._settings.rate_limit or is_loopback(caller.address):
            return
        if time.monotonic() >= self._second_ends:
            self._second_ends = time.monotonic() + 1
            self._writes.clear()
        self._writes[caller.address] += 1
        if self._writes[caller.address] > self._settings.rate_limit:
            detail = f"Write at most {self._settings.rate_limit} times a second."
            raise RefusalError(Code.TOO_MANY_WRITES, detail)

    @contextmanager
    def count_socket(self, caller: Caller) -> Iterator[None]:
        """Counts a socket for as long as it is open."""
        if len(self._sockets) >= self._settings.max_sockets:
            raise RefusalError(Code.SERVER_FULL, "The server is full. Try again.")
        if self._sockets.count(caller.address) >= MAX_SOCKETS_EACH and not is_loopback(
            caller.address
        ):
            raise RefusalError(Code.TOO_MANY_SOCKETS, f"Open at most {MAX_SOCKETS_EACH} sockets.")
        self._sockets.append(caller.address)
        try:
            yield
        finally:
            self._sockets.remove(caller.address)


@lru_cache(maxsize=32)  # Every request asks, and parsing an address is slow.
def is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]").removeprefix("::ffff:")).is_loopback
    except ValueError:
        return f".{host}".rstrip(".").endswith(".localhost")
