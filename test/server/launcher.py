"""Runs the command in a process forked from one that has imported it, which saves that time."""

import multiprocessing
import os
import pkgutil
import sys
from datetime import timedelta
from pathlib import Path

from tictactoe_server import cli

CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()
CONTEXT = multiprocessing.get_context("forkserver" if CAN_FORK else "spawn")
if CAN_FORK:
    # The process that forks does not inherit sys.path before Python 3.12.
    folders = [Path(__file__).parent, Path(cli.__file__).parent.parent]
    os.environ["PYTHONPATH"] = os.pathsep.join(map(str, folders))
    CONTEXT.set_forkserver_preload([__name__])


class Command(CONTEXT.Process):
    """It has the methods of `subprocess.Popen` that tests use. `patches` replace constants of the
    server by their dotted names, so that a test need not wait for a limit."""

    def __init__(self, arguments, files, env, patches=None, spare_memory=None):
        """`files` are the paths of standard input, output and error."""
        super().__init__()
        self._arguments = list(map(str, arguments))
        self._files = files
        self._env = env
        self._patches = patches or {}
        self._spare_memory = spare_memory
        self.start()

    def run(self):
        stdin, *outputs = self._files
        sys.stdin = Path(stdin).open()  # noqa: SIM115
        for descriptor, path in enumerate(outputs, 1):
            os.dup2(os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT), descriptor)
        os.environ.clear()
        os.environ.update(self._env)
        for name, value in self._patches.items():
            owner, _, attribute = name.rpartition(".")
            package = "" if owner.startswith("tornado.") else "tictactoe_server."
            target = pkgutil.resolve_name(package + owner)
            assert hasattr(target, attribute), name
            setattr(target, attribute, value)
        if self._spare_memory:
            limit_memory(self._spare_memory)
        sys.argv = ["tictactoe-server", *self._arguments]
        cli.main()

    def poll(self):
        return self.exitcode

    def wait(self, timeout=None):
        self.join(timeout)
        return self.exitcode

    def send_signal(self, number):
        os.kill(self.pid, number)


def add_hurried_timeout(loop, deadline, callback):
    """Stands in for `IOLoop.add_timeout`, so that Tornado's own limits pass ten times as fast."""
    is_relative = isinstance(deadline, timedelta)
    seconds = deadline.total_seconds() if is_relative else deadline - loop.time()
    return loop.call_later(seconds / 10, callback)


def limit_memory(spare):
    import resource

    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + spare, used + spare))
