"""Checks of the text that players write."""

import re

from ..util.errors import RefusalError
from .names import MAX_NAME, UNPRINTABLE, tidy_name

MAX_MESSAGE = 500


def check_message(text: object) -> str:
    text = text.strip() if isinstance(text, str) else ""
    if not 1 <= len(text) <= MAX_MESSAGE or UNPRINTABLE.search(re.sub("[\r\n\t]", "", text)):
        detail = f"A message is 1 to {MAX_MESSAGE} characters, with no control characters."
        raise RefusalError("invalid-attribute", detail, pointer="/text")
    return text


def check_name(name: object, pointer: str) -> str:
    text = tidy_name(name) if isinstance(name, str) else ""
    if not 1 <= len(text) <= MAX_NAME or UNPRINTABLE.search(text):
        detail = f"A name is 1 to {MAX_NAME} characters, with no control characters."
        raise RefusalError("invalid-attribute", detail, pointer=pointer)
    return text


def invalid(name: str, detail: str) -> RefusalError:
    token = name.replace("~", "~0").replace("/", "~1")
    return RefusalError("invalid-attribute", detail, pointer=f"/data/attributes/{token}")
