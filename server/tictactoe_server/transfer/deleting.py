from ..storage.database import Database
from ..storage.games import begin_write
from ..util.errors import CommandError
from ..util.ids import ID
from .shared import connect, format_count, say


def delete_games(database: Database, ids: list[str]) -> None:
    """Deletes all of the games, or if one is missing, none."""
    with connect(database, "Nothing was deleted.") as link, begin_write(database, link) as games:
        for game_id in dict.fromkeys(ids):
            if not (ID.fullmatch(game_id) and games.find(game_id)):
                raise CommandError(f"Nothing was deleted. No game has the id {game_id!a:.70}.")
            games.delete(game_id)
    say(f"Deleted {format_count(len(set(ids)))}.")
