"""Runs the server until it is told to stop."""

import asyncio
import errno
import gc
import signal
import socket
import sys

import ifaddr
from tornado.netutil import bind_sockets

from .online.events import Events
from .online.presence import Presence
from .settings import Settings
from .storage.database import Database
from .storage.games import begin_write
from .storage.migrations import migrate
from .storage.store import Store
from .transfer.shared import connect
from .util.errors import CommandError
from .web.app import make_app
from .web.base import MAX_DISCARDED, Context
from .web.guard import Guard, is_loopback
from .web.listener import Listener, allow_connections

if sys.platform == "win32":
    from asyncio import run
else:
    from uvloop import run  # uvloop makes about 7% more saves a second than asyncio's loop.

#: A sighting has to outlast the pause between two pings.
SIGHTING_SLACK_SECONDS = 5
EVERYWHERE = ("", "0.0.0.0", "::")
OPEN_TO_ALL = (
    "Whoever reaches that address can read all games, and change or delete any but the online "
    "ones.\nTo close it, leave out --host, or set TICTACTOE_API_KEYS. Invited guests need no key. "
    "With --public, each visitor has only their own games."
)


def serve(database: Database, settings: Settings) -> None:
    sockets = _bind(settings.host, settings.port)
    migrate(database)
    _record_mode(database, settings)
    # Each request leaves reference cycles. Collecting them in bulk makes about 7% more saves.
    gc.freeze()
    gc.set_threshold(10_000)
    run(_run(database, settings, sockets))


def _record_mode(database: Database, settings: Settings) -> None:
    """A flag that was only forgotten must not show the visitors' games to all."""
    with connect(database, "Start again.") as link, begin_write(database, link) as games:
        if games.visitors.is_public() and not (settings.public or settings.share_all):
            raise CommandError(
                f"{database.name} holds the games of a public server, which each visitor has to "
                "themselves. Start with --public, or to show them all to everyone, --share-all."
            )
        games.visitors.set_public(settings.public)


async def _run(database: Database, settings: Settings, sockets: list[socket.socket]) -> None:
    connections = allow_connections(2 * settings.max_sockets + 1024)
    # Sockets leave a fifth of the connections to requests.
    settings.max_sockets = min(settings.max_sockets, connections * 4 // 5)
    is_loopback_only = all(is_loopback(each.getsockname()[0]) for each in sockets)
    lan_url = None if is_loopback_only else _format_url(_find_lan_host(settings.host), sockets[0])
    events = Events()
    store = Store(database, events.announce)
    presence = Presence(settings.ping_seconds + SIGHTING_SLACK_SECONDS, events, store)
    store.subscribe(presence.receive)
    context = Context(settings, store, Guard(settings, is_loopback_only), events, presence, lan_url)
    limits = {"max_connections": connections, "max_body_size": MAX_DISCARDED}
    server = Listener(make_app(context), xheaders=settings.trust_proxy, **limits)
    server.add_sockets(sockets)

    stop = asyncio.Event()
    loop = asyncio.get_running_loop()

    def on_signal() -> None:
        if stop.is_set():  # A second Ctrl+C stops without waiting for requests.
            context.accepted.clear()
        stop.set()

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(on_signal))

    print(f"Games are kept in {database.name}")
    if settings.public:
        print("Each visitor has games of their own.")
    if lan_url:
        print(f"Other devices can open {lan_url}")
        if not (settings.api_keys or settings.public):
            print(OPEN_TO_ALL)
    url = _format_url("localhost" if settings.host in EVERYWHERE else settings.host, sockets[0])
    print(f"Play at {url}  (Ctrl+C stops the server)", flush=True)
    await stop.wait()

    server.stop()
    await context.finish_requests()
    await server.close_all_connections()
    store.close()


def _bind(host: str, port: int) -> list[socket.socket]:
    try:
        return bind_sockets(port, host, backlog=1024)
    except (OSError, UnicodeError) as error:
        if isinstance(error, OSError) and error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Choose another with --port.") from None
        raise CommandError(f"Cannot listen on {host}, port {port}: {error}.") from None


def _format_url(host: str, listener: socket.socket) -> str:
    return f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"


def _find_lan_host(host: str) -> str:
    if host not in EVERYWHERE:
        return host
    found = [str(ip.ip) for adapter in ifaddr.get_adapters() for ip in adapter.ips if ip.is_IPv4]
    usable = [ip for ip in found if not ip.startswith(("127.", "169.254."))]
    # Containers and virtual machines tend to have 172.x, and home networks 192.168.x.
    usable.sort(key=lambda ip: (ip.startswith("172."), not ip.startswith("192.168.")))
    return usable[0] if usable else socket.gethostname()
