"""The command line. Every option is also read from the environment."""

import argparse
import os
import re
from argparse import SUPPRESS, ArgumentTypeError, Namespace
from contextlib import suppress
from functools import partial
from typing import Any

from platformdirs import user_data_path

COMMANDS = """Serves the tic-tac-toe app and keeps its games.

commands:
  serve           serve the app and the API (the default)
  export [FILE]   write every game to FILE, or to standard output
  import FILE     add the games in FILE, or with -, on standard input
    --replace     and let them replace stored games that differ
  delete ID...    delete games, even online ones whose seats are lost
  prune           show the games that have not changed for long, and ask to delete them
    --older-than DAYS
    --yes         do not ask"""
_ORIGIN = re.compile(r"\*|https?://([a-z0-9._-]+|\[[0-9a-f]*(:[0-9a-f]*){2,7}\])(:\d+)?")


class Settings(Namespace):
    command: str
    operands: list[str]
    replace: bool
    older_than: int | None
    yes: bool
    port: int
    host: str
    database: str
    allow_origin: list[str]
    api_keys: list[str]
    public: bool
    share_all: bool
    max_games: int
    visitors_per_hour: int
    games_per_hour: int
    rate_limit: int
    max_sockets: int
    ping_seconds: int
    claim_seconds: int
    trust_proxy: bool
    debug: bool


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tictactoe-server",
        usage="%(prog)s [serve | export [FILE] | import FILE | delete ID... | prune] [options]",
        description=COMMANDS,
        epilog="Each option is also read from the environment: --port is TICTACTOE_PORT.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )

    def add(flag: str, default: object, text: str, parse: Any = None, action: Any = None) -> None:
        variable = "TICTACTOE_" + flag[2:].upper().replace("-", "_")
        value = os.environ.get(variable, "").strip() or default
        if default is False:
            is_on = str(value).lower() in ("1", "true", "yes", "on")
            parser.add_argument(flag, default=is_on, help=text, action="store_true")
        else:
            parser.add_argument(flag, default=value, help=text, type=parse, action=action)

    games = user_data_path("lumino-tictactoe", appauthor=False) / "games.sqlite3"
    port = partial(_parse_number, most=65535)
    seconds = partial(_parse_number, most=10**8)
    # The app takes a socket that is silent for much longer to be dead.
    ping_seconds = partial(_parse_number, least=1, most=20)
    commands = ["serve", "export", "import", "delete", "prune"]
    parser.add_argument("command", nargs="?", choices=commands, default="serve", help=SUPPRESS)
    parser.add_argument("operands", nargs="*", help=SUPPRESS)
    parser.add_argument("--replace", action="store_true", help=SUPPRESS)
    parser.add_argument("--older-than", type=partial(_parse_number, least=1), help=SUPPRESS)
    parser.add_argument("--yes", action="store_true", help=SUPPRESS)
    add("--port", 8080, "the port to listen on (8080; 0 takes a free one)", port)
    add("--host", "localhost", "the address to listen on (localhost; 0.0.0.0 for all)", _parse_host)
    add("--database", str(games), "an SQLite file (in your data folder) or a postgresql:// URL")
    add("--allow-origin", "", "other sites that may use the API", _parse_origins, _Extend)
    add("--api-keys", "", "keys, comma-separated, of which a request needs one", _parse_keys)
    add("--public", False, "give each visitor games of their own; keys are then the operator's")
    add("--share-all", False, "show a database that was public to everyone")
    add("--max-games", 5000, "with --public: games for each visitor (5000)", _parse_number)
    add("--visitors-per-hour", 3000, "new visitors for each address (3000)", _parse_number)
    add("--games-per-hour", 30_000, "new games for each address (30000)", _parse_number)
    add("--rate-limit", 50, "writes a second for a remote client (50; 0 for any)", _parse_number)
    add("--max-sockets", 10_000, "live connections at a time (10000)", _parse_number)
    add("--ping-seconds", 20, "how often they are checked (20)", ping_seconds)
    add("--claim-seconds", 300, "how long an absent player has to move (300)", seconds)
    add("--trust-proxy", False, "believe a reverse proxy's headers")
    add("--debug", False, "log every request")
    return parser


def parse_settings() -> Settings:
    parser = make_parser()
    settings = parser.parse_intermixed_args(namespace=Settings())
    command = settings.command
    if command in ("import", "delete") and not settings.operands:
        parser.error(f"{command} needs {'a FILE' if command == 'import' else 'an ID'}")
    takes_file = command in ("import", "export")
    if command != "delete" and len(settings.operands) > takes_file:
        parser.error(f"{command} takes {'one' if takes_file else 'no'} FILE")
    if command == "prune" and not settings.older_than:
        parser.error("prune needs --older-than DAYS")
    if command != "prune" and (settings.older_than or settings.yes):
        parser.error("only prune takes --older-than and --yes")
    if settings.public and settings.share_all:
        parser.error("give either --public or --share-all")
    if settings.replace and command != "import":
        parser.error("only import takes --replace")
    return settings


class _Extend(argparse.Action):
    """Joins the values of a repeated flag. They replace the value from the environment."""

    def __call__(self, _: object, settings: Namespace, values: Any, flag: object = None) -> None:
        earlier = getattr(settings, self.dest)
        setattr(settings, self.dest, earlier + values if isinstance(earlier, list) else values)


def _parse_number(text: str, least: int = 0, most: int | None = None) -> int:
    if not text.isdecimal() or int(text) < least or (most and int(text) > most):
        bounds = f" from {least} to {most}" if most else ""
        raise ArgumentTypeError(f"give a whole number{bounds}, not {text!r}")
    return int(text)


def _parse_keys(text: str) -> list[str]:
    keys = [key.strip() for key in text.split(",") if key.strip()]
    if text and not re.fullmatch("[!-~]+", "".join(keys)):
        raise ArgumentTypeError("a key is ASCII letters, digits and punctuation, with no spaces")
    return keys


def _parse_host(text: str) -> str:
    return text.strip().removeprefix("[").removesuffix("]")


def _parse_origins(text: str) -> list[str]:
    origins = [normalize_origin(each) for each in text.replace(",", " ").split()]
    for origin in origins:
        if not _ORIGIN.fullmatch(origin):
            raise ArgumentTypeError(f"an origin looks like https://example.org, not {origin!r}")
    return origins


def normalize_origin(url: str) -> str:
    """A site as a browser names it: in lower case and ASCII, with no path and no default port."""
    scheme, slashes, rest = url.lower().partition("://")
    site = re.split("[/?#]", rest)[0].removesuffix(":443" if scheme == "https" else ":80")
    with suppress(UnicodeError):
        site = site.encode("idna").decode()
    return scheme + slashes + site
