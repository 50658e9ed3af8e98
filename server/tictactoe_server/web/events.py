"""`/api/events`: a WebSocket that says which games changed."""

import asyncio
import socket

from tornado.iostream import StreamBufferFullError
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from ..online.events import event_text, series_topic
from ..online.presence import Seat
from ..util.errors import Code, RefusalError
from ..util.ids import check_id
from .base import ApiHandler

PROTOCOL = "tictactoe"
MAX_FRAME = 1024
MAX_UNSENT = 32 * 1024


class EventsHandler(ApiHandler, WebSocketHandler):
    def admit(self) -> None:
        self.game_id = check_id(self.get_query_argument("game", None), "")
        super().admit()
        self.context.guard.check_origin(self.request)

    async def get(self) -> None:
        upgrade = self.request.headers.get("Upgrade", "")
        if upgrade.lower() != "websocket" or self.request.method != "GET":
            raise RefusalError(Code.NOT_A_SOCKET, "Open this route as a WebSocket.")
        with self.context.guard.count_socket(self.caller):
            await self._find_seat()
            try:
                await super().get()  # Returns when the socket has closed.
            finally:
                for topic in self._topics:
                    self.context.events.remove(self, topic)
                if self._seat:
                    self.context.presence.see_off(self._seat, self)

    head = get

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
        for topic in self._topics:
            self.context.events.add(self, topic)
        if self._seat:
            self.context.presence.see(self._seat, self)

    def on_message(self, message: str | bytes) -> None:
        """Clients have nothing to say."""

    def on_pong(self, data: bytes) -> None:
        # A page cannot see pings, but needs a sign of life to notice a dead connection.
        self.tell(event_text({}))
        if self._seat:
            self.context.presence.see(self._seat, self)

    def tell(self, text: str) -> None:
        try:
            self.write_message(text).add_done_callback(_ignore_result)
        except (WebSocketClosedError, StreamBufferFullError):
            self._stream.close()  # The client is too slow. It catches up when it reconnects.

    async def _find_seat(self) -> None:
        self._topics: list[str | None] = [self.game_id]
        self._seat: Seat | None = None
        online = await self.read_online() if self.game_id else None
        if online:
            self._topics.append(series_topic(online.invitation))
            player = self.caller.find_seat(online)
            self._seat = None if player is None else (online.invitation, player)


def _ignore_result(future: asyncio.Future[None]) -> None:
    if not future.cancelled():
        future.exception()
