"""Who may use a route. Each method of a handler says so, and is closed until it does."""

from collections.abc import Callable
from enum import Enum, auto
from typing import TypeVar

Method = TypeVar("Method", bound=Callable[..., object])


class Who(Enum):
    """With `--api-keys` alone, all but `ANYONE` take a key, or a secret of the game in question.
    The comments say what they take with `--public`."""

    ANYONE = auto()
    #: Anyone, as a game's id is its link. The route must keep a list to the caller's own games.
    READER = auto()
    #: A visitor or the operator. The route must check whose game it changes.
    OWNER = auto()
    #: The same, or whoever has a seat token. The route must check the seat.
    PLAYER = auto()
    #: A visitor. Without `--public`, there is no such route.
    VISITOR = auto()


def allow(who: Who) -> Callable[[Method], Method]:
    def mark(method: Method) -> Method:
        vars(method)["who"] = who
        return method

    return mark


def find_who(method: object) -> Who | None:
    return getattr(method, "who", None)
