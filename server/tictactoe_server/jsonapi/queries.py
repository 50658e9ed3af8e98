"""Query parameters: sparse fields, sorting, filters and cursors."""

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from contextlib import suppress
from urllib.parse import parse_qsl, urlencode

from ..game.classic import CLASSIC
from ..game.names import MAX_SEARCH, UNPRINTABLE
from ..game.reading import STATUSES
from ..game.variants import KNOWN, VARIANTS
from ..storage.games import Query
from ..util.errors import Code, RefusalError
from ..util.ids import ID
from .documents import READ_ONLY, WRITABLE

Parameters = dict[str, str]

_FILTERS = [f"filter[{name}]" for name in ("player", "status", "variant", "series", "online")]
FOR_GAME = ("fields[games]",)
FOR_LIST = (*FOR_GAME, "sort", "page[size]", "page[after]", *_FILTERS)
DEFAULT_PAGE = 50
MAX_PAGE = 200

_COLUMNS = {"createdAt": "created_at", "updatedAt": "updated_at"}
_CURSOR = re.compile(rf"(\w+) ([0-9]{{1,18}}) ({ID.pattern})")


def parse(query: str, known: tuple[str, ...]) -> Parameters:
    try:
        pairs = parse_qsl(query.encode("latin1").decode(), keep_blank_values=True, errors="strict")
    except UnicodeError:
        raise RefusalError(Code.BAD_PARAMETER, "The query must be percent-encoded UTF-8.") from None
    parameters: Parameters = {}
    for name, value in pairs:
        if name not in known:
            raise _make_refusal(name, f"is not supported here. Use: {', '.join(known)}")
        if name in parameters:
            raise _make_refusal(name, "may be given only once")
        parameters[name] = value
    return parameters


def parse_fields(parameters: Parameters) -> list[str] | None:
    if "fields[games]" not in parameters:
        return None
    return _parse_choices(parameters, "fields[games]", (*WRITABLE, *READ_ONLY, "variant"))


def parse_number(parameters: Parameters, name: str, least: int, most: int) -> int | None:
    text = parameters.get(name)
    if text is not None and not (re.fullmatch("[0-9]{1,18}", text) and least <= int(text) <= most):
        raise _make_refusal(name, f"must be a number from {least} to {most}")
    return None if text is None else int(text)


def parse_query(parameters: Parameters) -> Query:
    sort = parameters.get("sort", "createdAt")
    column = _COLUMNS.get(sort.removeprefix("-"))
    if not column:
        raise _make_refusal("sort", "must be createdAt, -createdAt, updatedAt or -updatedAt")
    size = parse_number(parameters, "page[size]", 1, MAX_PAGE) or DEFAULT_PAGE
    player = parameters.get("filter[player]", "").strip()
    if len(player) > MAX_SEARCH or UNPRINTABLE.search(player):
        raise _make_refusal("filter[player]", f"takes up to {MAX_SEARCH} printable characters")
    cursor = parameters.get("page[after]")
    return Query(
        size=size,
        column=column,
        descending=sort.startswith("-"),
        after=None if cursor is None else _read_cursor(cursor, column),
        player=player,
        statuses=_parse_choices(parameters, "filter[status]", STATUSES),
        variants=_parse_variants(parameters.get("filter[variant]") or CLASSIC.variant),
        series=_parse_series(parameters.get("filter[series]")),
        is_online=bool(_parse_choices(parameters, "filter[online]", ("true",))),
    )


def write_next_page(parameters: Parameters, rest: Query) -> str:
    """The query string of the page that begins where `rest` does."""
    place = " ".join(map(str, [rest.column, *(rest.after or ())]))
    cursor = urlsafe_b64encode(place.encode()).decode().rstrip("=")
    return urlencode({**parameters, "page[after]": cursor})


def _parse_variants(text: str) -> list[str]:
    chosen = set(text.split(",")) - {""}
    if not chosen or not chosen <= {"all", *VARIANTS}:
        raise _make_refusal("filter[variant]", f"takes all, or any of {KNOWN}, separated by commas")
    return [] if "all" in chosen else sorted(chosen)


def _parse_series(text: str | None) -> list[str]:
    ids = [] if text is None else text.split(",")
    if len(ids) > MAX_PAGE or not all(map(ID.fullmatch, ids)):
        raise _make_refusal("filter[series]", f"takes 1 to {MAX_PAGE} ids, separated by commas")
    return ids


def _read_cursor(cursor: str, column: str) -> tuple[int, str]:
    with suppress(ValueError):
        match = _CURSOR.fullmatch(urlsafe_b64decode(cursor + "==").decode())
        if match and match[1] == column:
            return int(match[2]), match[3]
    raise _make_refusal("page[after]", "must come from links.next of a list with the same sort")


def _parse_choices(parameters: Parameters, name: str, known: tuple[str, ...]) -> list[str]:
    chosen = set(parameters.get(name, "").split(",")) - {""}
    if not chosen <= set(known):
        raise _make_refusal(name, f"takes any of {', '.join(known)}, separated by commas")
    return sorted(chosen)


def _make_refusal(name: str, problem: str) -> RefusalError:
    return RefusalError(Code.BAD_PARAMETER, f"The parameter {name} {problem}.", parameter=name)
