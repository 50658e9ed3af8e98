"""How much a public server lets its callers make. It counts in the database, for all servers."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..settings import Settings
from ..storage.games import Games
from ..storage.visitors import Device, Made
from ..util.errors import Code, RefusalError
from ..util.times import now
from .caller import Caller
from .guard import is_loopback


class Quota:
    """For one write. Each context refuses before its body, and counts after it."""

    def __init__(self, settings: Settings, caller: Caller, games: Games) -> None:
        self._settings = settings
        self._caller = caller
        self._games = games

    @contextmanager
    def add_visitor(self) -> Iterator[None]:
        """Stores the caller's secret, if this is their first write."""
        caller, visitors = self._caller, self._games.visitors
        if not caller.is_new or visitors.find(caller.device):
            yield
            return
        with self._count("visitors", self._settings.visitors_per_hour):
            yield
        visitors.add(Device(caller.device, caller.visitor, "browser", now()))

    @contextmanager
    def add_key(self) -> Iterator[None]:
        """A key takes a row, as a visitor does, and so counts as one."""
        with self.add_visitor(), self._count("visitors", self._settings.visitors_per_hour):
            yield

    @contextmanager
    def add_to_list(self) -> Iterator[None]:
        self.require_room_for([self._caller.visitor])
        with self.add_visitor():
            yield

    @contextmanager
    def add_game(self, owners: Iterable[str | None]) -> Iterator[None]:
        self.require_room_for(owners)
        with self._count("games", self._settings.games_per_hour):
            yield

    def require_room_for(self, owners: Iterable[str | None], games: int = 1) -> None:
        most = self._settings.max_games
        for owner in filter(None, owners) if self._settings.public else []:
            if self._games.owners.count_games(owner) + games > most:
                is_own = owner == self._caller.visitor
                advice = "Delete some to make room." if is_own else "The other player has no room."
                detail = f"A player can keep {most:,} games on this server. {advice}"
                raise RefusalError(Code.TOO_MANY_GAMES, detail)

    @contextmanager
    def _count(self, what: Made, most: int) -> Iterator[None]:
        address, visitors = self._caller.address, self._games.visitors
        is_counted = not (self._caller.sees_all or is_loopback(address))
        if is_counted and visitors.count_made(address, what) >= most:
            detail = f"Too many new {what} have come from your network. Try again within an hour."
            raise RefusalError(Code.TOO_MANY_NEW, detail)
        yield
        if is_counted:
            visitors.note_made(address, what)
