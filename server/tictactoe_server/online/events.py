"""Tells sockets which games changed."""

import asyncio
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, islice
from typing import Protocol

from ..storage.database import Change
from ..util.jsontext import encode

MAX_CHANGES = 50

#: All games as None, or ("game", id), ("series", id), a visitor's list as ("visitor", id), or who
#: is at a series as ("presence", id).
Topic = tuple[str, str] | None
#: The new version of each changed game, or None if it was deleted.
Versions = dict[str, int | None]


class Subscriber(Protocol):
    #: Whether it may follow several series, and so must be told which one an event is about.
    is_shared: bool

    def send_event(self, text: str) -> None: ...
    def close(self) -> None: ...


class Events:
    """Whoever follows a game, a series or their own list hears of it at once. Those who follow all
    games get a digest, less often the more of them there are, so that a move costs the same however
    many are connected."""

    def __init__(self) -> None:
        self._subscribers = defaultdict[Topic, set[Subscriber]](set)
        self._digest: Versions = {}
        self._sending: asyncio.Task[None] | None = None

    def add(self, subscriber: Subscriber, topic: Topic) -> None:
        self._subscribers[topic].add(subscriber)

    def remove(self, subscriber: Subscriber, topic: Topic) -> None:
        self._subscribers[topic].discard(subscriber)
        if not self._subscribers[topic]:
            del self._subscribers[topic]

    def announce(self, changes: list[Change] | None) -> None:
        """None says that anything may have changed."""
        if changes is None:
            text = write_event({}, more=True)
            for subscriber in set(chain(*self._subscribers.values())):
                subscriber.send_event(text)
            return
        news = defaultdict[tuple[Subscriber, str | None], Versions](dict)
        for game_id, version, series, visitors, leavers in changes:
            if game_id is None:
                for subscriber in self._find(("visitor", each) for each in visitors):
                    subscriber.close()
                continue
            if None in self._subscribers:
                self._digest[game_id] = version
            followers = self._find([("game", game_id), ("series", series or "")])
            for subscriber in followers:
                news[subscriber, series if subscriber.is_shared else None][game_id] = version
            for subscriber in self._find(("visitor", each) for each in visitors) - followers:
                news[subscriber, None][game_id] = version
            for subscriber in self._find(("visitor", each) for each in leavers):
                news[subscriber, None][game_id] = None
        if self._digest:
            self._sending = self._sending or asyncio.create_task(self._send_digests())
        for (subscriber, series), versions in news.items():
            subscriber.send_event(write_event(versions, series))

    def announce_presence(self, series: str) -> None:
        for subscriber in self._find([("presence", series)]):
            named = series if subscriber.is_shared else None
            subscriber.send_event(write_event({}, named, presence=True))

    def announce_all_presence(self) -> None:
        for kind, series in list(filter(None, self._subscribers)):
            if kind == "presence":
                self.announce_presence(series)

    def _find(self, topics: Iterable[Topic]) -> set[Subscriber]:
        return {each for topic in topics for each in self._subscribers.get(topic, ())}

    async def _send_digests(self) -> None:
        while self._digest:
            await asyncio.sleep(max(0.1, len(self._subscribers.get(None, ())) / 500))
            text = write_event(self._digest)
            self._digest = {}
            for count, subscriber in enumerate(self._find([None]), 1):
                subscriber.send_event(text)
                if count % 10 == 0:
                    await asyncio.sleep(0.005)  # The pause lets requests be answered meanwhile.
        self._sending = None


def write_event(versions: Versions, series: str | None = None, **flags: bool) -> str:
    first = islice(versions.items(), MAX_CHANGES)
    listed = [{"id": game_id, "version": version} for game_id, version in first]
    about = {"series": series} if series else {}
    return encode({"changes": listed, "more": len(versions) > MAX_CHANGES, **about, **flags})
