"""JSON as people and programs send it, within the limits."""

import json
import math
from typing import Any

from .errors import ApiError

MAX_BODY = 64 * 1024
MAX_DEPTH = 16


def _finite(text: str) -> float:
    number = float(text)
    if not math.isfinite(number):
        raise ApiError(400, "not-finite", f"Numbers must be finite, and {text[:20]} is not.")
    return number


def _whole(text: str) -> int:
    if len(text) > 300:  # Longer ones would reach JavaScript as Infinity.
        _finite(text)
    return int(text)


_decoder = json.JSONDecoder(parse_float=_finite, parse_int=_whole, parse_constant=_finite)

# Escaping all but ASCII lets any string be stored, NUL and lone surrogates too.
encode = json.JSONEncoder(separators=(",", ":")).encode


def decode(data: bytes, max_depth: int | None = MAX_DEPTH) -> Any:
    """Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    encoding = json.detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        # Any guess at the encoding could garble a name.
        detail = f"The encoding is not {error.encoding.upper()} (byte {error.start}). Use UTF-8."
        raise ApiError(400, "bad-encoding", detail) from None
    try:
        value = _decoder.decode(text)
    except json.JSONDecodeError as error:
        detail = f"This is not JSON. {error.msg}: line {error.lineno}, column {error.colno}."
        raise ApiError(400, "bad-json", detail) from None
    except RecursionError:
        raise _too_deep() from None
    if max_depth and text.count("[") + text.count("{") > max_depth:
        check_depth(value, max_depth)
    return value


def check_depth(value: object, levels: int = MAX_DEPTH) -> None:
    if isinstance(value, dict | list):
        if levels == 0:
            raise _too_deep()
        for item in value.values() if isinstance(value, dict) else value:
            check_depth(item, levels - 1)


def _too_deep() -> ApiError:
    return ApiError(400, "too-deep", f"JSON may be nested at most {MAX_DEPTH} deep.")
