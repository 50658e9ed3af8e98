"""The command line. Every option is also read from the environment."""

import os
import re
from argparse import (
    SUPPRESS,
    Action,
    ArgumentParser,
    ArgumentTypeError,
    Namespace,
    RawDescriptionHelpFormatter,
)
from contextlib import suppress
from typing import Any

from platformdirs import user_data_path

COMMANDS = """Serves the tic-tac-toe app and keeps its games.

commands:
  serve           serve the app and the API (the default)
  export [FILE]   write every game to FILE, or to standard output
  import FILE     add the games in FILE, or with -, on standard input
    --replace     and let them replace stored games that differ
  delete ID...    delete games, even online ones whose seats are lost"""


class Settings(Namespace):
    command: str
    operands: list[str]
    replace: bool
    port: int
    host: str
    database: str
    allow_origin: list[str]
    api_keys: list[str]
    rate_limit: int
    max_sockets: int
    ping_seconds: int
    claim_seconds: int
    trust_proxy: bool
    debug: bool


def make_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="tictactoe-server",
        usage="%(prog)s [serve | export [FILE] | import FILE | delete ID...] [options]",
        description=COMMANDS,
        epilog="Each option is also read from the environment: --port is TICTACTOE_PORT.",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )

    def setting(flag: str, default: object, text: str, **options: Any) -> None:
        variable = "TICTACTOE_" + flag[2:].upper().replace("-", "_")
        value = os.environ.get(variable, "").strip() or default
        if options.get("action") == "store_true":
            value = str(value).lower() in ("1", "true", "yes", "on")
        parser.add_argument(flag, default=value, help=text, **options)

    games = user_data_path("lumino-tictactoe", appauthor=False) / "games.sqlite3"
    commands = ["serve", "export", "import", "delete"]
    parser.add_argument("command", nargs="?", choices=commands, default="serve", help=SUPPRESS)
    parser.add_argument("operands", nargs="*", help=SUPPRESS)
    parser.add_argument("--replace", action="store_true", help=SUPPRESS)
    setting("--port", 8080, "the port to listen on (8080; 0 takes a free one)", type=_port)
    setting(
        "--host", "localhost", "the address to listen on (localhost; 0.0.0.0 for all)", type=_host
    )
    setting("--database", str(games), "an SQLite file (in your data folder) or a postgresql:// URL")
    setting("--allow-origin", "", "other sites that may use the API", type=_origins, action=_Extend)
    setting("--api-keys", "", "keys, comma-separated, of which a request needs one", type=_keys)
    setting("--rate-limit", 50, "writes a second for a remote client (50; 0 for any)", type=_count)
    setting("--max-sockets", 10_000, "live connections at a time (10000)", type=_count)
    setting("--ping-seconds", 20, "how often they are checked (20)", type=_ping_seconds)
    setting("--claim-seconds", 300, "how long an absent player has to move (300)", type=_seconds)
    setting("--trust-proxy", False, "believe a reverse proxy's headers", action="store_true")
    setting("--debug", False, "log every request", action="store_true")
    return parser


def parse_settings() -> Settings:
    parser = make_parser()
    settings = parser.parse_intermixed_args(namespace=Settings())
    command, count = settings.command, len(settings.operands)
    if command in ("import", "delete") and not count:
        parser.error(f"{command} needs {'a FILE' if command == 'import' else 'an ID'}")
    if command != "delete" and count > (command != "serve"):
        parser.error(f"{command} takes {'no' if command == 'serve' else 'one'} FILE")
    if settings.replace and settings.command != "import":
        parser.error("only import takes --replace")
    return settings


class _Extend(Action):
    """Joins the values of a repeated flag. They replace the value from the environment."""

    def __call__(self, _: object, settings: Namespace, values: Any, flag: object = None) -> None:
        earlier = getattr(settings, self.dest)
        setattr(settings, self.dest, earlier + values if isinstance(earlier, list) else values)


def _ping_seconds(text: str) -> int:
    # The app takes a socket that is silent for much longer to be dead.
    if not 1 <= _count(text) <= 20:
        raise ArgumentTypeError("give 1 to 20 seconds")
    return int(text)


def _seconds(text: str) -> int:
    if _count(text) > 10**8:
        raise ArgumentTypeError("give at most 100000000 seconds")
    return int(text)


def _count(text: str) -> int:
    if not text.isdecimal():
        raise ArgumentTypeError(f"give a whole number, not {text!r}")
    return int(text)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError(f"a port is a number from 0 to 65535, not {text!r}")
    return int(text)


def _keys(text: str) -> list[str]:
    keys = [key.strip() for key in text.split(",") if key.strip()]
    if text and not re.fullmatch("[!-~]+", "".join(keys)):
        raise ArgumentTypeError(
            "a key is made of ASCII letters, digits and punctuation, with no spaces"
        )
    return keys


def _host(text: str) -> str:
    return text.strip().removeprefix("[").removesuffix("]")


def _origins(text: str) -> list[str]:
    origins = [origin_of(each) for each in text.replace(",", " ").split()]
    for origin in origins:
        if not re.fullmatch(
            r"\*|https?://([a-z0-9._-]+|\[[0-9a-f]*(:[0-9a-f]*){2,7}\])(:\d+)?", origin
        ):
            raise ArgumentTypeError(f"an origin looks like https://example.org, not {origin!r}")
    return origins


def origin_of(url: str) -> str:
    """A site as a browser names it: in lower case and ASCII, with no path and no default port."""
    scheme, slashes, rest = url.lower().partition("://")
    site = re.split("[/?#]", rest)[0].removesuffix(":443" if scheme == "https" else ":80")
    with suppress(UnicodeError):
        site = site.encode("idna").decode()
    return scheme + slashes + site
