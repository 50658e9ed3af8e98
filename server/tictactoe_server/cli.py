"""The `tictactoe-server` command."""

import io
import logging
import re
import sys

from .serve import serve
from .settings import parse_settings
from .storage.database import Database
from .storage.sqlite import Sqlite
from .transfer.deleting import delete_games
from .transfer.exporting import export_games
from .transfer.importing import import_games
from .transfer.pruning import prune_games
from .util.errors import CommandError


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A Windows code page lacks most letters.
    settings = parse_settings()
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger(__package__).setLevel(logging.DEBUG if settings.debug else logging.INFO)
    try:
        database = open_database(settings.database)
        is_missing = isinstance(database, Sqlite) and not database.path.exists()
        if is_missing and settings.command in ("export", "delete", "prune"):
            sys.exit(f"There is nothing to {settings.command}: {database.name} does not exist.")
        if settings.command == "serve":
            serve(database, settings)
        elif settings.command == "export":
            export_games(database, next(iter(settings.operands), "-"))
        elif settings.command == "import":
            import_games(database, settings.operands[0], settings)
        elif settings.older_than:
            prune_games(database, settings.older_than, settings.yes)
        else:
            delete_games(database, settings.operands)
    except CommandError as error:
        sys.exit(str(error))
    except MemoryError:
        sys.exit("There is not enough memory to go on. Nothing that was stored is lost.")
    except KeyboardInterrupt:
        sys.exit(130)


def open_database(location: str) -> Database:
    if not re.match(r"\w\w+://", location):
        return Sqlite(location)
    if not location.startswith(("postgresql://", "postgres://")):
        raise CommandError("--database takes the path of an SQLite file, or a postgresql:// URL.")
    try:
        from .storage.postgres import Postgres
    except ImportError:
        raise CommandError("PostgreSQL needs psycopg: pip install 'psycopg[binary]'") from None
    return Postgres(location)
