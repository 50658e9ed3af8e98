import re

from ..util.errors import RefusalError

MEDIA_TYPE = "application/vnd.api+json"

# This matches only after "=", so a header full of quotes cannot take quadratic time.
_QUOTED = re.compile(r'(?<==)"(?:\\.|[^"\\])+"')


def is_named(accept: str, content_type: str) -> bool:
    return MEDIA_TYPE in f"{accept},{content_type}".lower()


def negotiate(accept: str, content_type: str) -> None:
    """Refuses media type parameters other than `profile`. No extension is supported."""
    if any(names - {"profile"} for names in _parameters(content_type)):
        detail = f"Send Content-Type: {MEDIA_TYPE} with no charset or extension."
        raise RefusalError("bad-media-type", detail, header="Content-Type")
    offers = _parameters(accept)
    if offers and all(names - {"profile", "q"} for names in offers):
        detail = f"Accept {MEDIA_TYPE} with no charset or extension."
        raise RefusalError("not-acceptable", detail, header="Accept")


def _parameters(header: str) -> list[set[str]]:
    """The parameter names on each mention of our media type."""
    mentions = (part.split(";") for part in _QUOTED.sub("_", header.lower()).split(","))
    return [
        {item.partition("=")[0].strip() for item in items if item.strip() not in ("", 'ext=""')}
        for media_type, *items in mentions
        if media_type.strip() == MEDIA_TYPE
    ]
