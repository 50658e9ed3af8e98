"""Runs the server until it is told to stop."""

import asyncio
import errno
import gc
import signal
import socket
import sys

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets

from .errors import CommandError
from .settings import Settings
from .storage.database import Database
from .storage.migrations import migrate
from .storage.store import Store
from .web.app import make_app
from .web.base import MAX_DISCARDED, Context
from .web.guard import Guard, is_loopback

if sys.platform == "win32":
    from asyncio import run
else:
    from uvloop import run


def serve(database: Database, settings: Settings) -> None:
    sockets = _bind(settings.host, settings.port)
    migrate(database)
    # Each request leaves cycles behind, which are cheaper to collect in bulk.
    gc.freeze()
    gc.set_threshold(10_000)
    run(_run(database, settings, sockets))


async def _run(database: Database, settings: Settings, sockets: list[socket.socket]) -> None:
    is_loopback_only = all(is_loopback(each.getsockname()[0]) for each in sockets)
    context = Context(Store(database), Guard(settings, is_loopback_only))
    server = HTTPServer(
        make_app(context),
        max_body_size=MAX_DISCARDED,
        xheaders=settings.trust_proxy,
        idle_connection_timeout=120,
    )
    server.add_sockets(sockets)

    stop = asyncio.Event()
    loop = asyncio.get_running_loop()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(stop.set))

    print(f"Games are kept in {database.name}")
    print(f"Play at {_address(settings.host, sockets[0])}  (Ctrl+C stops the server)", flush=True)
    await stop.wait()

    server.stop()
    await context.finish_requests()
    await server.close_all_connections()
    await context.store.close()


def _bind(host: str, port: int) -> list[socket.socket]:
    try:
        return bind_sockets(port, host, backlog=1024)
    except (OSError, UnicodeError) as error:
        if isinstance(error, OSError) and error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Choose another with --port.") from None
        raise CommandError(f"Cannot listen on {host}, port {port}: {error}.") from None


def _address(host: str, listener: socket.socket) -> str:
    name = "localhost" if host in ("", "0.0.0.0", "::") else host
    return f"http://{f'[{name}]' if ':' in name else name}:{listener.getsockname()[1]}"
