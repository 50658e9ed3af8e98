"""Times are stored as microseconds since 1970, and shown in ISO 8601."""

import time
from datetime import datetime, timedelta

_EPOCH = datetime(1970, 1, 1)
_latest = 0


def now() -> int:
    """Never the same twice, so that games made in one tick of the clock keep their order."""
    global _latest
    _latest = max(_latest + 1, time.time_ns() // 1000)
    return _latest


def format_time(microseconds: int) -> str:
    return (_EPOCH + timedelta(microseconds=microseconds)).isoformat("T", "microseconds") + "Z"
