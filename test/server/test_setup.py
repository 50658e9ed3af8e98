"""run.py, the command line and the wheel."""

import os
import re
import signal
import subprocess
import sys
import zipfile
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

from harness import COMMAND, ENVIRONMENT, ROOT, run, until
from match import Match
from scripts import bootstrap

RUN_PY = [sys.executable, str(ROOT / "run.py")]


def only_line(result):
    (line,) = result.stderr.splitlines()
    assert result.returncode == 1
    return line


def test_run_py_works_from_anywhere_and_sets_up_only_once(start, tmp_path):
    bootstrap.ensure_app()
    server = start("games.db", command=RUN_PY, cwd=tmp_path)
    assert server.log.splitlines() == [
        f"Games are kept in {tmp_path / 'games.db'}",
        f"Play at http://localhost:{server.port}  (Ctrl+C stops the server)",
    ]
    server.add()
    export = [*RUN_PY, "export", "--database=games.db"]
    assert b'"Ann"' in subprocess.check_output(export, cwd=tmp_path)


def test_a_busy_port_and_an_unusable_database_get_one_line(start, sqlite):
    port = start(sqlite).port
    assert f"Port {port} is in use" in only_line(run("--port", port, "--database", sqlite))
    assert str(sqlite) in only_line(run("--port=0", "--database", sqlite / "below-a-file"))
    assert "postgresql://" in only_line(run("--database", "mysql://localhost/games"))
    for url in ("me:secret@[/games", "me:a@secret@/games", "me:a/secret@/games"):
        line = only_line(run("export", "--database", f"postgresql://{url}"))
        assert "cannot be read" in line and "secret" not in line


@pytest.mark.parametrize(
    "setting", ["--port=70000", "--api-keys=two words", "--allow-origin=a.b", "--ping-seconds=0"]
)
def test_a_bad_setting_is_refused_by_name(sqlite, setting):
    result = run("export", "--database", sqlite, setting)
    assert result.returncode == 2 and setting.partition("=")[0] in result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a shell")
def test_a_missing_or_old_node_gets_one_line(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(bootstrap.SetupError, match="node was not found"):
        bootstrap.npm()
    for name in ("node", "npm"):
        (tmp_path / name).write_text("#!/bin/sh\necho v18.2.0\n")
        (tmp_path / name).chmod(0o755)
    with pytest.raises(bootstrap.SetupError, match=r"20\.19 or newer .* v18\.2\.0"):
        bootstrap.npm()


def test_the_wheel_serves_the_app_without_node_or_the_checkout(start, sqlite, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    assert "tictactoe-server =" in next(tmp_path.glob("site/*/entry_points.txt")).read_text()

    env = ENVIRONMENT | {"PYTHONPATH": str(tmp_path / "site"), "PATH": ""}
    server = start(sqlite, env=env, command=COMMAND, cwd=tmp_path)
    assets = re.findall(r"static/[\w.-]+", server.request("GET", "/").body.decode())
    assert {server.request("GET", f"/{asset}").status for asset in assets} == {200}
    worker = next(tmp_path.glob("site/*/static/search.*.js")).name
    assert server.request("GET", f"/static/{worker}").status == 200
    assert Match(server, variant="ultimate").move(0, 40, 1).attributes["board"][40] == 0
    notices = server.request("GET", "/static/licenses.txt").body.decode()
    assert re.search(r"@lumino/widgets .*\n\nCopyright \(c\) Jupyter[^=]*Redistribution", notices)
    assert re.search(r"\nvalibot [^=]*Permission is hereby granted", notices)
    assert re.search(r"\nInter [^=]*SIL Open Font License", notices)
    font = server.request("GET", f"/static/{next(tmp_path.glob('site/*/static/inter.*')).name}")
    assert font.headers["Content-Type"] == "font/woff2"
    assert "immutable" in font.headers["Cache-Control"]


def test_every_pin_installs_on_the_oldest_python():
    text = (ROOT / "pyproject.toml").read_text()
    oldest = re.search(r'requires-python = ">=(.*)"', text)[1]
    pins = dict(re.findall(r'\n +"([\w-]+)==(.*)"', text))
    assert {name: metadata.version(name) for name in pins} == pins != {}
    needs = {name: metadata.metadata(name)["Requires-Python"] or "" for name in pins}
    assert [name for name in pins if f"{oldest}.9" not in SpecifierSet(needs[name])] == []


def test_conda_asks_for_what_pip_does():
    listed = re.search(r"\ndependencies = \[(.*?)\]", (ROOT / "pyproject.toml").read_text(), re.S)
    wanted = re.findall(r'"(.*)"', listed[1])
    assert [it for it in wanted if f"- {it}\n" not in (ROOT / "environment.yml").read_text()] == []
    assert "6.5.1" not in Requirement(wanted[0]).specifier  # Its pings come too seldom.


@pytest.mark.skipif(sys.platform == "win32", reason="needs a shell")
def test_a_venv_is_made_again_when_its_python_changes(tmp_path, monkeypatch):
    steps = []

    def become(tag):
        python = tmp_path / "bin" / "python"
        python.parent.mkdir(exist_ok=True)
        python.write_text(f"#!/bin/sh\necho {tag}\n")
        python.chmod(0o755)

    monkeypatch.setattr(bootstrap, "VENV", tmp_path)
    monkeypatch.setattr(bootstrap, "_is_installed", lambda _: False)
    monkeypatch.setattr(bootstrap, "_step", lambda doing, *_: steps.append(doing.split()[0]))
    for tag in ("cpython-310", "cpython-310", "cpython-312"):
        become(tag)
        bootstrap.ensure_python("dependencies")
    assert steps == ["Creating", "Installing"] * 2


def test_a_missing_venv_module_gets_its_cure_before_any_build(tmp_path):
    (tmp_path / "scripts").mkdir()
    for name in ("run.py", "scripts/bootstrap.py", "pyproject.toml"):
        (tmp_path / name).write_bytes((ROOT / name).read_bytes())
    code = "import sys, run; sys.modules['ensurepip'] = None; run.main([])"
    # -S hides the installed packages.
    result = subprocess.run(
        [sys.executable, "-S", "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert re.search(r"SetupError: .*apt install python3\.\d+-venv\n$", result.stderr)
    assert "..." not in result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="simulates Windows")
def test_as_on_windows_ctrl_c_lets_the_server_finish(tmp_path):
    child = f"""
import pathlib, time
try:
    pathlib.Path(r"{tmp_path}", "up").touch()
    time.sleep(60)
except KeyboardInterrupt:
    time.sleep(0.5)
    raise SystemExit(7)
"""
    code = f"import sys, run; sys.exit(run.wait_for([sys.executable, '-c', {child!r}]))"
    parent = subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, start_new_session=True)
    until((tmp_path / "up").exists)
    os.killpg(parent.pid, signal.SIGINT)
    assert parent.wait() == 7


def test_a_console_that_lacks_a_letter_still_gets_its_lines(start, tmp_path):
    env = ENVIRONMENT | {"PYTHONIOENCODING": "cp1252"}
    server = start(tmp_path / "Łukasz.db", env=env, command=COMMAND)
    assert "\\u0141ukasz.db" in server.log


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_a_checkout_on_windows_keeps_line_feeds(tmp_path):
    checkout = ["git", "-c", "core.autocrlf=true", "checkout-index", f"--prefix={tmp_path}/"]
    subprocess.run([*checkout, "src/main.ts", ".ci/run"], cwd=ROOT, check=True)
    assert [b"\r" in (tmp_path / name).read_bytes() for name in ("src/main.ts", ".ci/run")] == [
        False
    ] * 2
