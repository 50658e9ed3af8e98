import sys
import time
from collections import Counter
from itertools import islice

from ..storage.database import Database
from ..storage.games import Games, Query, begin_write
from ..util.errors import CommandError
from ..util.times import SECOND, format_time, now
from .importing import PAUSE_SECONDS
from .remarks import strip_controls
from .shared import Progress, connect, format_count, say

DAY = 86_400 * SECOND
MOST_SHOWN = 10


def prune_games(database: Database, days: int, is_confirmed: bool) -> None:
    """Says which games have not changed for `days`, and deletes them once that is confirmed."""
    cutoff = max(now() - days * DAY, 0)
    query = Query(column="updated_at", descending=True, after=(cutoff, ""))
    with connect(database, "Prune again to finish.") as connection:
        games = Games(connection)
        statuses = Counter(dict(games.count_older(cutoff)))
        total = statuses.total()
        kinds = ", ".join(f"{count:,} {status}" for status, count in statuses.most_common())
        say(f"{format_count(total)} last changed before {format_time(cutoff)[:10]}.")
        if not total:
            return
        say(f"Of those, {kinds}. The latest are:")
        for each in islice(games.read_part(query)[0], MOST_SHOWN):
            names = " vs ".join(name or "?" for name in each.read().players)
            say(f"  {each.id}  {format_time(each.updated_at)[:10]}  {strip_controls(names)}")
        if not (is_confirmed or _ask()):
            say("Nothing was deleted. To delete them, add --yes.")
            return

        deleted = 0
        progress = Progress("Deleted", total)
        while True:
            # Each part is read in its own write, so a game that has changed meanwhile stays.
            with begin_write(database, connection) as games:
                part, _ = games.read_part(query)
                games.delete(*part)
            if not part:
                break
            deleted += len(part)
            progress.report(deleted)
            time.sleep(PAUSE_SECONDS)
    say(f"Deleted {format_count(deleted)}.")


def _ask() -> bool:
    try:
        return sys.stdin.isatty() and input("Delete them? (y/n) ").strip().lower() in ("y", "yes")
    except EOFError:
        raise CommandError("Nothing was deleted.") from None
