"""Times are stored as microseconds since 1970, and shown in ISO 8601."""

import time
from datetime import datetime, timedelta, timezone

_EPOCH = datetime(1970, 1, 1)
_latest = 0
SECOND = 1_000_000


def now() -> int:
    """Never the same twice, so that games made in one tick of the clock keep their order."""
    global _latest
    _latest = max(_latest + 1, time.time_ns() // 1000)
    return _latest


def parse_time(text: str) -> int:
    form = "%Y-%m-%dT%H:%M:%S.%f%z" if "." in text else "%Y-%m-%dT%H:%M:%S%z"
    seconds = datetime.strptime(text, form) - _EPOCH.replace(tzinfo=timezone.utc)
    if not 0 <= seconds.days < 2_900_000:
        raise ValueError(text)
    return seconds // timedelta(microseconds=1)


def format_time(microseconds: int) -> str:
    return (_EPOCH + timedelta(microseconds=microseconds)).isoformat("T", "microseconds") + "Z"
