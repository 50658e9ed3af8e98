import json
from typing import NamedTuple

from ..util.jsontext import encode
from ..util.times import now
from .checks import check_moves
from .classic import CLASSIC
from .reading import Attributes, Game, read_game
from .rules import Rules
from .seats import OnlineState
from .variants import VARIANTS


class StoredGame(NamedTuple):
    """A game as the server keeps it. Storing it fills in the id, the version and the times."""

    #: The attributes as JSON, kept whole so that the plain dialect can give them back as sent.
    text: str
    variant: str
    online: OnlineState | None
    id: str = ""
    version: int = 0
    created_at: int = 0
    updated_at: int = 0
    #: On a public server: the visitor who saved it, or of an online game, the one in each seat.
    owners: tuple[str | None, str | None] = (None, None)
    #: A bit for each seat whose player has taken the game off their list.
    removed: int = 0

    @property
    def listers(self) -> list[str]:
        """The visitors who have it on their lists."""
        return [it for seat, it in enumerate(self.owners) if it and not self.is_removed(seat)]

    def is_removed(self, seat: int) -> bool:
        return bool(self.removed >> seat & 1)

    def with_owner(self, seat: int, visitor: str | None) -> "StoredGame":
        x, o = self.owners
        return self._replace(owners=(x, visitor) if seat else (visitor, o))

    @property
    def rules(self) -> Rules:
        return VARIANTS[self.variant]

    @property
    def is_classic(self) -> bool:
        return self.variant == CLASSIC.variant

    @property
    def series(self) -> str | None:
        return self.online.series if self.online else None

    @property
    def etag(self) -> str:
        return f'"{self.version}"'

    @property
    def moved_at(self) -> int:
        return (self.online and self.online.moved_at) or self.updated_at

    def change_to(self, new: "StoredGame") -> "StoredGame":
        """Its next version, with the content of `new`."""
        changed = self._replace(text=new.text, online=new.online, version=self.version + 1)
        return changed._replace(updated_at=max(now(), self.updated_at + 1))

    def load_attributes(self) -> Attributes:
        return Attributes(json.loads(self.text))

    def read(self) -> Game:
        game = read_game(self.load_attributes(), self.rules)
        return self.online.apply(game) if self.online else game


def make_game(
    attributes: Attributes, rules: Rules = CLASSIC, online: OnlineState | None = None
) -> StoredGame:
    """A classic board is kept as it was sent. Any other is derived from the moves."""
    checked = attributes if rules is CLASSIC else check_moves(attributes, rules)
    return StoredGame(encode(checked), rules.variant, online)
