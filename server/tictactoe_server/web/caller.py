import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from ipaddress import IPv6Address, IPv6Network

from tornado.httputil import HTTPServerRequest

from ..game.seats import hash_secret
from ..game.stored import StoredGame
from ..settings import normalize_origin
from ..storage.visitors import Device
from ..util.errors import Code, RefusalError
from ..util.ids import make_random_id

COOKIE = "tictactoe_visitor"
#: A visitor's secret has a shape of its own, so that no mistyped key passes for a new visitor.
VISITOR_SECRET = re.compile("visitor_[0-9a-f]{32}")


@dataclass(slots=True)
class Caller:
    """Who is asking. No other code reads a request's credentials or its address."""

    address: str
    key: str | None
    #: A seat token or an invitation.
    secret: str | None
    #: Whether a page of another site has made the request. Its cookie then counts for nothing.
    is_foreign: bool
    is_browser: bool
    cookie: str | None
    #: True for the operator, and for all where the server is not public.
    sees_all: bool = True
    #: On a public server, the visitor, and the hash of the secret that they are known by.
    visitor: str | None = None
    device: str = ""
    #: Whether that hash has yet to be stored.
    is_new: bool = False

    def recognize(self, secret_hash: str, known: Device | None) -> None:
        """A secret that we do not know is a new visitor's, whose id follows from it. So their
        requests and sockets agree on it before anything is stored."""
        self.device = secret_hash
        self.is_new = not known
        if not known:
            self.visitor = hash_secret(f"visitor {secret_hash}")[:32]
        elif known.kind in ("browser", "key"):
            self.visitor = known.visitor

    def owns(self, stored: StoredGame) -> bool:
        return self.sees_all or self.visitor in stored.listers

    def require_owner(self, stored: StoredGame) -> None:
        if not self.owns(stored):
            detail = "That game is not yours. You may save a copy of it."
            raise RefusalError(Code.NOT_YOURS, detail)

    def find_token_seat(self, stored: StoredGame | None) -> int | None:
        online = stored and stored.online
        return online.find_seat(self.secret) if online and self.secret else None

    def find_seat(self, stored: StoredGame | None) -> int | None:
        seat = self.find_token_seat(stored)
        if seat is not None or not (stored and stored.online and self.visitor):
            return seat
        if stored.owners == (self.visitor, self.visitor):
            return stored.read().turn or 0
        return stored.owners.index(self.visitor) if self.visitor in stored.owners else None

    def require_secret(self) -> None:
        if not (self.secret or self.visitor):
            detail = "Only a player may do this. Send Authorization: Bearer and your seat token."
            raise RefusalError(Code.TOKEN_REQUIRED, detail, header="Authorization")

    def require_seat(self, stored: StoredGame | None) -> int:
        self.require_secret()
        seat = self.find_seat(stored)
        if seat is None:
            detail = "That token holds no seat here." if self.secret else "You have no seat here."
            raise RefusalError(Code.WRONG_TOKEN, detail, header="Authorization")
        return seat

    def require_seat_or_invitation(self, stored: StoredGame | None) -> None:
        if not (stored and stored.online and stored.online.invites(self.secret or "")):
            self.require_seat(stored)


def make_visitor_secret() -> str:
    return f"visitor_{make_random_id()}"


def identify(request: HTTPServerRequest, is_socket: bool) -> Caller:
    headers = request.headers
    scheme, _, bearer = headers.get("Authorization", "").partition(" ")
    secret = bearer.strip() if scheme.lower() == "bearer" else None
    # A proxy that asks for a password needs Authorization for itself.
    secret = headers.get("Seat-Token") or secret
    # Of two cookies with our name, the first is for the longer path, and so ours.
    found = re.search(rf"(?:^|[;,] *){COOKIE}=([^;,]+)", headers.get("Cookie", ""))
    is_foreign = _is_foreign(request)
    cookie = found[1] if found and not is_foreign else None
    address = _group_address(str(request.remote_ip))
    key = headers.get("API-Key")
    is_browser = "Origin" in headers or "Sec-Fetch-Site" in headers
    caller = Caller(address, key, secret, is_foreign, is_browser, cookie)
    # A browser cannot set a socket's headers, and a URL ends up in logs. So it offers its
    # credentials, in hex, as further subprotocols.
    for offer in headers.get("Sec-WebSocket-Protocol", "").split(","):
        name, _, value = offer.strip().partition(".")
        if is_socket and name in ("key", "secret"):
            with suppress(ValueError):
                setattr(caller, name, bytes.fromhex(value).decode())
    return caller


def _is_foreign(request: HTTPServerRequest) -> bool:
    """SameSite is not enough: it takes another port or subdomain for the same site."""
    if site := request.headers.get("Sec-Fetch-Site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("Origin")
    # A proxy may have ended TLS without saying so, but a page on HTTP is never our HTTPS one.
    schemes = ("https", request.protocol)
    own = (normalize_origin(f"{scheme}://{request.host}") for scheme in schemes)
    return origin is not None and normalize_origin(origin) not in own


@lru_cache(maxsize=1024)
def _group_address(address: str) -> str:
    """One household or school has a whole /64 of IPv6."""
    with suppress(ValueError):
        parsed = IPv6Address(address)
        if not (parsed.is_loopback or parsed.ipv4_mapped):
            return str(IPv6Network((int(parsed), 64), strict=False))
    return address
