"""Installs and builds what is missing or stale, and nothing else. Standard library only."""

import ast
import hashlib
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
STATIC = ROOT / "server" / "tictactoe_server" / "static"
CONFIGURATION = (
    "webpack.config.js",
    "scripts/notices.js",
    "scripts/precache.js",
    "tsconfig.json",
    "package-lock.json",
)
APP_SOURCES = ("src", "style", *CONFIGURATION)
TYPED_SOURCES = ("src", "bench", "scripts", "test/support", "test/mocks", "test/fixtures")
MIN_NODE = (20, 19)


class SetupError(Exception):
    """Why set-up cannot go on, in one line."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def ensure_python(*lists: str) -> str:
    """An interpreter that has the named lists of requirements from pyproject.toml."""
    wanted = [requirement for name in lists for requirement in _requirements(name)]
    if all(map(_is_installed, wanted)):
        return sys.executable

    python = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    stamp = _stamp_of(python)
    if not stamp.exists():
        if not find_spec("ensurepip"):
            package = "python{}.{}-venv".format(*sys.version_info)
            raise SetupError(f"Python lacks its venv module. Run: sudo apt install {package}")
        _step("Creating a virtual environment", sys.executable, "-m", "venv", "--clear", str(VENV))
        stamp = _stamp_of(python)
        stamp.touch()
    installed = set(stamp.read_text().split())
    if not installed.issuperset(wanted):
        _step("Installing Python packages", str(python), "-m", "pip", "install", *wanted)
        names = set(map(_name, wanted))
        stamp.write_text("\n".join([*wanted, *(r for r in installed if _name(r) not in names)]))
    return str(python)


def ensure_packages() -> None:
    stamp = ROOT / "node_modules" / ".installed"
    digest = _digest(["package-lock.json"])
    if not _is_current(stamp, digest):
        _step("Installing npm packages", npm(), "ci", "--include=dev", "--ignore-scripts")
        stamp.write_text(digest)


def ensure_app() -> None:
    # Any other build, such as `npm run watch`, clears the folder and this stamp with it.
    stamp = STATIC / ".built"
    digest = _digest(APP_SOURCES)
    if not (_is_current(stamp, digest) and (STATIC / "index.html").exists()):
        ensure_packages()
        _step("Building the app", npm(), "run", "build")
        stamp.write_text(digest)


def prepare_eslint_cache() -> Path:
    """ESLint keeps a verdict until its own file changes, but types come from other files too."""
    digest = _digest([*TYPED_SOURCES, "package.json", *CONFIGURATION])
    cache = ROOT / ".cache" / f"eslint-{digest}"
    for stale in set(cache.parent.glob("eslint-*")) - {cache}:
        stale.unlink()
    return cache


def npm() -> str:
    """The path of npm, once Node.js is known to be new enough."""
    needed = "Node.js {}.{} or newer".format(*MIN_NODE)
    node, path = shutil.which("node"), shutil.which("npm")
    if not node or not path:
        missing = "npm" if node else "node"
        raise SetupError(f"{needed} is needed, but {missing} was not found. See nodejs.org.")
    found = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    if _numbers(found) < MIN_NODE:
        raise SetupError(f"{needed} is needed, but this is {found or 'broken'}. See nodejs.org.")
    return path


def _stamp_of(python: Path) -> Path:
    """Where a venv lists its packages. Like them, the list is lost to another version of Python."""
    ask = [str(python), "-c", "import sys; print(sys.implementation.cache_tag)"]
    try:
        version = subprocess.check_output(ask, text=True, stderr=subprocess.DEVNULL).strip()
    except (OSError, subprocess.CalledProcessError):
        version = "none"
    return VENV / f"installed-{version}.txt"


def _step(doing: str, *command: str) -> None:
    say(f"{doing}...")
    result = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if result.returncode:
        log = ROOT / "setup.log"
        log.write_bytes(result.stdout)
        lines = re.sub(r"\x1b\[[0-9;]*m", "", result.stdout.decode(errors="replace")).splitlines()
        cause = next((line.strip() for line in lines if "error" in line.lower()), "")
        raise SetupError(f"{doing} failed{f' ({cause[:120]})' if cause else ''}. See {log}.")


def _requirements(name: str) -> list[str]:
    # Python 3.10 has no TOML reader, but a TOML list of strings is a Python literal too.
    text = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    (literal,) = re.findall(rf"^{name} = (\[.*?\])$", text, re.MULTILINE | re.DOTALL)
    parts = [each.partition("; sys_platform != ") for each in ast.literal_eval(literal)]
    return [requirement for requirement, _, unless in parts if sys.platform not in unless]


def _name(requirement: str) -> str:
    return re.split(r"[\[>=]", requirement)[0]


def _is_installed(requirement: str) -> bool:
    try:
        found = _numbers(metadata.version(_name(requirement)))
    except metadata.PackageNotFoundError:
        return False
    wanted = _numbers(requirement.rpartition("=")[2])
    return found == wanted if "==" in requirement else found >= wanted


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)))


def _digest(names: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for name in names:
        for path in sorted([ROOT / name, *(ROOT / name).rglob("*")]):
            if path.is_file():
                digest.update(path.relative_to(ROOT).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()


def _is_current(stamp: Path, digest: str) -> bool:
    return stamp.exists() and stamp.read_text() == digest
