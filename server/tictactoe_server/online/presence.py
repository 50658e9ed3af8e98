"""Who is at their game. It is kept in memory, and servers on one database tell each other."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Hashable

from ..storage.database import Sightings

#: A player who leaves counts as here for this long, which bridges a reload.
PARTING_SECONDS = 3
#: After a start, players need this long to find the server again.
ARRIVING_SECONDS = 6
SHARING_SECONDS = 0.2

#: A series of games, by the hash of its invitation, and a player in it.
Seat = tuple[str, int]


class Presence:
    """A seat is here while any witness vouches for it: a socket, a request or another server."""

    def __init__(
        self, seconds: float, tell: Callable[[str], None], share: Callable[[Sightings], None]
    ) -> None:
        """A sighting lasts for `seconds`. `tell` hears of each series in which somebody came or
        went, and `share` passes our sightings on to the other servers."""
        self._seconds, self._tell, self._share = seconds, tell, share
        self._loop = asyncio.get_running_loop()
        self._ready_at = self._loop.time() + ARRIVING_SECONDS
        self._witnesses = defaultdict[Seat, dict[Hashable, asyncio.TimerHandle]](dict)
        self._unshared = set[Seat]()

    def at(self, series: str) -> list[bool]:
        return [(series, player) in self._witnesses for player in (0, 1)]

    def is_surely_away(self, seat: Seat) -> bool:
        return seat not in self._witnesses and self._loop.time() >= self._ready_at

    def see(self, seat: Seat, socket: Hashable = None) -> None:
        self._vouch(seat, socket, self._seconds)
        self._share_soon(seat)

    def see_off(self, seat: Seat, socket: Hashable) -> None:
        """A socket has closed. The requests that came before it count no longer either."""
        for witness in {socket, None} & self._witnesses.get(seat, {}).keys():
            self._vouch(seat, witness, min(PARTING_SECONDS, self._left(seat, witness)))
        self._share_soon(seat)

    def hear(self, server: str, sightings: Sightings) -> None:
        """No sightings at all are a server's greeting, which is answered with all of ours."""
        for series, player, seconds in sightings:
            self._vouch((series, player), server, seconds)
        for seat in [] if sightings else self._witnesses:
            self._share_soon(seat)

    def _vouch(self, seat: Seat, witness: Hashable, seconds: float) -> None:
        is_new = seat not in self._witnesses
        timers = self._witnesses[seat]
        if witness in timers:
            timers[witness].cancel()
        timers[witness] = self._loop.call_later(seconds, self._expire, seat, witness)
        if is_new:
            self._tell(seat[0])

    def _expire(self, seat: Seat, witness: Hashable) -> None:
        del self._witnesses[seat][witness]
        if not self._witnesses[seat]:
            del self._witnesses[seat]
            self._tell(seat[0])

    def _left(self, seat: Seat, witness: Hashable) -> float:
        return self._witnesses[seat][witness].when() - self._loop.time()

    def _share_soon(self, seat: Seat) -> None:
        if not self._unshared:
            self._loop.call_later(SHARING_SECONDS, self._share_now)
        self._unshared.add(seat)

    def _share_now(self) -> None:
        sightings: Sightings = []
        for seat in self._unshared:
            ours = [each for each in self._witnesses.get(seat, ()) if not isinstance(each, str)]
            if ours:
                sightings.append((*seat, round(max(self._left(seat, each) for each in ours), 1)))
        self._unshared.clear()
        self._share(sightings)
