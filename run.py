#!/usr/bin/env python3
"""Sets up what is missing, then plays, tests or measures.

  python3 run.py [options]       serve the app
  python3 run.py test            run the linters, the type checkers and every test
  python3 run.py bench [PART]    run the benchmarks

  --skip-build                   serve the app as it was last built

Everything else goes to the server:
"""

import os
import re
import signal
import subprocess
import sys

if sys.version_info < (3, 10):  # noqa: UP036
    sys.exit("Python 3.10 or newer is needed, but this is " + sys.version.split()[0] + ".")

from scripts.bootstrap import ROOT, SetupError, ensure_app, ensure_packages, ensure_python, npm, say


def serve(arguments: "list[str]") -> None:
    if {"-h", "--help"} & set(arguments):
        print(__doc__, flush=True)
    given = " ".join([*arguments, os.environ.get("TICTACTOE_DATABASE", "")])
    extras = ["postgres"] if re.search("postgres(ql)?://", given) else []
    python = ensure_python("dependencies", *extras)
    needs_no_app = {"-h", "--help", "--skip-build", "export", "import", "delete"}
    if not (needs_no_app & set(arguments) or os.environ.get("TICTACTOE_SKIP_BUILD")):
        ensure_app()
    command = [python, "-m", "tictactoe_server", *(a for a in arguments if a != "--skip-build")]
    if os.name == "nt":
        sys.exit(wait_for(command))
    os.execv(python, command)  # The server takes over this process, and so gets its signals.


def wait_for(command: "list[str]") -> int:
    """Ctrl+C reaches the server too, which stops by itself. `subprocess` would kill it."""
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def test() -> None:
    python = prepare_tools()
    run("ruff", python, "-m", "ruff", "check")
    run("ruff format", python, "-m", "ruff", "format", "--check")
    run("import-linter", python, "-c", "import importlinter.cli as c; c.lint_imports_command()")
    run("mypy", python, "-m", "mypy")
    run("ESLint, stylelint, Prettier and tsc", npm(), "run", "--silent", "lint")
    run("jest", npm(), "test", "--silent")
    run("pytest", python, "-m", "pytest", "-q", "--numprocesses=2", "--dist=loadfile")
    run("Browser tests", npm(), "run", "--silent", "test:browser")
    say("\nAll checks passed.")


def bench(parts: "list[str]") -> None:
    peers = ["bench"] if "engine" in (parts or ["engine"]) else []
    os.environ["TICTACTOE_PYTHON"] = prepare_tools(*peers)
    run("Benchmarks", npm(), "run", "--silent", "bench", "--", *parts)


def prepare_tools(*more: str) -> str:
    python = ensure_python("dependencies", "postgres", "dev", *more)
    ensure_packages()
    ensure_app()
    return python


def run(title: str, *command: str) -> None:
    say("\n== " + title)
    if subprocess.call(command, cwd=ROOT):
        raise SetupError(title + " failed.")


def main(arguments: "list[str]") -> None:
    paths = [str(ROOT / "server"), os.environ.get("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    if arguments == ["test"]:
        test()
    elif arguments[:1] == ["bench"]:
        bench(arguments[1:])
    else:
        serve(arguments)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except (SetupError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
