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
from .access import Who
from .caller import Caller

MAX_SOCKETS_EACH = 100
#: On a public server, the limits on writes and sockets are each visitor's. An address, which may be
#: a school's, gets this many times as much.
CROWD = 30


class Guard:
    def __init__(self, settings: Settings, is_loopback_only: bool) -> None:
        self._settings = settings
        self._is_loopback_only = is_loopback_only
        hosts = [split_host_and_port(each.partition("://")[2])[0] for each in settings.allow_origin]
        self._names = {settings.host.lower(), *hosts}
        self._writes = Counter[str]()
        self._second_ends = 0.0
        self._sockets = Counter[str]()
        self._socket_count = 0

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

    def has_operator_key(self, caller: Caller) -> bool:
        key = (caller.key or "").encode()
        matches = [hmac.compare_digest(key, known.encode()) for known in self._settings.api_keys]
        return any(matches)

    def find_key_refusal(self, caller: Caller) -> RefusalError | None:
        is_public = self._settings.public
        is_needed = (
            bool(caller.key) and not caller.visitor if is_public else self._settings.api_keys
        )
        if not is_needed or self.has_operator_key(caller):
            return None
        if caller.key:
            return RefusalError(Code.WRONG_KEY, "That API key is not right.", header="API-Key")
        return RefusalError(Code.KEY_REQUIRED, "This server needs an API key.", header="API-Key")

    def check_role(self, caller: Caller, who: Who) -> None:
        """What `Who` says of a public server."""
        if who is Who.VISITOR and caller.sees_all:
            detail = "Only the visitors of a server with --public have this route."
            raise RefusalError(Code.NOT_FOUND, detail)
        is_open = who in (Who.ANYONE, Who.READER) or (who is Who.PLAYER and caller.secret)
        if not (is_open or caller.sees_all or caller.visitor):
            raise make_stranger_refusal(caller)

    def count_write(self, caller: Caller) -> None:
        if not self._settings.rate_limit:
            return
        if time.monotonic() >= self._second_ends:
            self._second_ends = time.monotonic() + 1
            self._writes.clear()
        for name, most in self._list_limits(caller, self._settings.rate_limit):
            self._writes[name] += 1
            if self._writes[name] > most:
                raise RefusalError(Code.TOO_MANY_WRITES, f"Write at most {most} times a second.")

    @contextmanager
    def count_socket(self, caller: Caller) -> Iterator[None]:
        """Counts a socket for as long as it is open."""
        if self._socket_count >= self._settings.max_sockets:
            raise RefusalError(Code.SERVER_FULL, "The server is full. Try again.")
        limits = self._list_limits(caller, MAX_SOCKETS_EACH)
        for name, most in limits:
            if self._sockets[name] >= most:
                raise RefusalError(Code.TOO_MANY_SOCKETS, f"Open at most {most} sockets.")
        self._socket_count += 1
        self._sockets.update(name for name, _ in limits)
        try:
            yield
        finally:
            self._socket_count -= 1
            for name, _ in limits:
                self._sockets[name] -= 1
                if not self._sockets[name]:
                    del self._sockets[name]

    def _list_limits(self, caller: Caller, each: int) -> list[tuple[str, int]]:
        """Under which names a caller is counted, and how far. Loopback has no limit."""
        if is_loopback(caller.address):
            return []
        if not self._settings.public:
            return [(caller.address, each)]
        own = [(caller.visitor, each)] if caller.visitor else []
        return [*own, (caller.address, CROWD * each)]


def make_stranger_refusal(caller: Caller) -> RefusalError:
    """A page has just been given a cookie, and must not take this for a call to enter a key."""
    if caller.is_browser and not caller.is_foreign:
        detail = "This server knows your games by a cookie. Allow cookies for it, and try again."
        return RefusalError(Code.COOKIE_REQUIRED, detail, header="Cookie")
    detail = "This needs an API key. Make one in the app, under Game > Your devices."
    return RefusalError(Code.KEY_REQUIRED, detail, header="API-Key")


@lru_cache(maxsize=1024)  # Every request asks, and parsing an address is slow.
def is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]").removeprefix("::ffff:")).is_loopback
    except ValueError:
        return f".{host}".rstrip(".").endswith(".localhost")
