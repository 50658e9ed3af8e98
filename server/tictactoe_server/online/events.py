"""Tells sockets which games changed."""

import asyncio
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import Protocol

from ..storage.database import Changes
from ..util.jsontext import encode

MAX_CHANGES = 50


class Listener(Protocol):
    def tell(self, text: str) -> None: ...


class Events:
    """Whoever follows one game hears of it at once. Those who follow all games get a digest, less
    often the more of them there are, so that a move costs the same however many are connected."""

    def __init__(self) -> None:
        #: By the id of the game that they follow, its `series_topic`, or None for all games.
        self._listeners = defaultdict[str | None, set[Listener]](set)
        self._digest: Changes = {}
        self._has_more = False
        self._sending: asyncio.Task[None] | None = None

    def add(self, listener: Listener, game_id: str | None) -> None:
        self._listeners[game_id].add(listener)

    def remove(self, listener: Listener, game_id: str | None) -> None:
        self._listeners[game_id].discard(listener)
        if not self._listeners[game_id]:
            del self._listeners[game_id]

    def announce(self, changes: Changes | None) -> None:
        """None says that anything may have changed."""
        if changes is None:
            _tell(set(chain(*self._listeners.values())), event_text({}, has_more=True))
            return
        for game_id, version in changes.items():
            if game_id in self._listeners:
                _tell(self._listeners[game_id], event_text({game_id: version}))
        if None in self._listeners:
            for game_id, version in changes.items():
                if game_id in self._digest or len(self._digest) < MAX_CHANGES:
                    self._digest[game_id] = version
                else:
                    self._has_more = True
            self._sending = self._sending or asyncio.create_task(self._send_digests())

    def announce_presence(self, series: str) -> None:
        text = encode({"changes": [], "more": False, "presence": True})
        _tell(self._listeners.get(series_topic(series), ()), text)

    async def _send_digests(self) -> None:
        while self._digest:
            await asyncio.sleep(max(0.1, len(self._listeners.get(None, ())) / 500))
            text = event_text(self._digest, self._has_more)
            self._digest, self._has_more = {}, False
            for count, listener in enumerate(list(self._listeners.get(None, ())), 1):
                listener.tell(text)
                if count % 10 == 0:
                    await asyncio.sleep(0.005)  # Lets requests be answered meanwhile.
        self._sending = None


def series_topic(series: str) -> str:
    return f"series {series}"  # No id has a space.


def _tell(listeners: Iterable[Listener], text: str) -> None:
    for listener in list(listeners):
        listener.tell(text)


def event_text(changes: Changes, has_more: bool = False) -> str:
    listed = [{"id": game_id, "version": version} for game_id, version in changes.items()]
    return encode({"changes": listed, "more": has_more})
