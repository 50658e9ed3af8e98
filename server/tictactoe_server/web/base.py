import asyncio
import re
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakSet

from tornado.web import HTTPError, RequestHandler, stream_request_body

from .. import plain
from ..game.seats import hash_secret
from ..game.stored import StoredGame
from ..jsonapi import documents, media
from ..online.events import Events
from ..online.presence import Presence
from ..settings import Settings
from ..storage.games import Games
from ..storage.store import Job, Store, T
from ..util import jsontext
from ..util.errors import Code, RefusalError
from ..util.jsontext import MAX_BODY
from .access import Who, allow, find_who
from .caller import COOKIE, VISITOR_SECRET, identify, make_visitor_secret
from .guard import Guard, is_loopback, make_stranger_refusal
from .quota import Quota

#: A body that is too large is read and dropped up to this size, so that its client gets the 413.
MAX_DISCARDED = 16 * 1024 * 1024
#: The longest that browsers keep a cookie. Each reply renews it.
COOKIE_SECONDS = 400 * 86_400


@dataclass
class Context:
    """What every handler shares."""

    settings: Settings
    store: Store
    guard: Guard
    events: Events
    presence: Presence
    #: Where other devices find the server, or None if they cannot.
    lan_url: str | None
    #: The task of each request that has been accepted.
    accepted: WeakSet[asyncio.Task[Any]] = field(default_factory=WeakSet)
    stopping: bool = False

    async def finish_requests(self) -> None:
        self.stopping = True
        for _ in range(1000):
            if all(task.done() for task in self.accepted):
                return
            await asyncio.sleep(0.01)


