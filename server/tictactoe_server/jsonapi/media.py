from ..util.errors import Code, RefusalError
from ..util.headers import accepts, parse_offers

MEDIA_TYPE = "application/vnd.api+json"

_WILDCARDS = ("application/*", "*/*")


def is_wanted(accept: str, content_type: str) -> bool:
    """Whether a request names JSON:API, or rules out plain JSON."""
    if MEDIA_TYPE in content_type.lower():
        return True
    if "=" not in accept:
        return MEDIA_TYPE in accept.lower()
    return accepts(accept, MEDIA_TYPE) or accepts(accept, "application/json", *_WILDCARDS) is False


def negotiate(accept: str, content_type: str) -> None:
    """Refuses media type parameters other than `profile`. No extension is supported."""
    if any(names - {"profile"} for names in _list_parameters(content_type)):
        detail = f"Send Content-Type: {MEDIA_TYPE} with no charset or extension."
        raise RefusalError(Code.BAD_MEDIA_TYPE, detail, header="Content-Type")
    if "=" not in accept:
        return
    mentions = _list_parameters(accept)
    is_altered = mentions and all(names - {"profile", "q"} for names in mentions)
    if is_altered or accepts(accept, MEDIA_TYPE, *_WILDCARDS, "application/json") is False:
        detail = f"Accept {MEDIA_TYPE} with no charset or extension."
        raise RefusalError(Code.NOT_ACCEPTABLE, detail, header="Accept")


def _list_parameters(header: str) -> list[set[str]]:
    """The parameter names on each mention of our media type."""
    return [
        {item.partition("=")[0].strip() for item in items - {'ext=""'}}
        for media_type, items in parse_offers(header)
        if media_type == MEDIA_TYPE
    ]
