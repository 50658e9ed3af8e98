"""Accepts as many connections as this system can hold, and gives each a time limit."""

import sys
from contextlib import suppress
from typing import Any
from weakref import WeakSet

from tornado.httpserver import HTTPServer
from tornado.iostream import IOStream

if sys.platform != "win32":
    import resource

#: How long a request's headers, or the next request, may take to come.
IDLE_SECONDS = 120
BODY_SECONDS = 20
#: On Windows, Tornado waits with select(), which fails for good past 512 sockets.
WINDOWS_CONNECTIONS = 500
#: The database and the app's files need some too.
SPARE_FILES = 64


class Listener(HTTPServer):
    def initialize(self, *args: Any, max_connections: int = 0, **options: Any) -> None:
        options |= {"idle_connection_timeout": IDLE_SECONDS, "body_timeout": BODY_SECONDS}
        super().initialize(*args, **options)
        self._max_connections = max_connections
        self._streams = WeakSet[IOStream]()

    def handle_stream(self, stream: IOStream, address: tuple[Any, ...]) -> None:
        if len(self._streams) >= self._max_connections:
            self._streams = WeakSet(each for each in self._streams if not each.closed())
        if len(self._streams) >= self._max_connections:
            stream.close()
        else:
            self._streams.add(stream)
            super().handle_stream(stream, address)


def allow_connections(wanted: int) -> int:
    """How many can be open at once. It raises the usual limit of 1,024 files if it may."""
    if sys.platform == "win32":
        return WINDOWS_CONNECTIONS
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    files = wanted + SPARE_FILES
    with suppress(ValueError, OSError):
        raised = max(soft, files if hard == resource.RLIM_INFINITY else min(files, hard))
        resource.setrlimit(resource.RLIMIT_NOFILE, (raised, hard))
        soft = raised
    return soft - SPARE_FILES
