"""How much a public server lets its callers make. It counts in the database, for all servers."""

from collections.abc import Iterator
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
    def add_device(self) -> Iterator[None]:
        """A key or a link takes a row, as a visitor does, and so counts as one."""
        with self.add_visitor(), self._count("visitors", self._settings.visitors_per_hour):
            yield

    @contextmanager
    def add_to_list(self) -> Iterator[None]:
        if self._caller.visitor:
            self.require_room(self._games.owners.count_games(self._caller.visitor) + 1)
        with self.add_visitor():
            yield

    @contextmanager
    def add_game(self) -> Iterator[None]:
        with self.add_to_list(), self._count("games", self._settings.games_per_hour):
            yield

    def require_room(self, count: int) -> None:
        if count > self._settings.max_games:
            detail = f"You can keep {self._settings.max_games:,} games. Delete some to make room."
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
