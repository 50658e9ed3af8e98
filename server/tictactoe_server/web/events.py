"""`/api/events`: a WebSocket that says which games changed."""

import asyncio
import json
import socket
from contextlib import suppress
from dataclasses import replace

from tornado.iostream import StreamBufferFullError
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from ..game.stored import StoredGame
from ..online.events import Topic, write_event
from ..online.presence import Seat
from ..util.errors import Code, RefusalError
from ..util.ids import check_id
from .access import Who, allow
from .base import ApiHandler
from .caller import Caller
from .guard import make_stranger_refusal

PROTOCOL = "tictactoe"
MAX_FRAME = 1024
MAX_UNSENT = 32 * 1024
MAX_FOLLOWED = 200
#: A series' socket is promised a sign of life every 8 seconds. This leaves one for a busy server.
PULSE_SECONDS = 7
SIGN_OF_LIFE = write_event({})


class EventsHandler(ApiHandler, WebSocketHandler):
    is_socket = True
    sets_cookie = False
    _pulse: asyncio.TimerHandle | None = None

    def admit(self) -> None:
        self._kind = "series" if "series" in self.request.query_arguments else "game"
        self.subject = check_id(self.get_query_argument(self._kind, None), "")
        self.is_shared = not self.subject
        super().admit()
        self.context.guard.check_origin(self.request)
        caller = self.caller
        # A page that is about to get its cookie would otherwise go on hearing nothing.
        if self.is_shared and caller.is_browser and not (caller.sees_all or caller.visitor):
            raise make_stranger_refusal(caller)

    async def read_subject(self) -> StoredGame | None:
        if self._kind == "game":
            return await super().read_subject()
        return await self._read_current(self.subject or "")

    @allow(Who.READER)
    async def get(self) -> None:
        upgrade = self.request.headers.get("Upgrade", "")
        if upgrade.lower() != "websocket" or self.request.method != "GET":
            raise RefusalError(Code.NOT_A_SOCKET, "Open this route as a WebSocket.")
        with self.context.guard.count_socket(self.caller):
            self._first = await self.read_subject() if self.subject else None
            self._topics = set[Topic]()
            #: Our seat, if any, in each series whose presence is followed.
            self._seats: dict[str, Seat | None] = {}
            try:
                await super().get()  # This returns when the socket has closed.
            finally:
                for series in list(self._seats):
                    self._unfollow(series)
                for topic in self._topics:
                    self.context.events.remove(self, topic)
                if self._pulse:
                    self._pulse.cancel()

    def check_origin(self, origin: str) -> bool:
        return True  # The guard has checked it.

    def select_subprotocol(self, subprotocols: list[str]) -> str | None:
        return PROTOCOL if PROTOCOL in subprotocols else None

    def open(self, *args: str, **kwargs: str) -> None:
        assert self.ws_connection and self.ws_connection.stream
        self._stream = self.ws_connection.stream
        if self._stream.closed():
            return
        self._stream.max_write_buffer_size = MAX_UNSENT
        self._stream.socket.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, MAX_UNSENT)
        self.set_nodelay(True)
        first, self._first = self._first, None
        if self.subject:
            is_series = self._kind == "series"
            self._subscribe((self._kind, (is_series and first and first.series) or self.subject))
            if first:
                self._watch_seats(first, self.caller)
            if is_series:
                self._plan_pulse()
        elif self.caller.sees_all:
            self._subscribe(None)
        elif self.caller.visitor:
            self._subscribe(("visitor", self.caller.visitor))
        # The request lives as long as the socket, and a browser's headers take kilobytes.
        self.request.headers.clear()

    async def on_message(self, message: str | bytes) -> None:
        """A socket with no game or series in its URL can follow several series."""
        with suppress(ValueError, RecursionError):
            sent = json.loads(message)
            if not (self.is_shared and isinstance(sent, dict)):
                return
            try:
                self._unfollow(str(sent.get("unfollow")))
                if series := check_id(sent.get("follow"), ""):
                    await self._follow(series, str(sent.get("secret") or ""))
            except RefusalError:
                self.close()  # The client tries again when it reconnects.

    def on_pong(self, data: bytes) -> None:
        # A page cannot see pings, but needs a sign of life to notice a dead connection.
        if not self._pulse:
            self.send_event(SIGN_OF_LIFE)
        for seat in filter(None, self._seats.values()):
            self.context.presence.see(seat, self)

    def send_event(self, text: str) -> None:
        try:
            # Taking the failure of a write keeps asyncio from logging it.
            self.write_message(text).add_done_callback(lambda it: it.cancelled() or it.exception())
        except (WebSocketClosedError, StreamBufferFullError):
            self._stream.close()  # The client is too slow. It catches up when it reconnects.

    async def _read_current(self, any_id: str) -> StoredGame | None:
        series = await self.store.read_row(lambda games: games.find_series(any_id))
        return series.current if series else None

    async def _follow(self, any_id: str, secret: str) -> None:
        current = await self._read_current(any_id)
        if current and current.series and len(self._seats) < MAX_FOLLOWED:
            self._unfollow(current.series)
            self._subscribe(("series", current.series))
            self._watch_seats(current, replace(self.caller, secret=secret))
        if not self._pulse:
            self._plan_pulse()
        # What happened before now has to be read.
        self.send_event(write_event({}, (current and current.series) or any_id, more=True))

    def _unfollow(self, series: str) -> None:
        if seat := self._seats.pop(series, None):
            self.context.presence.forget_socket(seat, self)
        for topic in {("series", series), ("presence", series)} & self._topics:
            self._topics.remove(topic)
            self.context.events.remove(self, topic)

    def _subscribe(self, topic: Topic) -> None:
        self._topics.add(topic)
        self.context.events.add(self, topic)

    def _watch_seats(self, stored: StoredGame, caller: Caller) -> None:
        """Hears who is at an online game, and counts as being there if it has a seat."""
        if series := stored.series:
            player = caller.find_seat(stored)
            seat = self._seats[series] = None if player is None else (series, player)
            self._subscribe(("presence", series))
            if seat:
                self.context.presence.see(seat, self)

    def _plan_pulse(self) -> None:
        """Each socket keeps its own time, so thousands of them are never all due at once."""
        self._pulse = asyncio.get_running_loop().call_later(PULSE_SECONDS, self._send_pulse)

    def _send_pulse(self) -> None:
        self._plan_pulse()
        self.send_event(SIGN_OF_LIFE)
