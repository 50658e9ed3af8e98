from ..storage.database import Database
from ..storage.games import writing
from ..util.errors import CommandError
from ..util.ids import ID
from .shared import connected, counted, say


def delete_games(database: Database, ids: list[str]) -> None:
    """Deletes all of the games, or if one is missing, none."""
    if not database.exists():
        raise CommandError(f"There is nothing to delete: {database.name} does not exist.")
    with connected(database, "Nothing was deleted.") as link, writing(database, link) as games:
        for game_id in dict.fromkeys(ids):
            if not (ID.fullmatch(game_id) and games.find(game_id)):
                raise CommandError(f"Nothing was deleted. No game has the id {game_id!a:.70}.")
            games.delete(game_id)
    say(f"Deleted {counted(len(set(ids)))}.")
