"""The `tictactoe-server` command."""

import asyncio
import logging
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from typing import Any

from platformdirs import user_data_path

from .errors import CommandError
from .serve import serve
from .storage.sqlite import Sqlite


def make_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="tictactoe-server",
        description="Serves the tic-tac-toe app and keeps its games.",
        epilog="Each option is also read from the environment: --port is TICTACTOE_PORT.",
    )

    def setting(flag: str, default: object, text: str, **options: Any) -> None:
        variable = "TICTACTOE_" + flag[2:].upper().replace("-", "_")
        value = os.environ.get(variable) or default
        if options.get("action") == "store_true":
            value = str(value).lower() in ("1", "true", "yes", "on")
        parser.add_argument(flag, default=value, help=text, **options)

    games = user_data_path("lumino-tictactoe", appauthor=False) / "games.sqlite3"
    setting("--port", 8080, "the port to listen on (8080; 0 takes a free one)", type=_port)
    setting("--host", "localhost", "the address to listen on (localhost; 0.0.0.0 for all)")
    setting("--database", str(games), "the SQLite file (in your data folder)")
    setting("--debug", False, "log every request", action="store_true")
    return parser


def main() -> None:
    settings = make_parser().parse_args()
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger(__package__).setLevel(logging.DEBUG if settings.debug else logging.INFO)
    try:
        asyncio.run(serve(Sqlite(settings.database), settings))
    except CommandError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError(f"a port is a number from 0 to 65535, not {text!r}")
    return int(text)
