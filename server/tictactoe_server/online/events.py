"""Tells sockets which games changed."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain, islice

from ..storage.database import Changes
from ..util.jsontext import encode

MAX_CHANGES = 50

Subscriber = Callable[[str], None]
#: A game by its id, all games as None, or who is present in a series as ("presence", series).
Topic = str | tuple[str, str] | None


class Events:
    """Whoever follows one game hears of it at once. Those who follow all games get a digest, less
    often the more of them there are, so that a move costs the same however many are connected."""

    def __init__(self) -> None:
        self._subscribers = defaultdict[Topic, set[Subscriber]](set)
        self._digest: Changes = {}
        self._sending: asyncio.Task[None] | None = None

    def add(self, subscriber: Subscriber, topic: Topic) -> None:
        self._subscribers[topic].add(subscriber)

    def remove(self, subscriber: Subscriber, topic: Topic) -> None:
        self._subscribers[topic].discard(subscriber)
        if not self._subscribers[topic]:
            del self._subscribers[topic]

    def announce(self, changes: Changes | None) -> None:
        """None says that anything may have changed."""
        if changes is None:
            _tell(set(chain(*self._subscribers.values())), write_event({}, more=True))
            return
        for game_id, version in changes.items():
            if game_id in self._subscribers:
                _tell(self._subscribers[game_id], write_event({game_id: version}))
        if None in self._subscribers:
            self._digest |= changes
            self._sending = self._sending or asyncio.create_task(self._send_digests())

    def announce_presence(self, series: str) -> None:
        _tell(self._subscribers.get(("presence", series), ()), write_event({}, presence=True))

    async def _send_digests(self) -> None:
        while self._digest:
            await asyncio.sleep(max(0.1, len(self._subscribers.get(None, ())) / 500))
            first = dict(islice(self._digest.items(), MAX_CHANGES))
            text = write_event(first, more=len(self._digest) > MAX_CHANGES)
            self._digest = {}
            for count, subscriber in enumerate(list(self._subscribers.get(None, ())), 1):
                subscriber(text)
                if count % 10 == 0:
                    await asyncio.sleep(0.005)  # The pause lets requests be answered meanwhile.
        self._sending = None


def _tell(subscribers: Iterable[Subscriber], text: str) -> None:
    for subscriber in list(subscribers):
        subscriber(text)


def write_event(changes: Changes, **flags: bool) -> str:
    listed = [{"id": game_id, "version": version} for game_id, version in changes.items()]
    return encode({"changes": listed, "more": False, **flags})
