import os

import pytest

from harness import Server
from postgres import Postgres, find_programs


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests on PostgreSQL")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--all"):
        config.hook.pytest_deselected(items=[item for item in items if needs_postgres(item)])
        items[:] = [item for item in items if not needs_postgres(item)]


def needs_postgres(item):
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    return "postgres" in item.fixturenames or parameters.get("new_database") == "postgres"


@pytest.fixture(scope="session")
def postgres():
    programs = find_programs()
    if not programs:
        give_up = pytest.fail if os.environ.get("TICTACTOE_REQUIRE_POSTGRES") else pytest.skip
        give_up("PostgreSQL is not installed")
    cluster = Postgres(programs)
    yield cluster
    cluster.dispose()


@pytest.fixture
def sqlite(tmp_path):
    return tmp_path / "games.sqlite3"


@pytest.fixture(scope="module", params=["sqlite", "postgres"])
def new_database(request, tmp_path_factory):
    """Runs a test on SQLite, and with `--all` on PostgreSQL too."""
    if request.param == "postgres":
        return request.getfixturevalue("postgres").new_database
    return lambda: tmp_path_factory.mktemp("games") / "games.sqlite3"


@pytest.fixture
def database(new_database):
    return new_database()


@pytest.fixture
def start():
    """Starts servers that end with the test."""
    servers = []

    def start_server(*arguments, **options):
        server = Server(*arguments, **options)
        servers.append(server)
        return server.start()

    yield start_server
    for each in servers:
        each.dispose()


@pytest.fixture
def server(start, database):
    return start(database)


@pytest.fixture(scope="module")
def shared(new_database):
    """One server for the tests of a file that need no empty one."""
    running = Server(new_database()).start()
    yield running
    running.dispose()
