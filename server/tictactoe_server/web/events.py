"""`/api/events`: a WebSocket that says which games changed."""

import socket

from tornado.iostream import StreamBufferFullError
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from ..online.events import write_event
from ..util.errors import Code, RefusalError
from ..util.ids import check_id
from .base import ApiHandler

PROTOCOL = "tictactoe"
MAX_FRAME = 1024
MAX_UNSENT = 32 * 1024


class EventsHandler(ApiHandler, WebSocketHandler):
    is_socket = True

    def admit(self) -> None:
        self.game_id = check_id(self.get_query_argument("game", None), "")
        super().admit()
        self.context.guard.check_origin(self.request)

    async def get(self) -> None:
        upgrade = self.request.headers.get("Upgrade", "")
        if upgrade.lower() != "websocket" or self.request.method != "GET":
            raise RefusalError(Code.NOT_A_SOCKET, "Open this route as a WebSocket.")
        with self.context.guard.count_socket(self.caller):
            online = await self.read_online() if self.game_id else None
            player = self.caller.find_seat(online)
            self._seat = (online.invitation, player) if online and player is not None else None
            self._topics = [self.game_id, *([("presence", online.invitation)] if online else [])]
            try:
                await super().get()  # This returns when the socket has closed.
            finally:
                for topic in self._topics:
                    self.context.events.remove(self._send_event, topic)
                if self._seat:
                    self.context.presence.forget_socket(self._seat, self)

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
            self.context.events.add(self._send_event, topic)
        if self._seat:
            self.context.presence.see(self._seat, self)

    def on_message(self, message: str | bytes) -> None:
        """Clients have nothing to say."""

    def on_pong(self, data: bytes) -> None:
        # A page cannot see pings, but needs a sign of life to notice a dead connection.
        self._send_event(write_event({}))
        if self._seat:
            self.context.presence.see(self._seat, self)

    def _send_event(self, text: str) -> None:
        try:
            # Taking the failure of a write keeps asyncio from logging it.
            self.write_message(text).add_done_callback(lambda it: it.cancelled() or it.exception())
        except (WebSocketClosedError, StreamBufferFullError):
            self._stream.close()  # The client is too slow. It catches up when it reconnects.