@stream_request_body
class ApiHandler(RequestHandler):
    """Guards a route, picks the dialect, limits the body, and turns errors into JSON."""

    is_socket = False
    sets_cookie = True
    _cookie_header: str | None = None
    _is_signed_out = False

    def __init_subclass__(cls) -> None:
        """Answers HEAD wherever GET is answered. Tornado leaves out the body."""
        if "get" in vars(cls):
            cls.head = cls.get

    def initialize(self) -> None:
        self.store = self.context.store
        self.caller = identify(self.request, self.is_socket)
        headers = self.request.headers
        self._media = headers.get("Accept", ""), headers.get("Content-Type", "")
        self.is_jsonapi = media.is_wanted(*self._media)
        self.is_read = self.request.method in ("GET", "HEAD")
        self._body = b""
        self._lacks_key = False

    def set_default_headers(self) -> None:
        # This runs before `initialize`, and again when an error has cleared the headers.
        self.context: Context = self.settings["context"]
        self.set_header("Vary", "Accept")
        self.set_header("Cache-Control", "no-store")
        self.set_header("X-Content-Type-Options", "nosniff")
        if self.context.settings.public:
            self.set_header("Public-Server", "true")
        self._send_cookie()
        origin = self.request.headers.get("Origin")
        if origin and self.context.guard.allows(origin):
            self.set_header("Vary", "Accept, Origin")
            self.set_header("Access-Control-Allow-Origin", origin)
            self.set_header("Access-Control-Expose-Headers", "ETag, Location, Retry-After")

    async def prepare(self) -> None:
        length = self.request.headers.get("Content-Length", "")
        if length.isdecimal() and float(length) > MAX_DISCARDED:
            raise _make_size_refusal()
        #: The id of the game or the series that the request is about.
        self.subject = self.path_args[0] if self.path_args else None
        try:
            self._accept()
            if self.context.settings.public:
                await self._recognize()
            self.admit()
            if self._lacks_key:
                self.caller.require_seat_or_invitation(await self.read_subject())
        except RefusalError as refusal:
            self._refuse_later(refusal)

    def admit(self) -> None:
        """Raises a RefusalError unless the request may go on, going by its URL and its caller."""
        guard = self.context.guard
        if self.request.method == "OPTIONS":  # A browser's preflight carries no key.
            return
        if not self.is_read:
            guard.count_write(self.caller)
        who = self._find_who()
        if who is not Who.ANYONE and (refusal := guard.find_key_refusal(self.caller)):
            # A seat token or an invitation stands for a key, in its own series.
            if not (self.caller.secret and self.subject):
                raise refusal
            self._lacks_key = True
        guard.check_role(self.caller, who)
        if self.is_jsonapi:
            media.negotiate(*self._media)

    async def read_subject(self) -> StoredGame | None:
        return await self.store.read_row(lambda games: games.find(self.subject or ""))

    def quota(self, games: Games) -> Quota:
        return Quota(self.context.settings, self.caller, games)

    async def commit(self, job: Job[T]) -> T:
        """Stores something for the caller. Their device may have been signed out or merged since
        the request began, so it is looked up again in the same transaction."""
        caller = self.caller

        def write_as_caller(games: Games) -> T:
            device = games.visitors.find(caller.device) if caller.visitor else None
            if device and device.visitor != caller.visitor:
                raise make_stranger_refusal(caller)
            return job(games)

        return await self.store.write(write_as_caller)

    def keep_cookie(self, secret: str) -> None:
        request = self.request
        origin = request.headers.get("Origin", "")
        is_secure = request.protocol == "https" or origin.startswith("https:")
        self._cookie_header = (
            f"{COOKIE}={secret}; Path={self.prefix}/; Max-Age={COOKIE_SECONDS}; HttpOnly; "
            f"SameSite=Lax{'; Secure' if is_secure else ''}"
        )
        self._send_cookie()

    @property
    def prefix(self) -> str:
        """The path at which a proxy serves us. Like Host, it changes only the sender's reply."""
        prefix = self.request.headers.get("X-Forwarded-Prefix", "").rstrip("/")
        return prefix if re.fullmatch(r"(/[\w.~%-]+)+", prefix, re.ASCII) else ""

    def describe_lan(self) -> dict[str, object]:
        """A link to localhost is no use to a guest, so whoever asks there learns a better one."""
        return {"lanUrl": self.context.lan_url} if is_loopback(self.request.host_name) else {}

    def options(self, *_: str) -> None:
        self.set_status(204)
        self.set_header("Allow", self._allowed_methods)
        self.set_header("Access-Control-Allow-Methods", self._allowed_methods)
        headers = "API-Key, Authorization, If-Match, Seat-Token, *"
        self.set_header("Access-Control-Allow-Headers", headers)
        self.set_header("Access-Control-Max-Age", 600)

    def data_received(self, chunk: bytes) -> None:
        if len(self._body) <= MAX_BODY:
            self._body += chunk
            if len(self._body) > MAX_BODY:
                self._refuse_later(_make_size_refusal())

    def compute_etag(self) -> None:
        """Turns off Tornado's hash of every reply: a game's ETag is its version."""

    def read_json(self) -> Any:
        return jsontext.decode(self._body)

    def read_fields(self) -> dict[str, Any]:
        body = self.read_json()
        if not isinstance(body, dict):
            raise RefusalError(Code.BAD_DOCUMENT, "Send a JSON object.")
        return body

    def send(self, document: object) -> None:
        """Answers with a document, or with text that is JSON already."""
        self.set_header("Content-Type", media.MEDIA_TYPE if self.is_jsonapi else plain.MEDIA_TYPE)
        self.finish(document if isinstance(document, str) else jsontext.encode(document))

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        cause = kwargs["exc_info"][1] if "exc_info" in kwargs else None
        refusal = cause if isinstance(cause, RefusalError) else self._explain_status(status_code)
        status = refusal.code.status
        self.set_status(status)
        if status == 405:
            self.set_header("Allow", self._allowed_methods)
        if status == 401:
            self.set_header("WWW-Authenticate", "Bearer")
        if status in (429, 503):
            self.set_header("Retry-After", 60 if refusal.code is Code.TOO_MANY_NEW else 1)
        self.send(documents.write_errors(refusal))

    def log_exception(self, typ: Any, value: BaseException | None, tb: Any) -> None:
        if not isinstance(value, RefusalError | HTTPError):
            super().log_exception(typ, value, tb)

    @property
    def _allowed_methods(self) -> str:
        return ", ".join(
            method
            for method in self.SUPPORTED_METHODS
            if getattr(type(self), method.lower()) is not getattr(RequestHandler, method.lower())
        )

    def _accept(self) -> None:
        if self.context.stopping:
            raise RefusalError(Code.STOPPING, "The server is stopping. Try again.")
        if not self.is_socket and (task := asyncio.current_task()):
            self.context.accepted.add(task)
        self.context.guard.check_host(self.request)
        if not self.is_read:
            self.context.guard.check_origin(self.request)

    async def _recognize(self) -> None:
        """Finds the visitor by their key or cookie, and sets or renews the cookie."""
        caller = self.caller
        caller.sees_all = bool(caller.key) and self.context.guard.has_operator_key(caller)
        secret = caller.key or caller.cookie or ""
        if not caller.sees_all and VISITOR_SECRET.fullmatch(secret):
            secret_hash = hash_secret(secret)
            known = await self.store.read_row(lambda games: games.visitors.find(secret_hash))
            caller.recognize(secret_hash, known)
        # Another site's request comes without the cookie, so a new one would write over it.
        if caller.key or caller.is_foreign or not self.sets_cookie:
            return
        self._is_signed_out = bool(caller.device) and not caller.visitor
        if caller.visitor:
            self.keep_cookie(secret)
        elif self._is_signed_out or not secret:
            self.keep_cookie(make_visitor_secret())

    def _send_cookie(self) -> None:
        if self._cookie_header:
            self.set_header("Set-Cookie", self._cookie_header)
        if self._is_signed_out:
            self.set_header("Signed-Out", "true")

    def _find_who(self) -> Who:
        name = str(self.request.method).lower()
        method = getattr(type(self), name)
        if method is getattr(RequestHandler, name):
            return Who.READER  # It gets a 405.
        if who := find_who(method):
            return who
        raise RefusalError(Code.CLOSED, "This route does not say who may use it, so nobody may.")

    def _refuse_later(self, refusal: RefusalError) -> None:
        """Refuses once the body has come. Tornado would cut the connection before then."""

        def refuse(*_: str) -> None:
            raise refusal

        setattr(self, str(self.request.method).lower(), refuse)

    def _explain_status(self, status: int) -> RefusalError:
        """Words for the errors that Tornado raises itself."""
        if status == 405:
            detail = f"This route takes {self._allowed_methods}."
            return RefusalError(Code.BAD_METHOD, detail)
        if status < 500:
            return RefusalError(Code.BAD_REQUEST, "The URL must be percent-encoded UTF-8.")
        return RefusalError(Code.SERVER_ERROR, "The server failed. Its log says why.")


class NotFoundHandler(ApiHandler):
    sets_cookie = False

    @allow(Who.READER)
    def get(self) -> None:
        raise RefusalError(Code.NOT_FOUND, "There is no such game or route. See /api/games.")

    post = put = patch = delete = get


def _make_size_refusal() -> RefusalError:
    return RefusalError(Code.TOO_LARGE, f"A body may be at most {MAX_BODY // 1024} KiB.")
