import re
import secrets

from .errors import Code, RefusalError

ID = re.compile(r"[A-Za-z0-9_-]{1,64}")


def make_random_id() -> str:
    """It is also fit for a secret. It is hex, as chat apps cut a link that ends in - or _."""
    return secrets.token_hex(16)


def check_id(value: object, pointer: str) -> str | None:
    if value is None or (isinstance(value, str) and ID.fullmatch(value)):
        return value
    raise RefusalError(Code.BAD_ID, "An id is 1 to 64 letters, digits, - and _.", pointer=pointer)
