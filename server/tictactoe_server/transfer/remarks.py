"""What an import has to say about single games."""

import unicodedata
from collections import Counter, defaultdict

from ..game.stored import StoredGame
from .shared import say

MAX_NAMED = 20


class Remarks:
    """Games under headings. Of many, only the first are named."""

    def __init__(self) -> None:
        self._counts = Counter[str]()
        self._lines = defaultdict[str, list[str]](list)

    def add(self, heading: str, stored: StoredGame, detail: str = "") -> None:
        self._counts[heading] += 1
        if self._counts[heading] <= MAX_NAMED:
            players = stored._replace(online=None).read().players
            title = strip_controls(" vs ".join(map(str, players)))
            self._lines[heading].append(f"  {stored.id}  {title}  {detail}".rstrip())

    def check(self, stored: StoredGame) -> None:
        """Remarks on what is stored as sent, but will not be read as it may have been meant."""
        attributes = stored.load_attributes()
        game = stored.read()
        if game.problem:
            self.add("Unplayable, as no game reaches the board", stored, game.problem)
        elif attributes.get("moves") and not game.moves:
            self.add("Without their moves, which do not lead to the board", stored)
        if attributes.get("computer") not in (None, [None, None]) and not any(game.computer):
            self.add('Between two people, as computer is not like [null, "hard"]', stored)

    def print(self) -> None:
        for heading, count in self._counts.items():
            more = [f"  and {count - MAX_NAMED:,} more"] if count > MAX_NAMED else []
            say("\n".join([f"{heading}:", *self._lines[heading], *more]))


def strip_controls(text: str) -> str:
    """Text that can neither steer a terminal nor reorder its line."""
    return "".join(c for c in text if unicodedata.category(c) not in ("Cc", "Cf", "Cs"))
