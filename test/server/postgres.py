"""A throwaway PostgreSQL on loopback."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg


def find_programs():
    on_path = [Path(found).resolve()] if (found := shutil.which("initdb")) else []
    places = [*on_path, *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), reverse=True)]
    return places[0].parent if places else None


class Postgres:
    def __init__(self, programs):
        self._programs = programs
        self._folder = Path(tempfile.mkdtemp())
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self._user:
            shutil.chown(self._folder, self._user)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self._port = probe.getsockname()[1]
        self._run("initdb", "--no-sync", "-A", "trust", "-U", "test", "-E", "UTF8", "--locale=C")
        self.start()

    def start(self):
        options = f"-h 127.0.0.1 -p {self._port} -k {self._folder}"
        self._run("pg_ctl", "start", "-o", options, "-l", str(self._folder / "log"))

    def stop(self):
        self._run("pg_ctl", "stop", "-m", "fast")

    @contextmanager
    def stalled(self):
        """Stops the processes of this cluster, which keeps their connections open."""
        main = int((self._folder / "data" / "postmaster.pid").read_text().split()[0])
        os.kill(main, signal.SIGSTOP)
        children = subprocess.check_output(["pgrep", "-P", str(main)]).split()

        def send(number):
            for pid in [*map(int, children), main]:
                with suppress(ProcessLookupError):
                    os.kill(pid, number)

        send(signal.SIGSTOP)
        try:
            yield
        finally:
            send(signal.SIGCONT)

    def dispose(self):
        self.stop()
        shutil.rmtree(self._folder)

    def new_database(self):
        root, name = f"postgresql://test:hunter2@127.0.0.1:{self._port}/", f"t{uuid.uuid4().hex}"
        with psycopg.connect(root + "postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return root + name

    def _run(self, program, *arguments):
        command = [self._programs / program, "-D", self._folder / "data", *arguments]
        subprocess.run(
            command, user=self._user, cwd=self._folder, check=True, stdout=subprocess.DEVNULL
        )
