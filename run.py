#!/usr/bin/env python3
"""Sets up what is missing, then plays, tests or measures.

  python3 run.py [options]       serve the app
  python3 run.py test            run the linters, the type checkers and the tests
  python3 run.py test --all      the same, and also on Firefox, WebKit and PostgreSQL
  python3 run.py bench [PART]    run the benchmarks; for the engine's, add --opponents FOLDER

  --skip-build                   serve the app as it was last built

Everything else goes to the server:
"""

import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

if sys.version_info < (3, 10):  # noqa: UP036
    sys.exit("Python 3.10 or newer is needed, but this is " + sys.version.split()[0] + ".")

from scripts.bootstrap import (
    ROOT,
    SetupError,
    ensure_app,
    ensure_packages,
    ensure_python,
    npm,
    prepare_eslint_cache,
    say,
)


def serve(arguments: "list[str]") -> None:
    if {"-h", "--help"} & set(arguments):
        print(__doc__, flush=True)
    given = " ".join([*arguments, os.environ.get("TICTACTOE_DATABASE", "")])
    extras = ["postgres"] if re.search("postgres(ql)?://", given) else []
    python = ensure_python("dependencies", *extras)
    needs_no_app = {"-h", "--help", "--skip-build", "export", "import", "delete", "prune"}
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


def test(options: "list[str]") -> None:
    if options not in ([], ["--all"]):
        raise SetupError(f"test takes only --all, but was given: {' '.join(options)}")
    if options:
        os.environ["TICTACTOE_ALL_BROWSERS"] = "1"
    python = prepare_tools()
    start = time.monotonic()
    lint(python)
    run("jest", npm(), "test", "--silent")
    run("pytest", python, "-m", "pytest", "-q", "--numprocesses=2", "--dist=loadfile", *options)
    run("Browser tests", npm(), "run", "--silent", "test:browser")
    say(f"\nAll checks passed in {time_since(start)}.")


def lint(python: str) -> None:
    """Runs two checks at a time, the slowest first, and shows what the failed ones printed."""
    script = [npm(), "run", "--silent"]
    cache = ["--cache", "--cache-strategy=content", f"--cache-location={prepare_eslint_cache()}"]
    checks = {
        "ESLint": [*script, "lint:code", "--", *cache],
        "tsc": [*script, "lint:types"],
        "dependency-cruiser": [*script, "lint:imports"],
        "Prettier": [*script, "lint:format"],
        "stylelint": [*script, "lint:styles"],
        "mypy": [python, "-m", "mypy"],
        "import-linter": [python, "-c", "import importlinter.cli as c; c.lint_imports_command()"],
        "ruff": [python, "-m", "ruff", "check"],
        "ruff format": [python, "-m", "ruff", "format", "--check"],
    }

    def check(name: str) -> bool:
        start = time.monotonic()
        result = subprocess.run(checks[name], cwd=ROOT, capture_output=True, errors="replace")
        outcome = f"failed:\n{result.stdout}{result.stderr}" if result.returncode else "passed"
        say(f"{name} ({time_since(start)}) {outcome}")
        return result.returncode == 0

    say("\n== Linters and type checkers")
    start = time.monotonic()
    with ThreadPoolExecutor(2) as pool:
        results = zip(checks, pool.map(check, checks), strict=True)
        failed = [name for name, passed in results if not passed]
    if failed:
        raise SetupError(f"{', '.join(failed)} failed.")
    say(f"Linters and type checkers took {time_since(start)}.")


def bench(parts: "list[str]") -> None:
    os.environ["TICTACTOE_PYTHON"] = prepare_tools()
    run("Benchmarks", npm(), "run", "--silent", "bench", "--", *parts)


def prepare_tools() -> str:
    python = ensure_python("dependencies", "postgres", "dev")
    ensure_packages()
    ensure_app()
    return python


def run(title: str, *command: str) -> None:
    say("\n== " + title)
    start = time.monotonic()
    if subprocess.call(command, cwd=ROOT):
        raise SetupError(f"{title} failed after {time_since(start)}.")
    say(f"{title} took {time_since(start)}.")


def time_since(start: float) -> str:
    return f"{time.monotonic() - start:.0f} s"


def main(arguments: "list[str]") -> None:
    paths = [str(ROOT / "server"), os.environ.get("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    if arguments[:1] == ["test"]:
        test(arguments[1:])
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
